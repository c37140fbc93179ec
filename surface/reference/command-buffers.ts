import type { VkCommandBuffer } from '../../generated/index.js';
import type { Behaviour, Call } from './model.js';

export interface Recording {
  state: 'initial' | 'recording' | 'executable';
  /** Each is given the call that submits it, as what it names may be gone by then. */
  steps: ((submission: Call) => void)[];
}

function inState(call: Call, handle: VkCommandBuffer, state: Recording['state']): Recording {
  const buffer = call.get('VkCommandBuffer', handle);
  return buffer.state === state ? buffer : call.refuse(`the command buffer is not ${state}`);
}

function restart(buffer: Recording, state: Recording['state'] = 'initial'): void {
  Object.assign(buffer, { state, steps: [] });
}

export function execute(call: Call, handle: VkCommandBuffer): void {
  for (const step of inState(call, handle, 'executable').steps) step(call);
}

/** Just enough to make an image fit to present: barriers, and clearing it. */
export const commandBuffers: Behaviour = {
  extensions: [],
  destroyers: ['vkDestroyCommandPool'],
  commands: {
    vkCreateCommandPool: (_, call) => ({
      pCommandPool: call.create('VkCommandPool', { buffers: new Set() }),
    }),
    vkResetCommandPool({ commandPool }, call) {
      for (const buffer of call.get('VkCommandPool', commandPool).buffers) restart(buffer);
    },
    vkAllocateCommandBuffers: ({ pAllocateInfo: { commandPool, commandBufferCount } }, call) => ({
      pCommandBuffers: Array.from({ length: commandBufferCount }, () => {
        const buffer: Recording = { state: 'initial', steps: [] };
        call.get('VkCommandPool', commandPool).buffers.add(buffer);
        return call.create('VkCommandBuffer', buffer, ['VkCommandPool', commandPool]);
      }),
    }),
    vkFreeCommandBuffers({ commandPool, pCommandBuffers }, call) {
      const { buffers } = call.get('VkCommandPool', commandPool);
      for (const handle of pCommandBuffers) {
        if (handle !== 0n) buffers.delete(call.get('VkCommandBuffer', handle));
      }
    },

    vkResetCommandBuffer: ({ commandBuffer }, call) =>
      restart(call.get('VkCommandBuffer', commandBuffer)),
    vkBeginCommandBuffer: ({ commandBuffer }, call) =>
      restart(call.get('VkCommandBuffer', commandBuffer), 'recording'),
    vkEndCommandBuffer({ commandBuffer }, call) {
      inState(call, commandBuffer, 'recording').state = 'executable';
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
};
