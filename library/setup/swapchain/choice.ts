import type {
  VkSwapchainCreateInfoKHR,
  VkSwapchainCreateInfoKHRInit,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { SurfaceProfile } from '../../profile/surface-profile.js';
import type { SwapchainWishes } from './wishes.js';

export const requires: Requires = ['VkSwapchainCreateInfoKHR'];

export type SwapchainChain = NonNullable<VkSwapchainCreateInfoKHRInit['pNext']>;

/** A `VkSwapchainCreateInfoKHR` that lacks only `surface` and, when recreating, `oldSwapchain`. */
export interface ChosenCreateInfo extends Omit<
  VkSwapchainCreateInfoKHR,
  'sType' | 'pNext' | 'surface' | 'oldSwapchain' | 'queueFamilyIndexCount'
> {
  pNext: SwapchainChain;
}

/** `'zero-extent'` alone passes by itself: wait until the window has a size again. */
export type SwapchainRefusalReason =
  | 'zero-extent'
  | 'extent-needed'
  | 'unsupported-usage'
  | 'no-format'
  | 'no-present-mode'
  | 'no-present-queue'
  | 'invalid-capabilities';

export type SwapchainChoice =
  | {
      ok: true;
      createInfo: ChosenCreateInfo;
      /** Where the choice departs from the wishes, or rests on something unknown. */
      notes: string[];
    }
  | { ok: false; reason: SwapchainRefusalReason; message: string };

/** What each step of the choice works from. */
export interface Choosing {
  readonly profile: SurfaceProfile;
  readonly wishes: SwapchainWishes;
  readonly note: (text: string) => void;
}

/** Thrown by a step, and turned into a result by `chooseSwapchain`. */
export class Refusal extends Error {
  readonly reason: SwapchainRefusalReason;

  constructor(reason: SwapchainRefusalReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
