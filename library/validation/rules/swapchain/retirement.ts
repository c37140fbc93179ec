import { VkSwapchainCreateInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText } from '../../../common/wording.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, structRules } from '../../rule.js';

// Vulkan SC has no way to retire a swapchain.
export const requires: Requires = ['vulkan', 'VK_KHR_swapchain'];

/** The old swapchain is retired even if creation fails. */
function retire(infos: readonly VkSwapchainCreateInfoKHR[], { objects }: LayerCall): void {
  for (const { oldSwapchain } of infos) {
    const old = objects.get('VkSwapchainKHR', oldSwapchain);
    if (old) old.isRetired = true;
  }
}

export default combine(
  structRules(VkSwapchainCreateInfoKHR, {
    'oldSwapchain-01933'({ oldSwapchain, surface }, { call }) {
      const old = call?.objects.get('VkSwapchainKHR', oldSwapchain);
      if (!old?.createInfo) return false;
      const subject = `oldSwapchain ${hexText(oldSwapchain)}`;
      if (old.isRetired) return `${subject} is retired, as it has been an oldSwapchain before`;
      return (
        old.createInfo.surface !== surface &&
        `${subject} is for the surface ${hexText(old.createInfo.surface)}, but the new swapchain is for ${hexText(surface)}`
      );
    },
  }),
  observe(['vkCreateSwapchainKHR'], ({ pCreateInfo }, call) => retire([pCreateInfo], call)),
  observe(['vkCreateSharedSwapchainsKHR'], ({ pCreateInfos }, call) => retire(pCreateInfos, call)),
);
