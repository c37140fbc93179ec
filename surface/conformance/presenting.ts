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
import { chooseSwapchain } from '../choose/index.js';
import type { SwapchainWishes } from '../choose/preferences.js';
import { querySurface } from '../query/index.js';
import { insist, type Trial } from './check.js';
import { destroyIfAble, openDevice, presentingFamily, type DeviceRig } from './rig.js';

/** Long enough for any working driver, in nanoseconds. A broken one fails and does not hang. */
const PATIENCE = 10_000_000_000n;

/** The `VkResult` of a step, whether it returns or throws it. */
export function resultOf(step: () => VkResult): VkResult {
  try {
    return step();
  } catch (error) {
    if (error instanceof VulkanError) return error.result;
    throw error;
  }
}

/** A device that presents one frame at a time. The trial's end destroys all that it makes. */
export class Presenter {
  readonly #trial: Trial;
  readonly #rig: DeviceRig;
  readonly #pool: VkCommandPool;
  #swapchain: VkSwapchainKHR = 0n;
  images: VkImage[] = [];

  constructor(trial: Trial) {
    const rig = openDevice(trial);
    const { vkd, device } = rig;
    this.#trial = trial;
    this.#rig = rig;
    trial.defer(() => vkd.vkDestroyDevice(device));
    this.#pool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: presentingFamily(trial) });
    this.#destroyLater('vkDestroyCommandPool', this.#pool);
  }

  /** Makes the chosen swapchain in place of the last. Returns false if the window has no size. */
  recreate(wishes: SwapchainWishes = {}): boolean {
    const { vki, gpu, surface } = this.#trial;
    const { vkd, device } = this.#rig;
    const choice = chooseSwapchain(querySurface(vki, gpu, surface), {
      extent: { width: 640, height: 480 },
      preRotate: true,
      ...wishes,
    });
    if (!choice.ok && choice.reason === 'zero-extent') return false;
    if (!choice.ok) throw new Error(`no swapchain can be chosen. ${choice.message}`);

    const info = { ...choice.createInfo, surface, oldSwapchain: this.#swapchain };
    this.#swapchain = vkd.vkCreateSwapchainKHR(device, info);
    this.#destroyLater('vkDestroySwapchainKHR', this.#swapchain);
    this.images = vkd.vkGetSwapchainImagesKHR(device, this.#swapchain);
    insist(
      this.images.length >= info.minImageCount,
      `the swapchain has ${this.images.length} images, and ${info.minImageCount} were asked for`,
    );
    return true;
  }

  /** The first result, of acquiring and then presenting, that is not `VK_SUCCESS`. */
  frame(): VkResult {
    const { vkd, device, queue } = this.#rig;
    const [acquired, drawn] = [this.#semaphore(), this.#semaphore()];
    return resultOf(() => {
      const { result, pImageIndex } = vkd.vkAcquireNextImageKHR(
        device,
        this.#swapchain,
        PATIENCE,
        acquired,
      );
      if (result !== VK_SUCCESS && result !== VK_SUBOPTIMAL_KHR) return result;
      const image = this.images[pImageIndex];
      insist(image !== undefined, `image ${pImageIndex} of ${this.images.length} was acquired`);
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
    const { vkd, device } = this.#rig;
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
    const semaphore = this.#rig.vkd.vkCreateSemaphore(this.#rig.device, {});
    this.#destroyLater('vkDestroySemaphore', semaphore);
    return semaphore;
  }

  #destroyLater(command: string, handle: bigint): void {
    this.#trial.defer(() => {
      this.#rig.vkd.vkDeviceWaitIdle(this.#rig.device);
      destroyIfAble(this.#rig, command, handle);
    });
  }
}
