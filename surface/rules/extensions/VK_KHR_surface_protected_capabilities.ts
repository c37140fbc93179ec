import {
  VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { structRules } from '../rule.js';

export const protectedCapabilities = structRules(VkSwapchainCreateInfoKHR, {
  'flags-03187': (info, { supportsProtected }) =>
    (info.flags & VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR) !== 0 &&
    supportsProtected === false &&
    "it has VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR, and the surface's supportsProtected is false",
});
