import { VkImageUsageFlagBits, VkSwapchainCreateInfoKHR } from '../../../generated/index.js';
import { isSharedMode } from '../../profile.js';
import { modeName, unsupportedBits } from '../conditions.js';
import { structRules } from '../rule.js';
import { usageOf } from './VK_KHR_swapchain/surface-limits.js';

export const sharedPresentableImage = structRules(VkSwapchainCreateInfoKHR, {
  'minImageCount-01383': ({ presentMode, minImageCount }) =>
    isSharedMode(presentMode) &&
    minImageCount !== 1 &&
    `it is ${minImageCount}, and must be 1 in ${modeName(presentMode)}`,

  'imageUsage-01384': (info, { sharedPresentSupportedUsageFlags: supported }) =>
    isSharedMode(info.presentMode) &&
    unsupportedBits(VkImageUsageFlagBits, usageOf(info), supported, 'in a shared mode'),
});
