import {
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VkImageUsageFlagBits,
  VkSurfaceCapabilitiesKHR,
  VkSurfaceTransformFlagBitsKHR,
  type AnyCodec,
} from '../../../../generated/index.js';
import type { Verdict } from '../../../../runtime/validation/rules.js';
import { namesOf, extentText } from '../../../wording.js';
import { isSpecialExtent, SURFACELESS_IMAGE_COUNT } from '../../../profile.js';
import { exceeds, hasSeveralBits } from '../../conditions.js';
import { platformOf, queriedSurface } from '../../layer/objects.js';
import { combine, onStruct, surfaceFacts, type Rules } from '../../rule.js';
import { platformExtentRules } from './platforms.js';

type Capabilities = Partial<VkSurfaceCapabilitiesKHR>;

const NO_BIT = 'it is 0, and must have at least one bit';
const NOT_POSITIVE = 'it is 0, and must be at least 1';

const GUARANTEES: Readonly<Record<string, (capabilities: Capabilities) => Verdict>> = {
  minImageCount: ({ minImageCount }) => minImageCount === 0 && NOT_POSITIVE,

  maxImageCount: ({ minImageCount: min = 0, maxImageCount: max = 0 }) =>
    max !== 0 &&
    max < min &&
    `it is ${max}, and must be 0 (no limit) or at least minImageCount, ${min}`,

  minImageExtent: ({ minImageExtent: min, currentExtent: current }) =>
    min &&
    current &&
    exceeds(min, current) &&
    `it is ${extentText(min)}, and must be at most currentExtent, ${extentText(current)}`,

  maxImageExtent({ minImageExtent: min, maxImageExtent: max, currentExtent: current }) {
    if (!max) return false;
    const found = `it is ${extentText(max)}, and must be at least`;
    if (min && exceeds(min, max)) return `${found} minImageExtent, ${extentText(min)}`;
    if (!current || isSpecialExtent(current)) return false;
    return exceeds(current, max) && `${found} currentExtent, ${extentText(current)}`;
  },

  maxImageArrayLayers: ({ maxImageArrayLayers }) => maxImageArrayLayers === 0 && NOT_POSITIVE,

  supportedTransforms: ({ supportedTransforms }) => supportedTransforms === 0 && NO_BIT,

  currentTransform({ currentTransform: current, supportedTransforms: supported }) {
    if (current === undefined) return false;
    const found = `it is ${namesOf(VkSurfaceTransformFlagBitsKHR, current)}`;
    if (current === 0 || hasSeveralBits(current)) return `${found}, and must be exactly one bit`;
    if (!supported || current & supported) return false;
    // The conformance suite demands this, and the specification does not.
    const message = `${found}, and should be among supportedTransforms: ${namesOf(VkSurfaceTransformFlagBitsKHR, supported)}`;
    return { severity: 'warning', message };
  },

  supportedCompositeAlpha: ({ supportedCompositeAlpha }) => supportedCompositeAlpha === 0 && NO_BIT,

  supportedUsageFlags: ({ supportedUsageFlags }) => lacksColorAttachment(supportedUsageFlags),
};

function lacksColorAttachment(usage: number | undefined): Verdict {
  if (usage === undefined || usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) return false;
  return `it is ${namesOf(VkImageUsageFlagBits, usage)}, and must have VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT`;
}

/** With no surface, the two image counts are all that is promised. */
function checkSurfaceless(member: string, capabilities: Capabilities): Verdict {
  if (member !== 'minImageCount' && member !== 'maxImageCount') return false;
  const count = capabilities[member];
  return (
    count !== SURFACELESS_IMAGE_COUNT &&
    `it is ${count}, and must be 0xFFFFFFFF in a query with no surface`
  );
}

/** The rules for a struct that has the members of `VkSurfaceCapabilitiesKHR`. */
export function capabilityRulesFor(struct: AnyCodec): Rules {
  return combine(
    surfaceFacts(struct, (_, call) => ({ platform: platformOf(call, queriedSurface(call)) })),
    ...Object.entries(GUARANTEES).map(([member, check]) =>
      onStruct(struct, `GUARANTEE-${struct.name}-${member}`, (value, _, { call }) =>
        call && queriedSurface(call) === 0n
          ? checkSurfaceless(member, value as Capabilities)
          : check(value as Capabilities),
      ),
    ),
    ...platformExtentRules.map((rule) =>
      onStruct(
        struct,
        rule.id,
        (value, { platform }) => rule.check({ platform, capabilities: value as Capabilities }),
        rule.severity,
      ),
    ),
  );
}

export const surfaceCapabilities = combine(
  capabilityRulesFor(VkSurfaceCapabilitiesKHR),
  {
    profile: Object.entries(GUARANTEES).map(([member, check]) => ({
      id: `GUARANTEE-${VkSurfaceCapabilitiesKHR.name}-${member}`,
      entity: VkSurfaceCapabilitiesKHR.name,
      path: `capabilities.${member}`,
      check: ({ capabilities }) => check(capabilities ?? {}),
    })),
  },
  { profile: platformExtentRules },
);
