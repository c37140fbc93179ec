import type {
  VkSwapchainCreateInfoKHR,
  VkSwapchainCreateInfoKHRInit,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { SurfaceProfile } from '../../profile/surface-profile.js';
import type { SwapchainWishes } from './preferences.js';

export const requires: Requires = ['VkSwapchainCreateInfoKHR'];

export type SwapchainChain = NonNullable<VkSwapchainCreateInfoKHRInit['pNext']>;

/** A `VkSwapchainCreateInfoKHR` that lacks only `surface` and, when recreating, `oldSwapchain`. */
export interface ChosenCreateInfo extends Omit<
  VkSwapchainCreateInfoKHR,
  'sType' | 'pNext' | 'surface' | 'oldSwapchain' | 'queueFamilyIndexCount'
> {
  pNext: SwapchainChain;
}

/** Only `'zero-extent'` is temporary: wait until the window has a size again. */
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
      /** Where the choice departs from the preferences, or rests on something unknown. */
      notes: string[];
    }
  | { ok: false; reason: SwapchainRefusalReason; message: string };

/** The inputs that every step of the choice shares. */
export interface ChoiceContext {
  readonly profile: SurfaceProfile;
  readonly preferences: SwapchainWishes;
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

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}
