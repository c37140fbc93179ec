import {
  findInChain,
  VK_KHR_SURFACE_PROTECTED_CAPABILITIES_EXTENSION_NAME,
  VkSurfaceProtectedCapabilitiesKHR,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ProfilePart } from '../part.js';

export const requires: Requires = ['VK_KHR_surface_protected_capabilities'];

export default {
  query({ vki, gpu, surface, isEnabled }) {
    if (!isEnabled(VK_KHR_SURFACE_PROTECTED_CAPABILITIES_EXTENSION_NAME)) return {};
    const pNext = [{ sType: VkSurfaceProtectedCapabilitiesKHR.sType }];
    const answer = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext });
    const found = findInChain(answer, VkSurfaceProtectedCapabilitiesKHR);
    return found ? { supportsProtected: found.supportsProtected } : {};
  },
} satisfies ProfilePart;
