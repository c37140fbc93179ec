import * as vk from '../../../../generated/index.js';
import { openMockLayer } from '../support/mock-layer.js';

export const [GRAPHICS, COMPUTE, TRANSFER] = [0, 1, 2];

/** A mock device with a queue of each of three families, and short ways to record on it. */
export function openRecorder(features: object = {}) {
  const layer = openMockLayer({
    // A made-up handle stands for an object that other code made.
    ignore: [
      'VUID-vkCmdBindPipeline-pipeline-parameter',
      'VUID-vkCmdExecuteCommands-pCommandBuffers-parameter',
      'VUID-VkSubmitInfo-pCommandBuffers-parameter',
    ],
    instanceExtensions: ['VK_EXT_debug_utils'],
    extensions: [
      'VK_EXT_transform_feedback',
      'VK_EXT_conditional_rendering',
      'VK_AMD_buffer_marker',
    ],
    queueFamilies: [7, vk.VK_QUEUE_COMPUTE_BIT, vk.VK_QUEUE_TRANSFER_BIT],
    device: {
      pQueueCreateInfos: [0, 1, 2].map((queueFamilyIndex) => ({
        queueFamilyIndex,
        pQueuePriorities: [1],
      })),
      pEnabledFeatures: features,
      pNext: [
        {
          sType: vk.VkPhysicalDeviceVulkan12Features.sType,
          hostQueryReset: true,
          timelineSemaphore: true,
        },
        { sType: vk.VkPhysicalDeviceVulkan11Features.sType, multiview: true },
        {
          sType: vk.VkPhysicalDeviceVulkan13Features.sType,
          synchronization2: true,
          dynamicRendering: true,
        },
        { sType: vk.VkPhysicalDeviceTransformFeedbackFeaturesEXT.sType, transformFeedback: true },
        {
          sType: vk.VkPhysicalDeviceConditionalRenderingFeaturesEXT.sType,
          conditionalRendering: true,
        },
      ],
    },
  });
  const { vkd, device } = layer;
  const queues = [0, 1, 2].map((family) => vkd.vkGetDeviceQueue(device, family, 0));

  /** It is a secondary if `info` has inheritance. */
  function begin(queueFamilyIndex = GRAPHICS, info: vk.VkCommandBufferBeginInfoInput = {}): bigint {
    const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
    const level = info.pInheritanceInfo ? 1 : 0;
    const [cmd = 0n] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      level,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(cmd, info);
    return cmd;
  }

  function render(cmd = begin(), changes = {}): bigint {
    const renderArea = { extent: { width: 1, height: 1 } };
    vkd.vkCmdBeginRendering(cmd, { renderArea, layerCount: 1, ...changes });
    return cmd;
  }

  function buffer(usage: number): bigint {
    const handle = vkd.vkCreateBuffer(device, { size: 64, usage });
    const memory = vkd.vkAllocateMemory(device, { allocationSize: 64, memoryTypeIndex: 0 });
    vkd.vkBindBufferMemory(device, handle, memory, 0);
    return handle;
  }

  function submit(cmd: bigint, family = GRAPHICS, more = {}): void {
    vkd.vkEndCommandBuffer(cmd);
    vkd.vkQueueSubmit(queues[family]!, [{ pCommandBuffers: [cmd], ...more }], 0n);
  }

  const queryPool = (queryType: vk.VkQueryType = vk.VK_QUERY_TYPE_OCCLUSION, queryCount = 4) =>
    vkd.vkCreateQueryPool(device, { queryType, queryCount });

  return { ...layer, queues, begin, render, buffer, submit, queryPool };
}

export type Recorder = ReturnType<typeof openRecorder>;
