import {
  findInChain,
  VkPresentGravityFlagBitsEXT,
  VkPresentScalingFlagBitsEXT,
  VkSurfaceCapabilities2KHR,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
  type VkExtent2D,
  type VkPhysicalDeviceSurfaceInfo2KHR,
  type VkPresentModeKHR,
} from '../../../generated/index.js';
import type { LayerCall } from '../../../runtime/validation/rules.js';
import { namesOf, extentText } from '../../wording.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSpecialExtent,
  type PresentScaling,
  type SurfaceProfile,
} from '../../profile.js';
import { exceeds, modeName, unofferedMode } from '../conditions.js';
import { askProfile } from '../layer/ask.js';
import { queriedSurface } from '../layer/objects.js';
import {
  callRules,
  combine,
  headOf,
  onStruct,
  structRules,
  surfaceFacts,
  type Rules,
} from '../rule.js';
import { CAPABILITIES_2, needsInput, needsSurface } from './VK_KHR_get_surface_capabilities2.js';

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
  const found = `it is ${extentText(extent)}, and must be`;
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
    return `it is ${shown(member, own)} in ${modeName(details.presentMode)}, and must equal that of the compatible ${modeName(compatible)}, ${shown(member, other)}`;
  });
}

function queriedMode(call: LayerCall | undefined): VkPresentModeKHR | undefined {
  const info = call?.args.pSurfaceInfo as VkPhysicalDeviceSurfaceInfo2KHR | undefined;
  return info && findInChain(info, VkSurfacePresentModeEXT)?.presentMode;
}

function scalingGuarantee(member: Member): Rules {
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
    { profile: [{ id, entity, path: 'presentModeDetails', check }] },
    onStruct(VkSurfacePresentScalingCapabilitiesEXT, id, (scaling, surface, place) => {
      const capabilities = headOf(place, VkSurfaceCapabilities2KHR)?.surfaceCapabilities;
      return [
        ...narrowsExtents(member, scaling, capabilities ?? surface.capabilities),
        ...differsFromCompatibleModes(member, surface, queriedMode(place.call)),
      ];
    }),
  );
}

const profileOfQuery = (_: unknown, call: LayerCall) => askProfile(call, queriedSurface(call));

export const surfaceMaintenance1 = combine(
  surfaceFacts(VkSurfacePresentModeEXT, profileOfQuery),
  surfaceFacts(VkSurfacePresentScalingCapabilitiesEXT, profileOfQuery),
  ...MEMBERS.map(scalingGuarantee),
  structRules(VkSurfacePresentModeEXT, {
    'presentMode-07780': ({ presentMode }, { presentModes }) =>
      unofferedMode(presentMode, presentModes),
  }),
  callRules(CAPABILITIES_2, {
    'pNext-07776': needsInput(VkSurfacePresentModeCompatibilityEXT, VkSurfacePresentModeEXT),
    'pNext-07777': needsInput(VkSurfacePresentScalingCapabilitiesEXT, VkSurfacePresentModeEXT),
    'pNext-07778': needsSurface(VkSurfacePresentModeCompatibilityEXT),
    'pNext-07779': needsSurface(VkSurfacePresentScalingCapabilitiesEXT),
  }),
);
