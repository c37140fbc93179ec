import {
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  VK_FORMAT_B8G8R8A8_SRGB,
  VK_FORMAT_B8G8R8A8_UNORM,
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  type VkExtent2D,
  type VkPresentModeKHR,
  type VkSurfaceCapabilitiesKHR,
} from '../../../generated/index.js';
import { clampedExtent, greatestExtent, leastExtent, sameExtent } from '../../profile/extents.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSharedMode,
  isSpecialExtent,
  SPECIAL_EXTENT,
  type PresentModeDetails,
  type PresentScaling,
  type SurfaceProfile,
} from '../../profile/surface-profile.js';
import { TYPICAL_PLATFORMS, WINDOW_SYSTEMS, type WindowSystem } from './platforms.js';

export interface CompleteProfile extends Required<Omit<SurfaceProfile, 'formatVersion'>> {
  capabilities: VkSurfaceCapabilitiesKHR;
}

export interface CompleteDetails extends Required<PresentModeDetails> {
  scaling: Required<PresentScaling>;
}

type Capabilities = Partial<VkSurfaceCapabilitiesKHR>;

/** The size of a window whose profile does not give one. */
export const DEFAULT_EXTENT: VkExtent2D = { width: 1280, height: 720 };
const SMALLEST: VkExtent2D = { width: 1, height: 1 };
const LARGEST: VkExtent2D = { width: 16384, height: 16384 };

/** A copy that keeps every known value, right or wrong, and fills in the rest to break no rule. */
export function completeProfile(given: SurfaceProfile): CompleteProfile {
  const profile = structuredClone(given);
  const { capabilities: known = {}, presentModeDetails = [] } = profile;
  const platform = WINDOW_SYSTEMS.has(profile.platform ?? '')
    ? (profile.platform ?? '')
    : TYPICAL_PLATFORMS[kindOfExtents(known)];
  const transforms =
    known.supportedTransforms ??
    VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR | (known.currentTransform ?? 0);
  const capabilities = {
    minImageCount: known.minImageCount ?? Math.min(2, known.maxImageCount || 2),
    maxImageCount: known.maxImageCount ?? 0,
    ...completeExtents(known, presentModeDetails, WINDOW_SYSTEMS.get(platform)),
    maxImageArrayLayers: known.maxImageArrayLayers ?? 1,
    supportedTransforms: transforms,
    currentTransform:
      known.currentTransform ?? (transforms & -transforms || VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR),
    supportedCompositeAlpha: known.supportedCompositeAlpha ?? VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
    supportedUsageFlags: known.supportedUsageFlags ?? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  };
  const presentModes = profile.presentModes ?? [
    ...new Set([
      VK_PRESENT_MODE_FIFO_KHR,
      ...(platform === 'VK_KHR_wayland_surface' ? [VK_PRESENT_MODE_MAILBOX_KHR] : []),
      ...presentModeDetails.flatMap((mode) => [mode.presentMode, ...(mode.compatibleModes ?? [])]),
    ]),
  ];
  return {
    platform,
    capabilities,
    formats:
      profile.formats ??
      [VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM].map((format) => ({
        format,
        colorSpace: VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
      })),
    presentModes,
    queueFamilySupport: profile.queueFamilySupport ?? [true],
    supportedSurfaceCounters: profile.supportedSurfaceCounters ?? 0,
    sharedPresentSupportedUsageFlags:
      profile.sharedPresentSupportedUsageFlags ?? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
    supportsProtected: profile.supportsProtected ?? false,
    fullScreenExclusiveSupported: profile.fullScreenExclusiveSupported ?? false,
    presentModeDetails,
  };
}

/** What a mode offers. Unknown scaling is that of a mode it is compatible with, or else none. */
export function completeDetails(profile: CompleteProfile, mode: VkPresentModeKHR): CompleteDetails {
  const { capabilities } = profile;
  const known = detailsForMode(profile, mode);
  const kin = [...linkedModes(profile, mode)].map((other) => detailsForMode(profile, other));
  const scalingOf = <Key extends keyof PresentScaling>(key: Key) =>
    kin.map((details) => details?.scaling?.[key]).find((value) => value !== undefined);
  const usual = isSharedMode(mode) ? { minImageCount: 1, maxImageCount: 1 } : capabilities;
  const minImageCount =
    known?.minImageCount ?? Math.min(usual.minImageCount, known?.maxImageCount || Infinity);
  return {
    presentMode: mode,
    minImageCount,
    maxImageCount:
      known?.maxImageCount ??
      (usual.maxImageCount && Math.max(usual.maxImageCount, known?.minImageCount ?? 0)),
    compatibleModes: known?.compatibleModes ?? [mode],
    scaling: {
      supportedPresentScaling: scalingOf('supportedPresentScaling') ?? 0,
      supportedPresentGravityX: scalingOf('supportedPresentGravityX') ?? 0,
      supportedPresentGravityY: scalingOf('supportedPresentGravityY') ?? 0,
      minScaledImageExtent: scalingOf('minScaledImageExtent') ?? capabilities.minImageExtent,
      maxScaledImageExtent: scalingOf('maxScaledImageExtent') ?? capabilities.maxImageExtent,
    },
  };
}

/** The mode, then all that compatibility leads to in either direction, nearest first. */
function linkedModes({ presentModeDetails }: CompleteProfile, mode: VkPresentModeKHR) {
  const linked = new Set([mode]);
  for (const reached of linked) {
    for (const { presentMode, compatibleModes = [] } of presentModeDetails) {
      if (presentMode === reached) for (const other of compatibleModes) linked.add(other);
      else if (compatibleModes.includes(reached)) linked.add(presentMode);
    }
  }
  return linked;
}

function kindOfExtents(known: Capabilities): WindowSystem['extents'] {
  const { currentExtent, minImageExtent: min, maxImageExtent: max } = known;
  if (isSpecialExtent(currentExtent)) return 'special';
  if (min && max && sameExtent(min, max)) return 'exact';
  return currentExtent ? 'ranged' : 'special';
}

/** The range of images must lie within each range of scaled images that is known. */
function defaultRange(details: readonly PresentModeDetails[]) {
  const known = (key: 'minScaledImageExtent' | 'maxScaledImageExtent') =>
    details
      .flatMap(({ scaling }) => scaling?.[key] ?? [])
      .filter((extent) => !isSpecialExtent(extent) && !isEmptyExtent(extent));
  return {
    smallest: known('minScaledImageExtent').reduce(greatestExtent, SMALLEST),
    largest: known('maxScaledImageExtent').reduce(leastExtent, LARGEST),
  };
}

function completeExtents(
  known: Capabilities,
  details: readonly PresentModeDetails[],
  system: WindowSystem | undefined,
) {
  const { minImageExtent: min, maxImageExtent: max } = known;
  const { smallest, largest } = defaultRange(details);
  const isExact = system?.extents === 'exact';
  const fitted = clampedExtent(
    DEFAULT_EXTENT,
    min ?? leastExtent(smallest, max ?? smallest),
    max ?? largest,
  );
  const size = isExact && !(min && max) ? (min ?? max ?? fitted) : fitted;
  const currentExtent =
    known.currentExtent ?? (system?.extents === 'special' ? SPECIAL_EXTENT : size);
  const hasSize = !isSpecialExtent(currentExtent);
  const inside = hasSize ? currentExtent : size;
  return {
    currentExtent,
    minImageExtent: min ?? (isExact && hasSize ? inside : leastExtent(smallest, inside)),
    maxImageExtent: max ?? (isExact && hasSize ? inside : greatestExtent(largest, inside)),
  };
}
