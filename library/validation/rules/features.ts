import { findInChain, type AnyCodec } from '../../../generated/index.js';
import type { FeatureName, OrAbsent } from '../../common/names.js';
import type { ChainHead } from '../../common/optional.js';
import type { LayerCall } from '../call.js';
import type { StructCheck } from '../rule.js';

export type ChainedCodec = AnyCodec & { readonly sType: number };
export type Feature = OrAbsent<FeatureName>;

/** Says so if the call's device is known to have none of `features` enabled. */
export function missingFeature(
  call: LayerCall | undefined,
  subject: string,
  ...features: Feature[]
): string | false {
  const enabled = call?.ancestor('VkDevice')?.features;
  return (
    features.every((name) => enabled?.has(name) === false) &&
    `${subject} needs the ${features.join(' or ')} feature, but the device was created without it`
  );
}

/** A chain may have `struct` only if `feature` is enabled. */
export function structNeedsFeature(struct: ChainedCodec, feature: Feature): StructCheck<ChainHead> {
  return (head, { call }) => {
    if (findInChain(head, struct) === undefined) return false;
    const message = missingFeature(call, struct.name, feature);
    return message && { path: 'pNext', message };
  };
}
