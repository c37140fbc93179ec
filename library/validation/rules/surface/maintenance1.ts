import {
  findInChain,
  VkPresentGravityFlagBitsEXT,
  VkPresentScalingFlagBitsEXT,
  VkSurfaceCapabilities2KHR,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
  type VkExtent2D,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { extentText, namesOf } from '../../../common/wording.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSpecialExtent,
  type PresentScaling,
  type SurfaceProfile,
} from '../../../profile/surface-profile.js';
import type { LayerCall } from '../../call.js';
import {
  combine,
  commandRules,
  factsFor,
  structRule,
  structRules,
  type RuleSet,
} from '../../rule.js';
import { askProfile } from './ask-surface.js';
import { CAPABILITIES_2, needsInput, needsSurface } from './capabilities2.js';
import { exceeds, modeName, unofferedMode } from './conditions.js';
import { profileRules, queriedSurface } from './surfaces.js';

export const requires: Requires = ['VK_EXT_surface_maintenance1'];

type Member = keyof PresentScaling;

const MEMBERS: readonly Member[] = [
  'supportedPresentScaling',
  'supportedPresentGravityX',
  'supportedPresentGravityY',
  'minScaledImageExtent',
  'maxScaledImageExtent',
];

function shown(member: Member, value: number | VkExtent2D): string {
  if (typeof value !== 'number') return extentText(value);
  const isScaling = member === 'supportedPresentScaling';
  return namesOf(isScaling ? VkPresentScalingFlagBitsEXT : VkPresentGravityFlagBitsEXT, value);
}

/** Scaling can only widen the range of extents. */
function narrowsExtents(
  member: Member,
  scaling: PresentScaling,
  { minImageExtent: min, maxImageExtent: max }: SurfaceProfile['capabilities'] = {},
): string[] {
  const extent = scaling[member];
  if (typeof extent !== 'object' || isSpecialExtent(extent)) return [];
  // Real drivers leave the extents zero where they cannot scale.
  if (!scaling.supportedPresentScaling && isEmptyExtent(extent)) return [];
  const found = `${member} is ${extentText(extent)}, but must be`;
  if (member === 'minScaledImageExtent') {
    return min && exceeds(extent, min)
      ? [`${found} at most minImageExtent, ${extentText(min)}`]
      : [];
  }
  return max && exceeds(max, extent)
    ? [`${found} at least maxImageExtent, ${extentText(max)}`]
    : [];
}

function differsFromCompatibleModes(
  member: Member,
  profile: SurfaceProfile,
  mode: VkPresentModeKHR | undefined,
): string[] {
  const details = detailsForMode(profile, mode);
  const own = details?.scaling?.[member];
  if (!details || own === undefined) return [];
  return (details.compatibleModes ?? []).flatMap((compatible) => {
    const other = detailsForMode(profile, compatible)?.scaling?.[member];
    if (other === undefined || shown(member, other) === shown(member, own)) return [];
    return `${member} is ${shown(member, own)} in ${modeName(details.presentMode)}, but must equal that of the compatible ${modeName(compatible)}, ${shown(member, other)}`;
  });
}

function queriedMode(call: LayerCall | undefined): VkPresentModeKHR | undefined {
  const info = call?.argsOf(CAPABILITIES_2)?.pSurfaceInfo;
  return info && findInChain(info, VkSurfacePresentModeEXT)?.presentMode;
}

function scalingGuarantee(member: Member): RuleSet {
  const entity = VkSurfacePresentScalingCapabilitiesEXT.name;
  const id = `GUARANTEE-${entity}-${member}`;
  const check = (profile: SurfaceProfile) =>
    (profile.presentModeDetails ?? []).flatMap(({ presentMode, scaling = {} }, index) =>
      [
        ...narrowsExtents(member, scaling, profile.capabilities),
        ...differsFromCompatibleModes(member, profile, presentMode),
      ].map((message) => ({ path: `presentModeDetails[${index}].scaling.${member}`, message })),
    );
  return combine(
    profileRules({ id, entity, path: 'presentModeDetails', check }),
    structRule(VkSurfacePresentScalingCapabilitiesEXT, {
      id,
      check(scaling, { surface = {}, head, call }) {
        const capabilities = head(VkSurfaceCapabilities2KHR)?.surfaceCapabilities;
        return [
          ...narrowsExtents(member, scaling, capabilities ?? surface.capabilities),
          ...differsFromCompatibleModes(member, surface, queriedMode(call)),
        ];
      },
    }),
  );
}

const profileOfQuery = (_: unknown, call: LayerCall) => ({
  surface: askProfile(call, queriedSurface(call)),
});

export default combine(
  factsFor(VkSurfacePresentModeEXT, profileOfQuery),
  factsFor(VkSurfacePresentScalingCapabilitiesEXT, profileOfQuery),
  ...MEMBERS.map(scalingGuarantee),
  structRules(VkSurfacePresentModeEXT, {
    'presentMode-07780': ({ presentMode }, { surface }) =>
      unofferedMode('presentMode', presentMode, surface?.presentModes),
  }),
  commandRules(CAPABILITIES_2, {
    'pNext-07776': needsInput(VkSurfacePresentModeCompatibilityEXT, VkSurfacePresentModeEXT),
    'pNext-07777': needsInput(VkSurfacePresentScalingCapabilitiesEXT, VkSurfacePresentModeEXT),
    'pNext-07778': needsSurface(VkSurfacePresentModeCompatibilityEXT),
    'pNext-07779': needsSurface(VkSurfacePresentScalingCapabilitiesEXT),
  }),
);
