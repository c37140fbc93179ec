import type { InstanceCommands } from '../../generated/commands.js';
import type { VkPhysicalDevice, VkSurfaceKHR } from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import { profileParts } from './profile-parts.js';
import { PROFILE_FORMAT_VERSION, type SurfaceProfile } from './surface-profile.js';

export const requires: Requires = [
  'vkGetPhysicalDeviceQueueFamilyProperties',
  'vkGetPhysicalDeviceSurfaceSupportKHR',
  'vkGetPhysicalDeviceSurfaceCapabilitiesKHR',
  'vkGetPhysicalDeviceSurfaceFormatsKHR',
  'vkGetPhysicalDeviceSurfacePresentModesKHR',
];

export interface QuerySurfaceOptions {
  /** The extension that made the surface. It is inferred if the instance has only one such. */
  platform?: string;
  /** The extensions that the instance was created with, if other code created it. */
  extensions?: Iterable<string>;
}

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
  const query = { vki, gpu, surface, isEnabled: (name: string) => enabled.has(name) };
  return profileParts.reduce((profile, part) => ({ ...profile, ...part.query(query, core) }), core);
}
