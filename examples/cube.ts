// Spins a textured cube in a GLFW window, until you close it or press Escape.

import { setImmediate, setTimeout } from 'node:timers/promises';
import * as Vk from 'vkts';
import { TEXELS, TEXTURE_SIZE, VERTICES } from './support/cube-mesh.ts';
import { openDevice } from './support/device.ts';
import { openWindow } from './support/glfw.ts';
import { openInstance } from './support/instance.ts';
import { beginRendering, createPipeline, createSet } from './support/pipelines.ts';
import { presentLoop, type Renderer, type Swapchain } from './support/present-loop.ts';
import { createBuffer, createImage, createView } from './support/resources.ts';
import { DEPTH, layoutChanger } from './support/resources.ts';

/** Every device can draw to this one. */
const DEPTH_FORMAT = Vk.VK_FORMAT_D16_UNORM;
const VERTEX_BYTES = 32;

const window = openWindow('vkts cube', 640, 480);
const vulkan = openInstance(window.extensions);
const surface = window.createSurface(vulkan.instance);
const gpu = openDevice(vulkan, { features: ['dynamicRendering'], surface });
const { vkd, device, own } = gpu;

const mesh = createBuffer(gpu, VERTICES, Vk.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
const texels = createBuffer(gpu, TEXELS, Vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
const usage = Vk.VK_IMAGE_USAGE_SAMPLED_BIT | Vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
const texture = createImage(gpu, Vk.VK_FORMAT_R8G8B8A8_SRGB, TEXTURE_SIZE, usage);
const imageLayout = Vk.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
gpu.run((commands) => {
  const changeLayout = layoutChanger(gpu, commands, texture.image);
  const target = Vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  changeLayout(target);
  vkd.vkCmdCopyBufferToImage(commands, texels.buffer, texture.image, target, [texture.region]);
  changeLayout(imageLayout);
});

const sampler = own(vkd.vkCreateSampler(device, {}), vkd.vkDestroySampler);
const { sets, pSetLayouts } = createSet(gpu, Vk.VK_SHADER_STAGE_FRAGMENT_BIT, {
  descriptorType: Vk.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
  pImageInfo: [{ sampler, imageView: texture.view, imageLayout }],
});
const pPushConstantRanges = [{ stageFlags: Vk.VK_SHADER_STAGE_VERTEX_BIT, size: 8 }];
const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts, pPushConstantRanges });
own(layout, vkd.vkDestroyPipelineLayout);

/** A new swapchain seldom has a new format, so a resize compiles nothing. */
const pipelines = new Map<Vk.VkFormat, Vk.VkPipeline>();

function createCubePipeline(format: Vk.VkFormat): Vk.VkPipeline {
  const attachments = { pColorAttachmentFormats: [format], depthAttachmentFormat: DEPTH_FORMAT };
  return createPipeline(gpu, 'cube', attachments, {
    layout,
    pVertexInputState: {
      pVertexBindingDescriptions: [{ stride: VERTEX_BYTES }],
      pVertexAttributeDescriptions: [
        { location: 0, format: Vk.VK_FORMAT_R32G32B32_SFLOAT, offset: 0 },
        { location: 1, format: Vk.VK_FORMAT_R32G32B32_SFLOAT, offset: 12 },
        { location: 2, format: Vk.VK_FORMAT_R32G32_SFLOAT, offset: 24 },
      ],
    },
    pDepthStencilState: {
      depthTestEnable: true,
      depthWriteEnable: true,
      depthCompareOp: Vk.VK_COMPARE_OP_LESS,
    },
  });
}

function createRenderer({ images, format, extent }: Swapchain): Renderer {
  console.log(`swapchain: ${extent.width}x${extent.height}`);
  const pipeline = pipelines.get(format) ?? createCubePipeline(format);
  pipelines.set(format, pipeline);
  const views = images.map((image) => createView(gpu, image, format));
  // The frames in flight share it, as each one's barrier waits for the frame before.
  const depth = createImage(
    gpu,
    DEPTH_FORMAT,
    extent,
    Vk.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
  );
  return {
    record(commands, imageIndex) {
      const changeLayout = layoutChanger(gpu, commands, images[imageIndex]!);
      const changeDepthLayout = layoutChanger(gpu, commands, depth.image, DEPTH);
      changeLayout(Vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
      changeDepthLayout(Vk.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);

      const angle = (performance.now() / 1000) % (2 * Math.PI);
      const constants = Float32Array.of(angle, extent.width / extent.height);
      beginRendering(gpu, commands, extent, views[imageIndex]!, depth.view);
      vkd.vkCmdBindPipeline(commands, Vk.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      vkd.vkCmdBindDescriptorSets(
        commands,
        Vk.VK_PIPELINE_BIND_POINT_GRAPHICS,
        layout,
        0,
        sets,
        [],
      );
      vkd.vkCmdBindVertexBuffers(commands, 0, [mesh.buffer], [0]);
      vkd.vkCmdPushConstants(commands, layout, Vk.VK_SHADER_STAGE_VERTEX_BIT, 0, constants);
      vkd.vkCmdDraw(commands, VERTICES.byteLength / VERTEX_BYTES, 1, 0, 0);
      vkd.vkCmdEndRendering(commands);
      changeLayout(Vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    },
    destroy() {
      depth.destroy();
      for (const view of views) vkd.vkDestroyImageView(device, view);
    },
  };
}

const loop = presentLoop(gpu, surface, { windowSize: window.size, createRenderer });
while (window.poll()) {
  const hasDrawn = !window.isMinimized() && (await loop.draw());
  // Timers and I/O run even if no wait was needed, and a minimised window takes almost no CPU.
  await (hasDrawn ? setImmediate() : setTimeout(20));
}

loop.close();
texture.destroy();
gpu.close();
vulkan.vki.vkDestroySurfaceKHR(vulkan.instance, surface);
vulkan.close();
window.close();
