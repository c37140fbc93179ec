import {
  VK_ERROR_OUT_OF_DATE_KHR,
  VK_ERROR_SURFACE_LOST_KHR,
  VK_PRESENT_MODE_IMMEDIATE_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR,
  type VkExtent2D,
  type VkPresentModeKHR,
  type VkRect2D,
  type VkResult,
  type VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { isSideways, sameExtent, turnedExtent } from '../../profile/extents.js';
import { isEmptyExtent, isSharedMode } from '../../profile/surface-profile.js';
import type { ObjectOrigin } from '../../state/object-state.js';
import { SwapchainState } from '../../state/presentation.js';
import type { SimulatedImage } from '../objects.js';
import type { SimulatedWindow } from './window.js';

/** What the chain of its create info asks of a swapchain. */
export interface SwapchainSettings {
  /** The modes that it may present in. */
  readonly presentModes: readonly VkPresentModeKHR[];
  readonly scaling?: Scaling;
}

export interface Scaling {
  readonly behavior: number;
  readonly gravityX: number;
  readonly gravityY: number;
  place(image: VkExtent2D, window: VkExtent2D): VkRect2D;
}

/**
 * The presentation engine. No time passes in it: a presented image is shown at once, unless the
 * window is stalled, and the one that it replaces can then be acquired.
 */
export class SimulatedSwapchain extends SwapchainState {
  readonly images: SimulatedImage[] = [];
  presentMode: VkPresentModeKHR;
  readonly window: SimulatedWindow;
  readonly settings: SwapchainSettings;
  readonly #info: VkSwapchainCreateInfoKHR;
  /** The window size that it suits. */
  readonly #madeFor: VkExtent2D;
  /** Oldest first. */
  readonly #free: number[] = [];
  readonly #queued: number[] = [];
  #shown: number | undefined;
  #failure: VkResult | undefined;

  constructor(
    origin: ObjectOrigin<'VkSwapchainKHR'>,
    info: VkSwapchainCreateInfoKHR,
    window: SimulatedWindow,
    settings: SwapchainSettings,
  ) {
    super(origin);
    this.window = window;
    this.settings = settings;
    this.presentMode = info.presentMode;
    this.#info = info;
    this.#madeFor = window.pinsExtents && !settings.scaling ? info.imageExtent : window.extent;
  }

  addImage(image: SimulatedImage): void {
    this.#free.push(this.images.length);
    this.images.push(image);
  }

  retire(): void {
    if (!this.isRetired) this.window.swapchain = undefined;
    this.isRetired = true;
  }

  /** What acquiring or presenting would give now. Once it is out of date, it stays so. */
  status(): VkResult {
    if (this.window.isLost) return VK_ERROR_SURFACE_LOST_KHR;
    const status = this.#failure ?? this.#fit();
    if (status < 0) this.#failure = status;
    return status;
  }

  /** The index of an image, or nothing if none is free. */
  acquire(): number | undefined {
    const index = isSharedMode(this.presentMode) ? 0 : this.#free.shift();
    if (index !== undefined) this.acquired.add(index);
    return index;
  }

  /** Takes an image back without showing it. */
  release(index: number): void {
    if (this.acquired.delete(index)) this.#free.push(index);
  }

  present(index: number): void {
    // A shared image stays the program's while it is on the screen.
    if (isSharedMode(this.presentMode)) return this.#show(index);
    this.acquired.delete(index);
    this.#queued.push(index);
    this.showQueued();
  }

  showQueued(): void {
    const mode = this.presentMode;
    const waits = mode !== VK_PRESENT_MODE_MAILBOX_KHR && mode !== VK_PRESENT_MODE_IMMEDIATE_KHR;
    if (waits && this.window.isStalled) return;
    // A surface that makes do with one image must copy it, and so holds none back.
    const copies = this.window.capabilities(mode).minImageCount <= 1;
    for (const index of this.#queued.splice(0)) {
      if (this.#shown !== undefined) this.#free.push(this.#shown);
      this.#shown = copies ? undefined : index;
      if (copies) this.#free.push(index);
      this.#show(index);
    }
  }

  #show(imageIndex: number): void {
    const { window, handle: swapchain, presentMode } = this;
    const { imageExtent, preTransform } = this.#info;
    const image = isSideways(preTransform) ? turnedExtent(imageExtent) : imageExtent;
    const area = this.settings.scaling?.place(image, window.extent) ?? {
      offset: { x: 0, y: 0 },
      extent: window.takesAnySize ? { ...image } : window.extent,
    };
    window.frame = {
      swapchain,
      imageIndex,
      presentMode,
      area,
      color: this.images[imageIndex]?.color,
    };
  }

  #fit(): VkResult {
    const { extent, system, transform, takesAnySize } = this.window;
    if (!takesAnySize && !sameExtent(extent, this.#madeFor)) {
      const isFatal = system.resized === 'out-of-date' && !this.settings.scaling;
      if (isFatal || isEmptyExtent(extent)) return VK_ERROR_OUT_OF_DATE_KHR;
      if (system.resized !== 'unaffected') return VK_SUBOPTIMAL_KHR;
    }
    const { preTransform } = this.#info;
    const isTurned =
      preTransform !== transform && preTransform !== VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR;
    return isTurned ? VK_SUBOPTIMAL_KHR : VK_SUCCESS;
  }
}
