import {
  VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';

export const requires: Requires = ['VK_KHR_surface_protected_capabilities', 'VK_KHR_swapchain'];

export default structRules(VkSwapchainCreateInfoKHR, {
  'flags-03187': (info, { surface }) =>
    (info.flags & VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR) !== 0 &&
    surface?.supportsProtected === false &&
    "flags has VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR, but the surface's supportsProtected is false",
});
