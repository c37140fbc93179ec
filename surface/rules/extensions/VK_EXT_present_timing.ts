import {
  VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT,
  VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { flagNeedsFeature } from '../features.js';
import { structRules } from '../rule.js';

export const presentTiming = structRules(VkSwapchainCreateInfoKHR, {
  'presentTiming-12232': flagNeedsFeature(
    VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT,
    'presentTiming',
    'presentAtAbsoluteTime',
    'presentAtRelativeTime',
  ),
});
