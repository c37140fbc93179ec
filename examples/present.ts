// Fades an X11 window from blue to red. Halfway it resizes the window, as you may at any time.

import * as Vk from 'vkts';
import { openXcbWindow } from 'vkts/native';
import { openDevice } from './support/device.ts';
import { openInstance } from './support/instance.ts';
import { clearing, presentLoop } from './support/present-loop.ts';

const FRAMES = 120;

const xcb = await openXcbWindow({ width: 640, height: 480 });
const vulkan = openInstance(['VK_KHR_surface', 'VK_KHR_xcb_surface']);
const { connection, window } = xcb;
const surface = vulkan.vki.vkCreateXcbSurfaceKHR(vulkan.instance, { connection, window });
const gpu = openDevice(vulkan, { surface });

let frame = 0;
const loop = presentLoop(gpu, surface, {
  usage: Vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  windowSize: () => xcb.extent() ?? { width: 0, height: 0 },
  createRenderer(swapchain) {
    console.log(`swapchain: ${swapchain.extent.width}x${swapchain.extent.height}`);
    return clearing(gpu, swapchain, () => [frame / FRAMES, 0.1, 1 - frame / FRAMES, 1]);
  },
});
try {
  for (; frame < FRAMES; frame++) {
    if (frame === FRAMES / 2) xcb.resize(800, 300);
    await loop.draw();
  }
} catch (error) {
  // A window that has been closed has no extent, and its surface is lost.
  if (xcb.extent()) throw error;
}
console.log(`${frame} frames`);

loop.close();
gpu.close();
vulkan.vki.vkDestroySurfaceKHR(vulkan.instance, surface);
vulkan.close();
xcb.close();
