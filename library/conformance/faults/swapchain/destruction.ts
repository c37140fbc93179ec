import {
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
  VK_PIPELINE_STAGE_ALL_COMMANDS_BIT as ALL,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { waitingFor } from './acquire.js';

export const requires: Requires = ['vkDestroySwapchainKHR', 'vkCmdPipelineBarrier'];

export default faultsOf('VUID-vkDestroySwapchainKHR', {
  'swapchain-01282'({ open, pick }) {
    const program = open();
    const { vkd, device, queue } = program.logical;
    const [swapchain, semaphore] = [program.swapchain(), program.semaphore()];
    const images = vkd.vkGetSwapchainImagesKHR(device, swapchain);
    const barrier = {
      image: images[program.acquire(swapchain, semaphore)] ?? 0n,
      newLayout: VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
      subresourceRange: { aspectMask: VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 },
    };
    const commandPool = vkd.vkCreateCommandPool(device, {});
    const [commands = 0n] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(commands, {});
    vkd.vkCmdPipelineBarrier(commands, ALL, ALL, 0, [], [], [barrier]);
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(queue, [{ ...waitingFor(semaphore), pCommandBuffers: [commands] }]);
    if (pick(true, false)) vkd.vkQueueWaitIdle(queue);
    vkd.vkDestroySwapchainKHR(device, swapchain);
  },
});
