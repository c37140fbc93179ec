import {
  findInChain,
  VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
  VkSharedPresentSurfaceCapabilitiesKHR,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ProfilePart } from '../part.js';
import { isSharedMode } from '../surface-profile.js';

export const requires: Requires = ['VK_KHR_shared_presentable_image'];

/** This extension is the device's, and a shared mode on offer shows that the device has it. */
export default {
  query({ vki, gpu, surface, isEnabled }, { presentModes }) {
    if (!isEnabled(VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME)) return {};
    if (!presentModes?.some(isSharedMode)) return {};
    const pNext = [{ sType: VkSharedPresentSurfaceCapabilitiesKHR.sType }];
    const answer = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
    const found = findInChain(answer, VkSharedPresentSurfaceCapabilitiesKHR);
    return found
      ? { sharedPresentSupportedUsageFlags: found.sharedPresentSupportedUsageFlags }
      : {};
  },
} satisfies ProfilePart;
