import {
  VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { structRules } from '../../rule.js';

export const requires: Requires = [
  'vkCreateDevice',
  'vkCreateSwapchainKHR',
  'VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR',
];

export default structRules(VkSwapchainCreateInfoKHR, {
  'physicalDeviceCount-01429'({ flags }, { call }) {
    const device = call?.ancestor('VkDevice')?.createInfo;
    if (!device || !(flags & VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR)) return false;
    const count = chainedMember(device, 'VkDeviceGroupDeviceCreateInfo', 'physicalDeviceCount');
    const message =
      'VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR needs a group of several physical devices, but the device has one';
    return (count ?? 1) <= 1 && { path: 'flags', message };
  },
});
