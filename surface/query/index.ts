import type { InstanceCommands } from '../../generated/commands.js';
import type { VkPhysicalDevice, VkSurfaceKHR } from '../../generated/index.js';
import { PROFILE_FORMAT_VERSION, type SurfaceProfile } from '../profile.js';
import * as extensions from './extensions/index.js';

export interface QuerySurfaceOptions {
  /** The extension that made the surface. It is inferred if the instance has only one such. */
  platform?: string;
  /** The extensions that the instance was created with, if other code created it. */
  extensions?: Iterable<string>;
}

export interface SurfaceQuery {
  readonly vki: InstanceCommands;
  readonly gpu: VkPhysicalDevice;
  readonly surface: VkSurfaceKHR;
  readonly enabled: ReadonlySet<string>;
}

/** What one extension adds to a profile; nothing if the instance does not have it. */
export type ExtensionQuery = (query: SurfaceQuery, core: SurfaceProfile) => SurfaceProfile;

const extensionQueries: readonly ExtensionQuery[] = Object.values(extensions);

const PLATFORM_EXTENSION = /^VK_[A-Z]+_\w+_surface$|^VK_KHR_display$|^VK_OHOS_surface$/;

/** Asks a driver all that the instance's extensions allow about a surface. The rest stays unknown. */
export function querySurface(
  vki: InstanceCommands,
  gpu: VkPhysicalDevice,
  surface: VkSurfaceKHR,
  options: QuerySurfaceOptions = {},
): SurfaceProfile {
  const enabled = new Set(options.extensions ?? vki.enabledExtensions);
  const platforms = [...enabled].filter((name) => PLATFORM_EXTENSION.test(name));
  const platform = options.platform ?? (platforms.length === 1 ? platforms[0] : undefined);
  const head: SurfaceProfile = {
    formatVersion: PROFILE_FORMAT_VERSION,
    ...(platform && { platform }),
  };

  const queueFamilySupport = vki
    .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
    .map((_, index) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, index, surface));
  // Every other query is invalid on a device that cannot present to the surface.
  if (!queueFamilySupport.includes(true)) return { ...head, queueFamilySupport };

  const core: SurfaceProfile = {
    ...head,
    capabilities: vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface),
    formats: vki.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface),
    presentModes: vki.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface),
    queueFamilySupport,
  };
  return extensionQueries.reduce(
    (profile, ask) => ({ ...profile, ...ask({ vki, gpu, surface, enabled }, core) }),
    core,
  );
}
