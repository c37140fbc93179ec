// Draws a triangle with no window, and saves it. The first argument names the PNG file.

import { writeFileSync } from 'node:fs';
import process from 'node:process';
import * as Vk from 'vkts';
import { openDevice } from './support/device.ts';
import { openInstance } from './support/instance.ts';
import { beginRendering, createPipeline } from './support/pipelines.ts';
import { encodePng } from './support/png.ts';
import {
  createBuffer,
  createImage,
  layoutChanger,
  makeVisibleToHost,
} from './support/resources.ts';

const path = process.argv.slice(2).find((arg) => !arg.startsWith('--')) ?? 'triangle.png';
const [width, height] = [480, 360];
const format = Vk.VK_FORMAT_R8G8B8A8_SRGB;

const vulkan = openInstance();
const gpu = openDevice(vulkan, { features: ['dynamicRendering'] });
const { vkd, device, own } = gpu;

const usage = Vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | Vk.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
const target = createImage(gpu, format, { width, height }, usage);
const blank = new Uint32Array(width * height);
const pixels = createBuffer(gpu, blank, Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT);
const layout = own(vkd.vkCreatePipelineLayout(device, {}), vkd.vkDestroyPipelineLayout);
const pipeline = createPipeline(gpu, 'triangle', { pColorAttachmentFormats: [format] }, { layout });

gpu.run((commands) => {
  const changeLayout = layoutChanger(gpu, commands, target.image);
  changeLayout(Vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
  beginRendering(gpu, commands, { width, height }, target.view);
  vkd.vkCmdBindPipeline(commands, Vk.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
  vkd.vkCmdDraw(commands, 3, 1, 0, 0);
  vkd.vkCmdEndRendering(commands);

  const source = Vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  changeLayout(source);
  vkd.vkCmdCopyImageToBuffer(commands, target.image, source, pixels.buffer, [target.region]);
  makeVisibleToHost(gpu, commands);
});

writeFileSync(path, encodePng(width, height, pixels.bytes));
console.log(`wrote ${path}`);

target.destroy();
gpu.close();
vulkan.close();
