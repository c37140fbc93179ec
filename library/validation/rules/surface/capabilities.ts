import {
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VkImageUsageFlagBits,
  VkSurfaceCapabilitiesKHR,
  VkSurfaceTransformFlagBitsKHR,
  type AnyCodec,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { extentText, namesOf } from '../../../common/wording.js';
import { isSpecialExtent, SURFACELESS_IMAGE_COUNT } from '../../../profile/surface-profile.js';
import { combine, factsFor, structRule, type RuleSet, type Verdict } from '../../rule.js';
import { exceeds, hasSeveralBits } from './conditions.js';
import { platformExtentRules } from './platforms.js';
import { platformOf, profileRules, queriedSurface } from './surfaces.js';

export const requires: Requires = ['VkSurfaceCapabilitiesKHR', 'VkImageUsageFlagBits'];

type Capabilities = Partial<VkSurfaceCapabilitiesKHR>;

interface CapabilitiesCodec extends AnyCodec {
  read(...args: Parameters<AnyCodec['read']>): VkSurfaceCapabilitiesKHR;
}

const NO_BIT = 'is 0, but must have at least one bit';
const NOT_POSITIVE = 'is 0, but must be at least 1';

const GUARANTEES: {
  readonly [Member in keyof Capabilities]: (capabilities: Capabilities) => Verdict;
} = {
  minImageCount: ({ minImageCount }) => minImageCount === 0 && `minImageCount ${NOT_POSITIVE}`,

  maxImageCount: ({ minImageCount: min = 0, maxImageCount: max = 0 }) =>
    max !== 0 &&
    max < min &&
    `maxImageCount is ${max}, but must be 0 (no limit) or at least minImageCount, ${min}`,

  minImageExtent: ({ minImageExtent: min, currentExtent: current }) =>
    min &&
    current &&
    exceeds(min, current) &&
    `minImageExtent is ${extentText(min)}, but must be at most currentExtent, ${extentText(current)}`,

  maxImageExtent({ minImageExtent: min, maxImageExtent: max, currentExtent: current }) {
    if (!max) return false;
    const found = `maxImageExtent is ${extentText(max)}, but must be at least`;
    if (min && exceeds(min, max)) return `${found} minImageExtent, ${extentText(min)}`;
    if (!current || isSpecialExtent(current)) return false;
    return exceeds(current, max) && `${found} currentExtent, ${extentText(current)}`;
  },

  maxImageArrayLayers: ({ maxImageArrayLayers }) =>
    maxImageArrayLayers === 0 && `maxImageArrayLayers ${NOT_POSITIVE}`,

  supportedTransforms: ({ supportedTransforms }) =>
    supportedTransforms === 0 && `supportedTransforms ${NO_BIT}`,

  currentTransform({ currentTransform: current, supportedTransforms: supported }) {
    if (current === undefined) return false;
    const found = `currentTransform is ${namesOf(VkSurfaceTransformFlagBitsKHR, current)}`;
    if (current === 0 || hasSeveralBits(current)) return `${found}, but must be exactly one bit`;
    if (!supported || current & supported) return false;
    // The conformance suite demands this, and the specification does not.
    const message = `${found}, but should be among supportedTransforms: ${namesOf(VkSurfaceTransformFlagBitsKHR, supported)}`;
    return { severity: 'warning', message };
  },

  supportedCompositeAlpha: ({ supportedCompositeAlpha }) =>
    supportedCompositeAlpha === 0 && `supportedCompositeAlpha ${NO_BIT}`,

  supportedUsageFlags: ({ supportedUsageFlags }) => lacksColorAttachment(supportedUsageFlags),
};

function lacksColorAttachment(usage: number | undefined): Verdict {
  if (usage === undefined || usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) return false;
  return `supportedUsageFlags is ${namesOf(VkImageUsageFlagBits, usage)}, but must have VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT`;
}

/** With no surface, the two image counts are all that is promised. */
function checkSurfaceless(member: string, capabilities: Capabilities): Verdict {
  if (member !== 'minImageCount' && member !== 'maxImageCount') return false;
  const count = capabilities[member];
  return (
    count !== SURFACELESS_IMAGE_COUNT &&
    `${member} is ${count}, but must be 0xFFFFFFFF in a query with no surface`
  );
}

/** The rules for a struct that has the members of `VkSurfaceCapabilitiesKHR`. */
export function capabilityRulesFor(struct: CapabilitiesCodec): RuleSet {
  return combine(
    factsFor(struct, (_, call) => ({ surface: { platform: platformOf(call) } })),
    ...Object.entries(GUARANTEES).map(([member, check]) =>
      structRule(struct, {
        id: `GUARANTEE-${struct.name}-${member}`,
        check: (value, { call }) =>
          call && queriedSurface(call) === 0n ? checkSurfaceless(member, value) : check(value),
      }),
    ),
    ...platformExtentRules.map((rule) =>
      structRule(struct, {
        ...rule,
        check: (capabilities, { surface }) =>
          rule.check({ platform: surface?.platform, capabilities }),
      }),
    ),
  );
}

export default combine(
  capabilityRulesFor(VkSurfaceCapabilitiesKHR),
  ...Object.entries(GUARANTEES).map(([member, check]) =>
    profileRules({
      id: `GUARANTEE-${VkSurfaceCapabilitiesKHR.name}-${member}`,
      entity: VkSurfaceCapabilitiesKHR.name,
      path: `capabilities.${member}`,
      check: ({ capabilities = {} }) => check(capabilities),
    }),
  ),
  profileRules(...platformExtentRules),
);
