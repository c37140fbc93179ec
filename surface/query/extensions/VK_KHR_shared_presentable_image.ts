import {
  findInChain,
  VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
  VkSharedPresentSurfaceCapabilitiesKHR,
} from '../../../generated/index.js';
import { isSharedMode } from '../../profile.js';
import type { ExtensionQuery } from '../index.js';

/** This extension is the device's, and a shared mode on offer shows that the device has it. */
export const querySharedUsage: ExtensionQuery = (
  { vki, gpu, surface, enabled },
  { presentModes },
) => {
  if (!enabled.has(VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME)) return {};
  if (!presentModes?.some(isSharedMode)) return {};
  const pNext = [{ sType: VkSharedPresentSurfaceCapabilitiesKHR.sType }];
  const answer = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
  const found = findInChain(answer, VkSharedPresentSurfaceCapabilitiesKHR);
  return found ? { sharedPresentSupportedUsageFlags: found.sharedPresentSupportedUsageFlags } : {};
};
