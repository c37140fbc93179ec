import type { Requires } from '../../../common/names.js';
import { stateRules } from '../../rule.js';

export const requires: Requires = ['vkDestroyImage', 'VK_KHR_swapchain'];

export default stateRules(
  ['vkDestroyImage'],
  ({ image }, { objects }) => objects.only('VkImage', image)?.ancestor('VkSwapchainKHR'),
  {
    'image-04882': (swapchain, call) =>
      `image belongs to ${call.label(swapchain)}, and is destroyed only with that`,
  },
);
