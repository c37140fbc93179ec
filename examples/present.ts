// Fades an X11 window from blue to red. Halfway it resizes the window, as you may at any time.

import * as Vk from 'vkts';
import { VulkanError } from 'vkts/commands';
import { openXcbWindow } from 'vkts/native';
import { chooseSwapchain, querySurface } from 'vkts/surface';
import { layoutChanger, WHOLE_IMAGE } from './support/resources.ts';
import { openDevice, openInstance } from './support/setup.ts';

const FRAMES = 120;

const xcb = await openXcbWindow({ width: 640, height: 480 });
const base = await openInstance([
  Vk.VK_KHR_SURFACE_EXTENSION_NAME,
  Vk.VK_KHR_XCB_SURFACE_EXTENSION_NAME,
]);
const { vki, instance } = base;
const { connection, window } = xcb;
const surface = vki.vkCreateXcbSurfaceKHR(instance, { connection, window });
const context = openDevice(base, surface);
const { gpu, vkd, device, queue } = context;

function createSwapchain(extent: Vk.VkExtent2D) {
  const usage = Vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  const choice = chooseSwapchain(querySurface(vki, gpu, surface), { extent, usage });
  // A minimised window has no swapchain until it has a size again.
  if (!choice.ok && choice.reason === 'zero-extent') return undefined;
  if (!choice.ok) throw new Error(choice.message);
  const { width, height } = choice.createInfo.imageExtent;
  console.log(`swapchain: ${width}x${height}`);

  const handle = vkd.vkCreateSwapchainKHR(device, { ...choice.createInfo, surface });
  const images = vkd.vkGetSwapchainImagesKHR(device, handle);
  const imageAvailable = vkd.vkCreateSemaphore(device, {});
  // One for each image: a present is known to be done with it only when that image comes back.
  const renderFinished = images.map(() => vkd.vkCreateSemaphore(device, {}));
  const destroy = () => {
    vkd.vkDeviceWaitIdle(device);
    vkd.vkDestroySwapchainKHR(device, handle);
    for (const semaphore of [imageAvailable, ...renderFinished])
      vkd.vkDestroySemaphore(device, semaphore);
  };
  return { handle, images, imageAvailable, renderFinished, width, height, destroy };
}

type Swapchain = NonNullable<ReturnType<typeof createSwapchain>>;

/** Returns whether the swapchain still suits the window. */
function present(
  { handle, images, imageAvailable, renderFinished }: Swapchain,
  color: number[],
): boolean {
  try {
    const { result, pImageIndex } = vkd.vkAcquireNextImageKHR(
      device,
      handle,
      2n ** 64n - 1n,
      imageAvailable,
    );
    const [image, done] = [images[pImageIndex]!, [renderFinished[pImageIndex]!]];
    const clear = (commands: Vk.VkCommandBuffer) => {
      const layout = Vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
      const changeLayout = layoutChanger(context, commands, image);
      changeLayout(layout);
      vkd.vkCmdClearColorImage(commands, image, layout, { float32: color }, [WHOLE_IMAGE]);
      changeLayout(Vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    };
    context.submit(clear, {
      pWaitSemaphores: [imageAvailable],
      pWaitDstStageMask: [Vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
      pSignalSemaphores: done,
    });
    const info = { pWaitSemaphores: done, pSwapchains: [handle], pImageIndices: [pImageIndex] };
    return vkd.vkQueuePresentKHR(queue, info) === Vk.VK_SUCCESS && result === Vk.VK_SUCCESS;
  } catch (error) {
    if (!(error instanceof VulkanError)) throw error;
    // A surface is lost when its window is closed, which ends the loop.
    if (error.result === Vk.VK_ERROR_OUT_OF_DATE_KHR || !xcb.extent()) return false;
    throw error;
  }
}

let swapchain: Swapchain | undefined;
let frame = 0;
for (let extent = xcb.extent(); extent && frame < FRAMES; frame++) {
  swapchain ??= createSwapchain(extent);
  if (frame === FRAMES / 2) xcb.resize(800, 300);
  const isOptimal = swapchain && present(swapchain, [frame / FRAMES, 0.1, 1 - frame / FRAMES, 1]);
  extent = xcb.extent();
  // A driver need not report a resize, so the sizes are compared too.
  if (isOptimal && extent?.width === swapchain?.width && extent?.height === swapchain?.height)
    continue;
  swapchain?.destroy();
  swapchain = undefined;
}
console.log(`${frame} frames`);

swapchain?.destroy();
context.close();
vki.vkDestroySurfaceKHR(instance, surface);
base.close();
xcb.close();
