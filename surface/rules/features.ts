import { findInChain, VkSwapchainCreateFlagBitsKHR } from '../../generated/index.js';
import type { StructPlace, Verdict } from '../../runtime/validation/rules.js';
import { nameOf } from '../wording.js';
import { missingFeature } from './layer/objects.js';
import type { ChainedCodec } from './rule.js';

type Check<Value> = (value: Value, surface: unknown, place: StructPlace) => Verdict;

/** A swapchain's flags may have `bit` only if one of `features` is enabled. */
export function flagNeedsFeature(bit: number, ...features: string[]): Check<{ flags: number }> {
  return ({ flags }, _, { call }) => {
    if (!(flags & bit)) return false;
    const message = missingFeature(call, nameOf(VkSwapchainCreateFlagBitsKHR, bit), ...features);
    return message && { path: 'flags', message };
  };
}

/** A chain may have `struct` only if `feature` is enabled. */
export function structNeedsFeature(
  struct: ChainedCodec,
  feature: string,
): Check<{ pNext: readonly { sType: number }[] }> {
  return (head, _, { call }) => {
    if (findInChain(head, struct) === undefined) return false;
    const message = missingFeature(call, struct.name, feature);
    return message && { path: 'pNext', message };
  };
}
