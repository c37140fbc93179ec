import {
  findInChain,
  VK_KHR_SURFACE_PROTECTED_CAPABILITIES_EXTENSION_NAME,
  VkSurfaceProtectedCapabilitiesKHR,
} from '../../../generated/index.js';
import type { ExtensionQuery } from '../index.js';

export const queryProtection: ExtensionQuery = ({ vki, gpu, surface, enabled }) => {
  if (!enabled.has(VK_KHR_SURFACE_PROTECTED_CAPABILITIES_EXTENSION_NAME)) return {};
  const pNext = [{ sType: VkSurfaceProtectedCapabilitiesKHR.sType }];
  const answer = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
  const found = findInChain(answer, VkSurfaceProtectedCapabilitiesKHR);
  return found ? { supportsProtected: found.supportsProtected } : {};
};
