import type { VkCommandBuffer } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ServedCall } from '../driver/served-call.js';
import { deviceModule } from '../module.js';
import { SimulatedCommandBuffer } from '../objects.js';

export const requires: Requires = [
  'vkCreateCommandPool',
  'vkResetCommandPool',
  'vkAllocateCommandBuffers',
  'vkFreeCommandBuffers',
  'vkResetCommandBuffer',
  'vkBeginCommandBuffer',
  'vkEndCommandBuffer',
  'vkCmdPipelineBarrier',
  'vkCmdClearColorImage',
];

function inState(
  call: ServedCall,
  handle: VkCommandBuffer,
  status: SimulatedCommandBuffer['status'],
) {
  const buffer = call.get('VkCommandBuffer', handle);
  return buffer.status === status ? buffer : call.refuse(`the command buffer is not ${status}`);
}

export function execute(call: ServedCall, handle: VkCommandBuffer): void {
  for (const step of inState(call, handle, 'executable').steps) step(call);
}

/** Just enough to make an image fit to present: barriers, and clearing it. */
export const commandBuffers = deviceModule({
  extensions: [],
  destroyers: ['vkDestroyCommandPool'],
  commands: {
    vkCreateCommandPool: ({ pCreateInfo }, call) => ({
      pCommandPool: call.create('VkCommandPool', pCreateInfo).handle,
    }),
    vkResetCommandPool({ commandPool }, call) {
      for (const { handle } of call.get('VkCommandPool', commandPool).children) {
        call.get('VkCommandBuffer', handle).restart();
      }
    },
    vkAllocateCommandBuffers: ({ pAllocateInfo }, call) => ({
      pCommandBuffers: Array.from({ length: pAllocateInfo.commandBufferCount }, () => {
        const pool = call.get('VkCommandPool', pAllocateInfo.commandPool);
        const origin = call.origin('VkCommandBuffer', pAllocateInfo, pool);
        return call.add(new SimulatedCommandBuffer(origin)).handle;
      }),
    }),
    vkFreeCommandBuffers({ pCommandBuffers }, call) {
      for (const handle of pCommandBuffers) if (handle !== 0n) call.get('VkCommandBuffer', handle);
    },
    vkResetCommandBuffer: ({ commandBuffer }, call) =>
      call.get('VkCommandBuffer', commandBuffer).restart(),
    vkBeginCommandBuffer: ({ commandBuffer }, call) =>
      call.get('VkCommandBuffer', commandBuffer).restart('recording'),
    vkEndCommandBuffer({ commandBuffer }, call) {
      inState(call, commandBuffer, 'recording').status = 'executable';
    },
    /** Work is done in order and images have one layout, so a barrier only needs its images. */
    vkCmdPipelineBarrier({ commandBuffer, pImageMemoryBarriers }, call) {
      inState(call, commandBuffer, 'recording').steps.push((submission) => {
        for (const { image } of pImageMemoryBarriers) submission.get('VkImage', image);
      });
    },
    vkCmdClearColorImage({ commandBuffer, image, pColor }, call) {
      inState(call, commandBuffer, 'recording').steps.push((submission) => {
        submission.get('VkImage', image).color = pColor;
      });
    },
  },
});
