import {
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  type VkAcquireNextImageInfoKHR,
  type VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { isSharedMode } from '../../../profile/surface-profile.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

// Which images the program holds. A rule that reads this must never ship without all of it, so it
// requires no more than the commands that it follows.
export const requires: Requires = ['VK_KHR_swapchain'];

/** The parameters of `vkAcquireNextImageKHR`, and the members of `VkAcquireNextImageInfoKHR`. */
export type Acquisition = Pick<
  VkAcquireNextImageInfoKHR,
  'swapchain' | 'timeout' | 'semaphore' | 'fence'
>;

function acquire({ swapchain }: Acquisition, call: ReturnedCall<{ pImageIndex: number }>): void {
  const { pImageIndex } = call.outputs;
  const hasImage = call.result === VK_SUCCESS || call.result === VK_SUBOPTIMAL_KHR;
  if (!hasImage || pImageIndex === undefined) return;
  call.objects.get('VkSwapchainKHR', swapchain)?.acquired.add(pImageIndex);
}

function present(info: VkPresentInfoKHR, call: ReturnedCall): void {
  // After any other error, such as an outdated swapchain, the request still counts as queued.
  if (call.result === VK_ERROR_OUT_OF_HOST_MEMORY) return;
  if (call.result === VK_ERROR_OUT_OF_DEVICE_MEMORY) return;
  for (const [index, image] of info.pImageIndices.entries()) {
    const state = call.objects.get('VkSwapchainKHR', info.pSwapchains[index] ?? 0n);
    // A shared image stays with the program.
    if (!isSharedMode(state?.createInfo?.presentMode)) state?.acquired.delete(image);
  }
}

function release(info: { swapchain: bigint; pImageIndices: number[] }, call: ReturnedCall): void {
  if (call.result < 0) return;
  const state = call.objects.get('VkSwapchainKHR', info.swapchain);
  for (const image of info.pImageIndices) state?.acquired.delete(image);
}

export default combine(
  observe(['vkAcquireNextImageKHR'], acquire),
  observe(['vkAcquireNextImage2KHR'], ({ pAcquireInfo }, call) => acquire(pAcquireInfo, call)),
  observe(['vkQueuePresentKHR'], ({ pPresentInfo }, call) => present(pPresentInfo, call)),
  observe(['vkReleaseSwapchainImagesEXT'], ({ pReleaseInfo }, call) => release(pReleaseInfo, call)),
);
