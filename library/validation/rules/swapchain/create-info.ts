import {
  VkSwapchainCreateFlagBitsKHR,
  type VkPresentModeKHR,
  type VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import type { StructCheck } from '../../rule.js';
import { missingFeature, type Feature } from '../features.js';

export const requires: Requires = ['VkSwapchainCreateInfoKHR', 'VkSwapchainCreateFlagBitsKHR'];

// What a swapchain's create info asks for, once its chain is taken into account.

/** The modes that it may switch between, if it names them. */
export function declaredModes(info: VkSwapchainCreateInfoKHR): VkPresentModeKHR[] | undefined {
  return chainedMember(info, 'VkSwapchainPresentModesCreateInfoEXT', 'pPresentModes');
}

export function scalingOf(info: VkSwapchainCreateInfoKHR): number {
  return chainedMember(info, 'VkSwapchainPresentScalingCreateInfoEXT', 'scalingBehavior') ?? 0;
}

/** Chained 64-bit flags take the place of `imageUsage`. */
export function usageOf(info: VkSwapchainCreateInfoKHR): number {
  const wide = chainedMember(info, 'VkImageUsageFlags2CreateInfoKHR', 'usage');
  return wide === undefined ? info.imageUsage : Number(BigInt.asUintN(31, wide));
}

/** Its flags may have `bit` only if one of `features` is enabled. */
export function flagNeedsFeature(
  bit: number,
  ...features: Feature[]
): StructCheck<VkSwapchainCreateInfoKHR> {
  return ({ flags }, { call }) => {
    if (!(flags & bit)) return false;
    const message = missingFeature(call, nameOf(VkSwapchainCreateFlagBitsKHR, bit), ...features);
    return message && { path: 'flags', message };
  };
}
