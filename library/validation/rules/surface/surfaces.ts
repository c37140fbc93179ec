import type { SurfaceProfile } from '../../../profile/surface-profile.js';
import type { LayerCall } from '../../call.js';
import type { FactRule, RuleSet, Verdict } from '../../rule.js';

// What the layer has seen of a surface. Of one that other code made, it knows nothing.

/** The surface that a query asks about, which is null in a surfaceless query. */
export function queriedSurface(call: LayerCall): bigint {
  return call.handles('VkSurfaceKHR')[0] ?? 0n;
}

/** The extension that made a surface. */
export function platformOf(call: LayerCall, surface = queriedSurface(call)): string | undefined {
  return call.objects.get('VkSurfaceKHR', surface)?.platform;
}

/** A handle that is neither live nor destroyed may be the work of a window library. */
export function destroyerOf({ objects }: LayerCall, surface: bigint): string | undefined {
  if (objects.get('VkSurfaceKHR', surface)) return undefined;
  return objects.destroyedBy('VkSurfaceKHR', surface);
}

/** A rule on what a driver says about a surface. */
export interface ProfileRule extends Omit<FactRule, 'check'> {
  check(profile: SurfaceProfile): Verdict;
}

/** Has `checkSurface` run these. */
export function profileRules(...rules: readonly ProfileRule[]): RuleSet {
  return {
    facts: rules.map((rule) => ({ ...rule, check: ({ surface = {} }) => rule.check(surface) })),
  };
}
