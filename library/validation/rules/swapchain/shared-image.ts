import { VkImageUsageFlagBits, VkSwapchainCreateInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { isSharedMode } from '../../../profile/surface-profile.js';
import { structRules } from '../../rule.js';
import { modeName, unsupportedBits } from '../surface/conditions.js';
import { usageOf } from './create-info.js';

export const requires: Requires = ['VK_KHR_shared_presentable_image', 'VkImageUsageFlagBits'];

export default structRules(VkSwapchainCreateInfoKHR, {
  'minImageCount-01383': ({ presentMode, minImageCount }) =>
    isSharedMode(presentMode) &&
    minImageCount !== 1 &&
    `minImageCount is ${minImageCount}, but must be 1 in ${modeName(presentMode)}`,

  'imageUsage-01384': (info, { surface }) =>
    isSharedMode(info.presentMode) &&
    unsupportedBits(
      'imageUsage',
      VkImageUsageFlagBits,
      usageOf(info),
      surface?.sharedPresentSupportedUsageFlags,
      'in a shared mode',
    ),
});
