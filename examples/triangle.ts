// Draws a triangle with no window, and saves it. The first argument names the PNG file.

import { writeFileSync } from 'node:fs';
import process from 'node:process';
import * as Vk from 'vkts';
import { encodePng } from './support/png.ts';
import { allocate, createMappedBuffer, layoutChanger } from './support/resources.ts';
import { loadShader, makeVisibleToHost, WHOLE_IMAGE } from './support/resources.ts';
import { openDevice, openInstance } from './support/setup.ts';

const path = process.argv.slice(2).find((arg) => !arg.startsWith('--')) ?? 'triangle.png';
const [width, height] = [480, 360];
const area = { extent: { width, height } };
const extent = { width, height, depth: 1 };
const format = Vk.VK_FORMAT_R8G8B8A8_SRGB;

const instance = await openInstance();
const context = openDevice(instance);
const { vkd, device, destroyOnClose } = context;

const image = destroyOnClose(
  vkd.vkCreateImage(device, {
    imageType: Vk.VK_IMAGE_TYPE_2D,
    format,
    extent,
    mipLevels: 1,
    arrayLayers: 1,
    samples: Vk.VK_SAMPLE_COUNT_1_BIT,
    usage: Vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | Vk.VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
  }),
  vkd.vkDestroyImage,
);
const requirements = vkd.vkGetImageMemoryRequirements(device, image);
const memory = allocate(context, requirements, Vk.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
vkd.vkBindImageMemory(device, image, memory, 0);
const viewType = Vk.VK_IMAGE_VIEW_TYPE_2D;
const imageView = destroyOnClose(
  vkd.vkCreateImageView(device, { image, viewType, format, subresourceRange: WHOLE_IMAGE }),
  vkd.vkDestroyImageView,
);
const pixels = createMappedBuffer(context, 4 * width * height, Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT);

const shader = (stage: Vk.VkShaderStageFlagBits, name: string) => ({
  stage,
  module: loadShader(context, name),
  pName: 'main',
});
const { pPipelines } = vkd.vkCreateGraphicsPipelines(device, Vk.VK_NULL_HANDLE, [
  {
    pNext: [
      {
        sType: Vk.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        pColorAttachmentFormats: [format],
      },
    ],
    pStages: [
      shader(Vk.VK_SHADER_STAGE_VERTEX_BIT, 'triangle.vert'),
      shader(Vk.VK_SHADER_STAGE_FRAGMENT_BIT, 'triangle.frag'),
    ],
    pVertexInputState: {},
    pInputAssemblyState: { topology: Vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
    pViewportState: { pViewports: [{ width, height, maxDepth: 1 }], pScissors: [area] },
    pRasterizationState: { lineWidth: 1 },
    pMultisampleState: { rasterizationSamples: Vk.VK_SAMPLE_COUNT_1_BIT },
    pColorBlendState: { pAttachments: [{ colorWriteMask: 0b1111 }] },
    layout: destroyOnClose(vkd.vkCreatePipelineLayout(device, {}), vkd.vkDestroyPipelineLayout),
  },
]);
const pipeline = destroyOnClose(pPipelines[0]!, vkd.vkDestroyPipeline);

context.submit((commands) => {
  const changeLayout = layoutChanger(context, commands, image);
  changeLayout(Vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
  vkd.vkCmdBeginRendering(commands, {
    renderArea: area,
    layerCount: 1,
    pColorAttachments: [
      {
        imageView,
        imageLayout: Vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        loadOp: Vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
        clearValue: { color: { float32: [0.01, 0.01, 0.02, 1] } },
      },
    ],
  });
  vkd.vkCmdBindPipeline(commands, Vk.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
  vkd.vkCmdDraw(commands, 3, 1, 0, 0);
  vkd.vkCmdEndRendering(commands);

  changeLayout(Vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
  vkd.vkCmdCopyImageToBuffer(
    commands,
    image,
    Vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
    pixels.buffer,
    [
      {
        imageSubresource: { aspectMask: Vk.VK_IMAGE_ASPECT_COLOR_BIT, layerCount: 1 },
        imageExtent: extent,
      },
    ],
  );
  makeVisibleToHost(context, commands);
});

writeFileSync(path, encodePng(width, height, pixels.bytes));
console.log(`wrote ${path}`);

context.close();
instance.close();
