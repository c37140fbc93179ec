import type { VkSwapchainCreateInfoKHR } from '../../../generated/index.js';
import type { LayerCall, TrackedObject } from '../../../runtime/validation/rules.js';
import { remembered } from './ask.js';

export interface SwapchainState {
  readonly info: VkSwapchainCreateInfoKHR;
  isRetired: boolean;
  /** The indices of the images that the program holds. */
  readonly acquired: Set<number>;
  /** How many it can hold and still be sure to get another. Asked when first needed. */
  spareImages?: number;
  /** Whether its surface is supported, by each queue family that has presented it. */
  readonly support: Map<number, boolean | undefined>;
}

const states = new WeakMap<TrackedObject, SwapchainState>();

export function swapchainState(
  call: LayerCall | undefined,
  handle: bigint,
): SwapchainState | undefined {
  const swapchain = call?.layer.object('VkSwapchainKHR', handle);
  if (!swapchain) return undefined;
  return remembered(states, swapchain, () => ({
    info: swapchain.createInfo as VkSwapchainCreateInfoKHR,
    isRetired: false,
    acquired: new Set<number>(),
    support: new Map(),
  }));
}
