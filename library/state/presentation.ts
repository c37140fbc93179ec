import { ObjectState } from './object-state.js';
import type { Submission } from './submission.js';
import type { SemaphoreState } from './synchronization.js';

export class SurfaceState extends ObjectState<'VkSurfaceKHR'> {
  /** The extension that made it. */
  get platform(): string | undefined {
    return this.command?.providers[0];
  }
}

export interface Present {
  readonly swapchain: SwapchainState;
  readonly image: number;
  /** Its present id, or 0. */
  readonly id: bigint;
  readonly submission: Submission;
  readonly semaphores: readonly SemaphoreState[];
}

export class SwapchainState extends ObjectState<'VkSwapchainKHR'> {
  /** It has been the `oldSwapchain` of another. */
  isRetired = false;
  /** The program has made an image of its own to bind to its memory. */
  isAliased = false;
  /** The indices of the images that the program holds. */
  readonly acquired = new Set<number>();
  /** The last present of each image, by index. */
  readonly presents = new Map<number, Present>();
  /** How many it can hold and still be sure to get another, once the driver has been asked. */
  spareImages: number | undefined;
  /** Whether a queue family can present it, for each that the driver has been asked about. */
  readonly presentSupport = new Map<number, boolean | undefined>();
}
