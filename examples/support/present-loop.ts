import * as vk from 'vkts';
import { VulkanError, type DeviceCommands, type InstanceCommands } from 'vkts/commands';
import { chooseSwapchain, querySurface } from 'vkts/surface';

export interface PresentTarget {
  readonly vki: InstanceCommands;
  readonly gpu: vk.VkPhysicalDevice;
  readonly surface: vk.VkSurfaceKHR;
  /** The size that the window system gives. On Wayland nothing else knows it. */
  readonly windowSize: () => vk.VkExtent2D;
}

/** One second. With no limit, a hidden Wayland window would stop the program. */
const TIMEOUT = 1_000_000_000n;
const WHOLE_IMAGE = { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 };

/** Clears a window to a colour, frame after frame, whatever is done to the window. */
export class PresentLoop {
  /** What the current swapchain was made with. */
  extent: vk.VkExtent2D | undefined;
  swapchainsMade = 0;

  readonly #target: PresentTarget;
  readonly #vkd: DeviceCommands;
  readonly #device: vk.VkDevice;
  readonly #queue: vk.VkQueue;
  readonly #pool: vk.VkCommandPool;
  readonly #commands: vk.VkCommandBuffer;
  readonly #imageAvailable: vk.VkSemaphore;
  readonly #inFlight: vk.VkFence;
  #swapchain: vk.VkSwapchainKHR = vk.VK_NULL_HANDLE;
  /** A semaphore is known to be free only when its image comes back, so each has its own. */
  #frames: { image: vk.VkImage; renderFinished: vk.VkSemaphore }[] = [];
  /** The window size that the swapchain suits. Unset when a new one is needed. */
  #createdForSize: vk.VkExtent2D | undefined;

  constructor(target: PresentTarget) {
    const { vki, gpu, surface } = target;
    const queueFamilyIndex = querySurface(vki, gpu, surface).queueFamilySupport!.indexOf(true);
    const device = vki.vkCreateDevice(gpu, {
      pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
      ppEnabledExtensionNames: [vk.VK_KHR_SWAPCHAIN_EXTENSION_NAME],
    });
    const vkd = vki.forDevice(device);
    this.#target = target;
    this.#vkd = vkd;
    this.#device = device;
    this.#queue = vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0);
    this.#pool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
    this.#commands = vkd.vkAllocateCommandBuffers(device, {
      commandPool: this.#pool,
      commandBufferCount: 1,
    })[0]!;
    this.#imageAvailable = vkd.vkCreateSemaphore(device, {});
    this.#inFlight = vkd.vkCreateFence(device, { flags: vk.VK_FENCE_CREATE_SIGNALED_BIT });
  }

  /** Returns whether the frame was presented. If it was not, call again on the next tick. */
  draw(color: readonly number[]): boolean {
    const size = this.#target.windowSize();
    const fits =
      size.width === this.#createdForSize?.width && size.height === this.#createdForSize.height;
    if (!fits && !this.#recreate(size)) return false;
    try {
      return this.#present(color);
    } catch (error) {
      if (!(error instanceof VulkanError) || error.result !== vk.VK_ERROR_OUT_OF_DATE_KHR)
        throw error;
      this.#createdForSize = undefined;
      return false;
    }
  }

  close(): void {
    this.#replaceSwapchain(vk.VK_NULL_HANDLE);
    this.#vkd.vkDestroyFence(this.#device, this.#inFlight);
    this.#vkd.vkDestroySemaphore(this.#device, this.#imageAvailable);
    this.#vkd.vkDestroyCommandPool(this.#device, this.#pool);
    this.#vkd.vkDestroyDevice(this.#device);
  }

  #recreate(size: vk.VkExtent2D): boolean {
    const { vki, gpu, surface } = this.#target;
    const [vkd, device] = [this.#vkd, this.#device];
    const choice = chooseSwapchain(querySurface(vki, gpu, surface), {
      extent: size,
      usage: vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
      preRotate: true,
    });
    if (!choice.ok && choice.reason === 'zero-extent') return false;
    if (!choice.ok) throw new Error(choice.message);

    const info = { ...choice.createInfo, surface, oldSwapchain: this.#swapchain };
    this.#replaceSwapchain(vkd.vkCreateSwapchainKHR(device, info));
    this.#frames = vkd
      .vkGetSwapchainImagesKHR(device, this.#swapchain)
      .map((image) => ({ image, renderFinished: vkd.vkCreateSemaphore(device, {}) }));
    this.#createdForSize = size;
    this.extent = info.imageExtent;
    this.swapchainsMade++;
    return true;
  }

  #replaceSwapchain(next: vk.VkSwapchainKHR): void {
    this.#vkd.vkDeviceWaitIdle(this.#device);
    this.#vkd.vkDestroySwapchainKHR(this.#device, this.#swapchain);
    for (const { renderFinished } of this.#frames)
      this.#vkd.vkDestroySemaphore(this.#device, renderFinished);
    this.#swapchain = next;
  }

  #present(color: readonly number[]): boolean {
    const [vkd, device, swapchain] = [this.#vkd, this.#device, this.#swapchain];
    if (vkd.vkWaitForFences(device, [this.#inFlight], true, TIMEOUT) === vk.VK_TIMEOUT)
      return false;
    const { result, pImageIndex } = vkd.vkAcquireNextImageKHR(
      device,
      swapchain,
      TIMEOUT,
      this.#imageAvailable,
    );
    if (result === vk.VK_TIMEOUT) return false;

    // Only now is the frame sure to be submitted, and so the fence to be signalled again.
    vkd.vkResetFences(device, [this.#inFlight]);
    const { image, renderFinished } = this.#frames[pImageIndex]!;
    this.#record(image, color);
    const submit = {
      pWaitSemaphores: [this.#imageAvailable],
      pWaitDstStageMask: [vk.VK_PIPELINE_STAGE_TRANSFER_BIT],
      pCommandBuffers: [this.#commands],
      pSignalSemaphores: [renderFinished],
    };
    vkd.vkQueueSubmit(this.#queue, [submit], this.#inFlight);
    const presented = vkd.vkQueuePresentKHR(this.#queue, {
      pWaitSemaphores: [renderFinished],
      pSwapchains: [swapchain],
      pImageIndices: [pImageIndex],
    });
    if ([result, presented].includes(vk.VK_SUBOPTIMAL_KHR)) this.#createdForSize = undefined;
    return true;
  }

  #record(image: vk.VkImage, color: readonly number[]): void {
    const [vkd, commands] = [this.#vkd, this.#commands];
    const clearing = vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const write = vk.VK_ACCESS_TRANSFER_WRITE_BIT;
    const barrier = (change: Partial<vk.VkImageMemoryBarrierInit>) => {
      const stage = vk.VK_PIPELINE_STAGE_TRANSFER_BIT;
      const whole = { ...change, image, subresourceRange: WHOLE_IMAGE };
      vkd.vkCmdPipelineBarrier(commands, stage, stage, 0, [], [], [whole]);
    };
    vkd.vkResetCommandPool(this.#device, this.#pool);
    vkd.vkBeginCommandBuffer(commands, {});
    barrier({ newLayout: clearing, dstAccessMask: write });
    vkd.vkCmdClearColorImage(commands, image, clearing, { float32: color }, [WHOLE_IMAGE]);
    barrier({
      oldLayout: clearing,
      newLayout: vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
      srcAccessMask: write,
    });
    vkd.vkEndCommandBuffer(commands);
  }
}
