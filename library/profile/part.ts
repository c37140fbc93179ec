import type { InstanceCommands } from '../../generated/commands.js';
import type {
  EnumObject,
  ExtensionName,
  VkPhysicalDevice,
  VkSurfaceKHR,
} from '../../generated/index.js';
import type { OrAbsent, Requires } from '../common/names.js';
import type { PresentScaling, SurfaceProfile } from './surface-profile.js';

export const requires: Requires = ['VkPhysicalDevice', 'VkSurfaceKHR'];

export interface SurfaceQuery {
  readonly vki: InstanceCommands;
  readonly gpu: VkPhysicalDevice;
  readonly surface: VkSurfaceKHR;
  readonly isEnabled: (extension: OrAbsent<ExtensionName>) => boolean;
}

/** What one extension adds to a surface profile. Each file in parts/ exports one. */
export interface ProfilePart {
  /** Gives nothing if the instance lacks the extension. `core` is what `VK_KHR_surface` said. */
  query(query: SurfaceQuery, core: SurfaceProfile): SurfaceProfile;
  /** The flag bits that name the values of its members. */
  readonly names?: {
    readonly [Member in keyof (SurfaceProfile & PresentScaling)]?: EnumObject<number>;
  };
}
