import {
  VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
  type VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import type { LayerCall } from '../../call.js';
import { combine, eachOf, observe, stateRules } from '../../rule.js';
import { rehearsalOnDevice } from './execution.js';
import { foundText } from './rehearsal.js';
import { layoutsOf } from './subresources.js';

export const requires: Requires = ['VK_KHR_swapchain', 'vkQueueSubmit'];

function unpresentable({ pSwapchains, pImageIndices }: VkPresentInfoKHR, call: LayerCall) {
  return eachOf('pPresentInfo.pImageIndices', pImageIndices, (imageIndex, name, index) => {
    const swapchain = call.objects.only('VkSwapchainKHR', pSwapchains[index] ?? 0n);
    // Its images were retrieved in order.
    const image = layoutsOf(swapchain?.childrenOfType('VkImage')[imageIndex]);
    if (!image || !swapchain?.acquired.has(imageIndex)) return false;
    const shared = optional('VK_IMAGE_LAYOUT_SHARED_PRESENT_KHR');
    const steps = image.submitted
      .runs()
      .filter(({ value }) => value?.layout !== shared)
      .map((run) => ({ image, spans: [run], expects: VK_IMAGE_LAYOUT_PRESENT_SRC_KHR }));
    const [mismatch] = rehearsalOnDevice(call)?.mismatchesIn(steps) ?? [];
    return (
      mismatch &&
      `${name} is ${imageIndex}, which must be in VK_IMAGE_LAYOUT_PRESENT_SRC_KHR to be presented, but ${foundText(mismatch, call)}`
    );
  });
}

export default combine(
  stateRules(
    ['vkQueuePresentKHR'],
    ({ pPresentInfo }: { pPresentInfo: VkPresentInfoKHR }) => pPresentInfo,
    { 'pImageIndices-01430': unpresentable },
    'VkPresentInfoKHR',
  ),
  observe(['vkCreateImage'], ({ pCreateInfo }, { objects }) => {
    const handle = chainedMember(pCreateInfo, 'VkImageSwapchainCreateInfoKHR', 'swapchain');
    const swapchain = handle && objects.get('VkSwapchainKHR', handle);
    if (swapchain) swapchain.isAliased = true;
  }),
);
