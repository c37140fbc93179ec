import {
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_180_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  type VkClearColorValue,
  type VkExtent2D,
  type VkPresentModeKHR,
  type VkRect2D,
  type VkSurfaceCapabilitiesKHR,
  type VkSurfaceTransformFlagBitsKHR,
  type VkSwapchainKHR,
} from '../../../generated/index.js';
import { describeValue } from '../../../runtime/codec/codec-error.js';
import {
  clampedExtent,
  EMPTY_EXTENT,
  greatestExtent,
  leastExtent,
  sameExtent,
  turnedExtent,
} from '../../profile/extents.js';
import { isEmptyExtent, isSpecialExtent } from '../../profile/surface-profile.js';
import type { SwapchainState } from '../../state/presentation.js';
import {
  completeDetails,
  DEFAULT_EXTENT,
  type CompleteDetails,
  type CompleteProfile,
} from './complete-profile.js';
import { WINDOW_SYSTEMS, type WindowSystem } from './platforms.js';

/** The window behind a surface of the reference device. */
export interface ReferenceWindow {
  /** The size that the window system would tell the program. */
  readonly extent: VkExtent2D;
  /** What is on the screen, once an image has been shown. */
  readonly frame: ShownFrame | undefined;
  resize(width: number, height: number): void;
  minimize(): void;
  restore(): void;
  /** Turns the screen clockwise by a multiple of 90 degrees. The default is 90. */
  rotate(degrees?: number): void;
  /** Destroys the window under its surface, for good. */
  lose(): void;
}

export interface ShownFrame {
  readonly swapchain: VkSwapchainKHR;
  readonly imageIndex: number;
  readonly presentMode: VkPresentModeKHR;
  /** Where the image lies in the window, after scaling and gravity. It may stick out. */
  readonly area: VkRect2D;
  /** What the image was last cleared to. */
  readonly color: VkClearColorValue | undefined;
}

const QUARTER_TURNS = [
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_180_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR,
];

export class SimulatedWindow implements ReferenceWindow {
  readonly profile: CompleteProfile;
  readonly system: WindowSystem;
  frame: ShownFrame | undefined;
  transform: VkSurfaceTransformFlagBitsKHR;
  isLost = false;
  /** The swapchain that is not retired. It may have been destroyed since. */
  swapchain: (SwapchainState & { showQueued(): void }) | undefined;
  #size: VkExtent2D;
  #isMinimized: boolean;

  constructor(profile: CompleteProfile) {
    const { currentExtent, minImageExtent, maxImageExtent } = profile.capabilities;
    this.profile = profile;
    this.system = WINDOW_SYSTEMS.get(profile.platform) as WindowSystem;
    this.transform = profile.capabilities.currentTransform;
    // A report may have been taken while its window was minimised.
    this.#isMinimized = isEmptyExtent(currentExtent);
    if (this.#isMinimized) this.#size = DEFAULT_EXTENT;
    else if (!isSpecialExtent(currentExtent)) this.#size = currentExtent;
    else this.#size = clampedExtent(DEFAULT_EXTENT, minImageExtent, maxImageExtent);
  }

  get extent(): VkExtent2D {
    const { currentExtent } = this.profile.capabilities;
    if (!this.#isMinimized) return { ...this.#size };
    if (isEmptyExtent(currentExtent)) return { ...currentExtent };
    return { ...(this.system.minimized === 'empty' ? EMPTY_EXTENT : this.#size) };
  }

  get isStalled(): boolean {
    return this.#isMinimized && this.system.minimized === 'stalled';
  }

  /** The surface has no size of its own, and takes that of the images it is given. */
  get takesAnySize(): boolean {
    return isSpecialExtent(this.profile.capabilities.currentExtent);
  }

  /** The least and greatest image extents are the window's size, and move with it. */
  get pinsExtents(): boolean {
    const { currentExtent, minImageExtent, maxImageExtent } = this.profile.capabilities;
    return sameExtent(minImageExtent, currentExtent) && sameExtent(maxImageExtent, currentExtent);
  }

  resize(width: number, height: number): void {
    for (const side of [width, height]) {
      if (Number.isInteger(side) && side > 0 && side < 2 ** 31) continue;
      throw new RangeError(
        `resize: a side is a positive integer, not ${describeValue(side)}. For no size, minimize.`,
      );
    }
    this.#size = { width, height };
    this.restore();
  }

  minimize(): void {
    this.#isMinimized = true;
    if (this.system.minimized === 'lost') this.lose();
  }

  restore(): void {
    this.#isMinimized = false;
    this.swapchain?.showQueued();
  }

  rotate(degrees = 90): void {
    if (!Number.isInteger(degrees / 90)) {
      throw new RangeError(`rotate: expected a multiple of 90, got ${describeValue(degrees)}`);
    }
    const turns = degrees / 90;
    if (turns % 2 !== 0) this.#size = turnedExtent(this.#size);
    // Where the surface has no such transform, the window system turns the picture itself.
    const turned = QUARTER_TURNS.at(
      (Math.max(QUARTER_TURNS.indexOf(this.transform), 0) + turns) % 4,
    );
    if (turned && turned & this.profile.capabilities.supportedTransforms) this.transform = turned;
  }

  lose(): void {
    this.isLost = true;
  }

  /** The profile's, but for what has happened to the window since. */
  capabilities(mode?: VkPresentModeKHR): VkSurfaceCapabilitiesKHR {
    const { capabilities } = this.profile;
    const counts = mode === undefined ? capabilities : completeDetails(this.profile, mode);
    const [minImageExtent, maxImageExtent] = this.#range(
      capabilities.minImageExtent,
      capabilities.maxImageExtent,
    );
    return {
      ...capabilities,
      minImageCount: counts.minImageCount,
      maxImageCount: counts.maxImageCount,
      currentExtent: this.takesAnySize ? capabilities.currentExtent : this.extent,
      minImageExtent,
      maxImageExtent,
      currentTransform: this.transform,
    };
  }

  details(mode: VkPresentModeKHR): CompleteDetails {
    const details = completeDetails(this.profile, mode);
    const { minScaledImageExtent: min, maxScaledImageExtent: max } = details.scaling;
    const isBlank = isEmptyExtent(max) && !isEmptyExtent(this.profile.capabilities.maxImageExtent);
    if (isBlank || isSpecialExtent(min)) return details;
    const [minScaledImageExtent, maxScaledImageExtent] = this.#range(min, max);
    return {
      ...details,
      scaling: { ...details.scaling, minScaledImageExtent, maxScaledImageExtent },
    };
  }

  /** A range that was just the window's size still is. Any other grows to hold that size. */
  #range(min: VkExtent2D, max: VkExtent2D): [VkExtent2D, VkExtent2D] {
    const { extent } = this;
    const first = this.profile.capabilities.currentExtent;
    if (this.takesAnySize || sameExtent(extent, first)) return [min, max];
    if (sameExtent(min, first) && sameExtent(max, first)) return [extent, extent];
    return [leastExtent(min, extent), greatestExtent(max, extent)];
  }
}
