import { VkSwapchainCreateInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hasScStruct, scStructsIn } from '../../../common/vulkan-sc.js';
import { hexText } from '../../../common/wording.js';
import { combine, commandRules, structRules } from '../../rule.js';

export const requires: Requires = ['vulkansc', 'VK_KHR_swapchain'];

const reservation = commandRules('vkCreateSwapchainKHR', {
  'device-05068'(_, call) {
    const device = call.ancestor('VkDevice');
    const requests = scStructsIn(device?.createInfo, 'DEVICE_OBJECT_RESERVATION_CREATE_INFO');
    const reserved = requests.reduce((sum, one) => sum + (one.swapchainRequestCount ?? 0), 0);
    const live = device?.childrenOfType('VkSwapchainKHR').length ?? 0;
    return (
      requests.length > 0 &&
      live >= reserved &&
      `device would have ${live + 1} swapchains, but its swapchainRequestCount reserves ${reserved}`
    );
  },
});

export default combine(
  structRules(VkSwapchainCreateInfoKHR, {
    'oldSwapchain-05073': ({ oldSwapchain }) =>
      oldSwapchain !== 0n &&
      `oldSwapchain is ${hexText(oldSwapchain)}, but must be VK_NULL_HANDLE in Vulkan SC`,
  }),
  hasScStruct('DEVICE_OBJECT_RESERVATION_CREATE_INFO') ? reservation : {},
);
