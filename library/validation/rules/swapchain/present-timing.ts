import {
  VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';
import { flagNeedsFeature } from './create-info.js';

export const requires: Requires = ['VK_EXT_present_timing'];

export default structRules(VkSwapchainCreateInfoKHR, {
  'presentTiming-12232': flagNeedsFeature(
    VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT,
    'presentTiming',
    'presentAtAbsoluteTime',
    'presentAtRelativeTime',
  ),
});
