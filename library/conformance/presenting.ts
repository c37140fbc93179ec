import { VulkanError } from '../../generated/commands.js';
import {
  VK_COMMAND_BUFFER_LEVEL_PRIMARY,
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
  VK_IMAGE_LAYOUT_UNDEFINED,
  VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
  VK_QUEUE_FAMILY_IGNORED,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  type VkCommandPool,
  type VkImage,
  type VkResult,
  type VkSwapchainKHR,
} from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import { querySurface } from '../profile/query-surface.js';
import { chooseSwapchain } from '../setup/swapchain/index.js';
import type { SwapchainWishes } from '../setup/swapchain/preferences.js';
import { assertThat, type CheckContext } from './check.js';
import { destroyIfAble, openDevice, presentingFamily, type TestDevice } from './test-context.js';

export const requires: Requires = ['VK_QUEUE_FAMILY_IGNORED', 'vkDestroySemaphore'];

/** Long enough for any working driver, in nanoseconds. A broken one fails and does not hang. */
const TIMEOUT = 10_000_000_000n;

/** The `VkResult` of a step, whether it returns or throws it. */
export function resultOf(step: () => VkResult): VkResult {
  try {
    return step();
  } catch (error) {
    if (error instanceof VulkanError) return error.result;
    throw error;
  }
}

/** A device that presents one frame at a time. The check's end destroys all that it makes. */
export class Presenter {
  readonly #context: CheckContext;
  readonly #logical: TestDevice;
  readonly #pool: VkCommandPool;
  #swapchain: VkSwapchainKHR = 0n;
  images: VkImage[] = [];

  constructor(context: CheckContext) {
    const logical = openDevice(context);
    const { vkd, device } = logical;
    this.#context = context;
    this.#logical = logical;
    context.defer(() => vkd.vkDestroyDevice(device));
    this.#pool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: presentingFamily(context) });
    this.#destroyLater('vkDestroyCommandPool', this.#pool);
  }

  /** Makes the chosen swapchain in place of the last. Returns false if the window has no size. */
  recreate(preferences: SwapchainWishes = {}): boolean {
    const { vki, gpu, surface } = this.#context;
    const { vkd, device } = this.#logical;
    const choice = chooseSwapchain(querySurface(vki, gpu, surface), {
      extent: { width: 640, height: 480 },
      preRotate: true,
      ...preferences,
    });
    if (!choice.ok && choice.reason === 'zero-extent') return false;
    if (!choice.ok) throw new Error(`no swapchain can be chosen. ${choice.message}`);

    const info = { ...choice.createInfo, surface, oldSwapchain: this.#swapchain };
    this.#swapchain = vkd.vkCreateSwapchainKHR(device, info);
    this.#destroyLater('vkDestroySwapchainKHR', this.#swapchain);
    this.images = vkd.vkGetSwapchainImagesKHR(device, this.#swapchain);
    assertThat(
      this.images.length >= info.minImageCount,
      `the swapchain has ${this.images.length} images, and ${info.minImageCount} were asked for`,
    );
    return true;
  }

  /** The first result, of acquiring and then presenting, that is not `VK_SUCCESS`. */
  frame(): VkResult {
    const { vkd, device, queue } = this.#logical;
    const [acquired, drawn] = [this.#semaphore(), this.#semaphore()];
    return resultOf(() => {
      const { result, pImageIndex } = vkd.vkAcquireNextImageKHR(
        device,
        this.#swapchain,
        TIMEOUT,
        acquired,
      );
      if (result !== VK_SUCCESS && result !== VK_SUBOPTIMAL_KHR) return result;
      const image = this.images[pImageIndex];
      assertThat(image !== undefined, `image ${pImageIndex} of ${this.images.length} was acquired`);
      vkd.vkQueueSubmit(queue, [
        {
          pWaitSemaphores: [acquired],
          pWaitDstStageMask: [VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
          pCommandBuffers: this.#makePresentable(image),
          pSignalSemaphores: [drawn],
        },
      ]);
      const presented = vkd.vkQueuePresentKHR(queue, {
        pWaitSemaphores: [drawn],
        pSwapchains: [this.#swapchain],
        pImageIndices: [pImageIndex],
      });
      return result || presented;
    });
  }

  #makePresentable(image: VkImage) {
    const { vkd, device } = this.#logical;
    const buffers = vkd.vkAllocateCommandBuffers(device, {
      commandPool: this.#pool,
      level: VK_COMMAND_BUFFER_LEVEL_PRIMARY,
      commandBufferCount: 1,
    });
    const barrier = {
      image,
      oldLayout: VK_IMAGE_LAYOUT_UNDEFINED,
      newLayout: VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
      srcQueueFamilyIndex: VK_QUEUE_FAMILY_IGNORED,
      dstQueueFamilyIndex: VK_QUEUE_FAMILY_IGNORED,
      subresourceRange: { aspectMask: VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 },
    };
    const all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    for (const buffer of buffers) {
      vkd.vkBeginCommandBuffer(buffer, {});
      vkd.vkCmdPipelineBarrier(buffer, all, all, 0, [], [], [barrier]);
      vkd.vkEndCommandBuffer(buffer);
    }
    return buffers;
  }

  #semaphore() {
    const semaphore = this.#logical.vkd.vkCreateSemaphore(this.#logical.device, {});
    this.#destroyLater('vkDestroySemaphore', semaphore);
    return semaphore;
  }

  #destroyLater(command: string, handle: bigint): void {
    this.#context.defer(() => {
      this.#logical.vkd.vkDeviceWaitIdle(this.#logical.device);
      destroyIfAble(this.#logical, command, handle);
    });
  }
}
