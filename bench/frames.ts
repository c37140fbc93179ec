import type { DeviceCommands } from '../dist/generated/commands.js';
import {
  VK_ATTACHMENT_LOAD_OP_CLEAR,
  VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
  VK_PIPELINE_BIND_POINT_COMPUTE,
  VK_PIPELINE_BIND_POINT_GRAPHICS as GRAPHICS,
  VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
  VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
  VK_SHADER_STAGE_COMPUTE_BIT,
  VK_SHADER_STAGE_VERTEX_BIT as VERTEX,
  type VkImageLayout,
} from '../dist/generated/index.js';

// Frames as programs write them: each call makes its own literals.

/** As the result of `abs`, its low half is VK_SUCCESS. */
export const HANDLE = 0x7f00_0000_0000n;

const cmd = HANDLE;
const layout = HANDLE;
const handles = Array.from({ length: 64 }, (_, index) => HANDLE + BigInt(64 * index));
const pick = (index: number) => handles[index & 63]!;
const matrix = new Float32Array(16).fill(0.5);
const COLOR = { aspectMask: VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 };

/** A thousand objects in ten passes, with descriptor sets that were written beforehand. */
export function sceneFrame(vkd: DeviceCommands): void {
  vkd.vkBeginCommandBuffer(cmd, {});
  for (let pass = 0; pass < 10; pass++) {
    transition(vkd, pass, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    vkd.vkCmdBeginRendering(cmd, {
      renderArea: { extent: { width: 640, height: 480 } },
      layerCount: 1,
      pColorAttachments: [
        {
          imageView: pick(pass),
          imageLayout: VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
          loadOp: VK_ATTACHMENT_LOAD_OP_CLEAR,
          clearValue: { color: { float32: [0, 0, 0, 1] } },
        },
      ],
    });
    vkd.vkCmdSetViewport(cmd, 0, [{ width: 640 + pass, height: 480, maxDepth: 1 }]);
    for (let material = 0; material < 10; material++) drawObjects(vkd, material);
    vkd.vkCmdEndRendering(cmd);
    transition(vkd, pass, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
  }
  submit(vkd);
}

function drawObjects(vkd: DeviceCommands, material: number): void {
  vkd.vkCmdBindPipeline(cmd, GRAPHICS, pick(material));
  vkd.vkCmdSetScissor(cmd, 0, [{ extent: { width: material, height: 480 } }]);
  for (let index = 0; index < 10; index++) {
    vkd.vkCmdBindDescriptorSets(cmd, GRAPHICS, layout, 0, [pick(index)], [256 * index]);
    vkd.vkCmdBindVertexBuffers(cmd, 0, [pick(index)], [0]);
    vkd.vkCmdBindIndexBuffer(cmd, pick(index), 0, 0);
    vkd.vkCmdPushConstants(cmd, layout, VERTEX, 0, matrix);
    vkd.vkCmdDrawIndexed(cmd, 36, 1, index, 0, 0);
  }
}

/** Uploads, dispatches and pushed descriptors, so that half of the calls take structs. */
export function streamingFrame(vkd: DeviceCommands): void {
  vkd.vkBeginCommandBuffer(cmd, {});
  for (let index = 0; index < 1000; index++) {
    vkd.vkCmdCopyBuffer(cmd, pick(index), pick(1), [{ dstOffset: 256 * index, size: 256 }]);
    vkd.vkCmdPushDescriptorSet(cmd, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, [
      {
        descriptorType: VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
        pBufferInfo: [{ buffer: pick(index), range: 256 }],
      },
    ]);
    vkd.vkCmdPushConstants(cmd, layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, matrix);
    vkd.vkCmdDispatch(cmd, index, 1, 1);
  }
  submit(vkd);
}

function transition(vkd: DeviceCommands, index: number, newLayout: VkImageLayout): void {
  vkd.vkCmdPipelineBarrier2(cmd, {
    pImageMemoryBarriers: [
      {
        srcStageMask: VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
        dstStageMask: VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
        newLayout,
        image: pick(index),
        subresourceRange: COLOR,
      },
    ],
  });
}

function submit(vkd: DeviceCommands): void {
  vkd.vkEndCommandBuffer(cmd);
  vkd.vkWaitForFences(HANDLE, [pick(0)], true, 1e9);
  vkd.vkResetFences(HANDLE, [pick(0)]);
  vkd.vkQueueSubmit2(HANDLE, [{ pCommandBufferInfos: [{ commandBuffer: cmd }] }], pick(0));
  vkd.vkQueuePresentKHR(HANDLE, { pSwapchains: [pick(1)], pImageIndices: [0] });
}
