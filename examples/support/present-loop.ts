import * as Vk from 'vkts';
import { VulkanError } from 'vkts/commands';
import { chooseSwapchain, querySurface, type SwapchainWishes } from 'vkts/surface';
import type { Gpu } from './device.ts';
import { COLOR, layoutChanger } from './resources.ts';

/** The CPU records one frame while the GPU draws the other. */
const FRAMES_IN_FLIGHT = 2;
const ONE_SECOND = 1_000_000_000n;

export interface Swapchain {
  readonly images: readonly Vk.VkImage[];
  readonly format: Vk.VkFormat;
  readonly extent: Vk.VkExtent2D;
}

/** What a program draws on one swapchain. */
export interface Renderer {
  /** It must leave the image in the layout `PRESENT_SRC_KHR`. */
  record(commands: Vk.VkCommandBuffer, imageIndex: number): void;
  destroy?(): void;
}

export interface PresentOptions extends SwapchainWishes {
  /** The size that the window system gives, in pixels. On Wayland nothing else knows it. */
  readonly windowSize: () => Vk.VkExtent2D;
  /** Called for each new swapchain, while the GPU is idle. */
  readonly createRenderer: (swapchain: Swapchain) => Renderer;
  /** In nanoseconds. A hidden window may never get an image, and its events must still be handled. */
  readonly timeout?: bigint;
}

/** Presents frame after frame, whatever is done to the window. */
export function presentLoop(gpu: Gpu, surface: Vk.VkSurfaceKHR, options: PresentOptions) {
  const { vki, physicalDevice, vkd, device, own } = gpu;
  const { windowSize, createRenderer, timeout = ONE_SECOND, ...preferences } = options;
  const { graphics, present = graphics } = gpu.queueFamilies;
  const presentQueue = vkd.vkGetDeviceQueue(device, present, 0);

  const frames = Array.from({ length: FRAMES_IN_FLIGHT }, () => {
    const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: graphics });
    const done = vkd.vkCreateFence(device, { flags: Vk.VK_FENCE_CREATE_SIGNALED_BIT });
    return {
      pool: own(commandPool, vkd.vkDestroyCommandPool),
      commands: vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 })[0]!,
      acquired: own(vkd.vkCreateSemaphore(device, {}), vkd.vkDestroySemaphore),
      done: own(done, vkd.vkDestroyFence),
    };
  });
  let frameCount = 0;
  let current: ReturnType<typeof replaceSwapchain>;

  function replaceSwapchain(size: Vk.VkExtent2D, oldSwapchain?: Vk.VkSwapchainKHR) {
    const wanted = { ...preferences, extent: size, queueFamilies: [graphics, present] };
    const choice = chooseSwapchain(querySurface(vki, physicalDevice, surface), wanted);
    // A minimised window may have no size, and so no swapchain.
    if (!choice.ok && choice.reason === 'zero-extent') {
      close();
      return undefined;
    }
    if (!choice.ok) throw new Error(choice.message);
    const handle = vkd.vkCreateSwapchainKHR(device, {
      ...choice.createInfo,
      surface,
      oldSwapchain,
    });
    close();
    const { imageFormat: format, imageExtent: extent } = choice.createInfo;
    const images = vkd.vkGetSwapchainImagesKHR(device, handle);
    // One for each image: a present is known to be done with it only when that image comes back.
    const rendered = images.map(() => vkd.vkCreateSemaphore(device, {}));
    const renderer = createRenderer({ images, format, extent });
    return { handle, size, rendered, renderer, isStale: false };
  }

  async function presentFrame(swapchain: NonNullable<typeof current>): Promise<boolean> {
    const { pool, commands, acquired, done } = frames[frameCount % FRAMES_IN_FLIGHT]!;
    await vkd.async.vkWaitForFences(device, [done], true, Vk.UINT64_MAX);
    const { result, pImageIndex } = await vkd.async.vkAcquireNextImageKHR(
      device,
      swapchain.handle,
      timeout,
      acquired,
    );
    if (result === Vk.VK_TIMEOUT) return false;

    // Only now is the frame sure to be submitted, and so the fence to be signalled again.
    vkd.vkResetFences(device, [done]);
    vkd.vkResetCommandPool(device, pool);
    vkd.vkBeginCommandBuffer(commands, {});
    swapchain.renderer.record(commands, pImageIndex);
    vkd.vkEndCommandBuffer(commands);
    const rendered = [swapchain.rendered[pImageIndex]!];
    const submit = {
      pWaitSemaphores: [acquired],
      pWaitDstStageMask: [Vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
      pCommandBuffers: [commands],
      pSignalSemaphores: rendered,
    };
    vkd.vkQueueSubmit(gpu.queue, [submit], done);
    frameCount++;
    const presented = vkd.vkQueuePresentKHR(presentQueue, {
      pWaitSemaphores: rendered,
      pSwapchains: [swapchain.handle],
      pImageIndices: [pImageIndex],
    });
    swapchain.isStale = [result, presented].includes(Vk.VK_SUBOPTIMAL_KHR);
    return true;
  }

  /** Gives whether a frame was presented. Await each call before the next. */
  async function draw(): Promise<boolean> {
    // A driver need not report a resize, so the sizes are compared too.
    const size = windowSize();
    const fits = size.width === current?.size.width && size.height === current.size.height;
    if (!fits || current?.isStale) current = replaceSwapchain(size, current?.handle);
    if (!current) return false;
    try {
      return await presentFrame(current);
    } catch (error) {
      if (!(error instanceof VulkanError) || error.result !== Vk.VK_ERROR_OUT_OF_DATE_KHR) {
        throw error;
      }
      current.isStale = true;
      return false;
    }
  }

  /** Destroys the swapchain and its renderer. The rest goes with the device. */
  function close(): void {
    if (!current) return;
    vkd.vkDeviceWaitIdle(device);
    current.renderer.destroy?.();
    vkd.vkDestroySwapchainKHR(device, current.handle);
    for (const semaphore of current.rendered) vkd.vkDestroySemaphore(device, semaphore);
    current = undefined;
  }

  return { draw, close };
}

/** The simplest renderer, which fills each frame with a colour. It needs `TRANSFER_DST` usage. */
export function clearing(
  gpu: Gpu,
  { images }: Swapchain,
  color: () => readonly number[],
): Renderer {
  return {
    record(commands, imageIndex) {
      const [image, layout] = [images[imageIndex]!, Vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL];
      const changeLayout = layoutChanger(gpu, commands, image);
      changeLayout(layout);
      gpu.vkd.vkCmdClearColorImage(commands, image, layout, { float32: color() }, [COLOR]);
      changeLayout(Vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    },
  };
}
