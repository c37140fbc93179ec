import {
  VkCompositeAlphaFlagBitsKHR,
  VkImageUsageFlagBits,
  VkSurfaceTransformFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  type VkExtent2D,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import type { Verdict } from '../../../../runtime/validation/rules.js';
import { wordList } from '../../../../runtime/validation/wording.js';
import { namesOf, extentText } from '../../../wording.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSharedMode,
  SURFACELESS_IMAGE_COUNT,
  type SurfaceProfile,
} from '../../../profile.js';
import { exceeds, hasSeveralBits, unofferedMode, unsupportedBits } from '../../conditions.js';
import { askProfile } from '../../layer/ask.js';
import { chainedMembers, combine, structRules, surfaceFacts } from '../../rule.js';
import { surfaceFormatName } from '../VK_KHR_surface/offers.js';

// What a surface allows of a new swapchain.

/** The modes that `VkSwapchainPresentModesCreateInfoEXT` names, if the chain has one. */
export function declaredModes(info: VkSwapchainCreateInfoKHR): VkPresentModeKHR[] | undefined {
  return chainedMembers<VkPresentModeKHR[]>(info, 'pPresentModes')[0];
}

/** The `scalingBehavior` of `VkSwapchainPresentScalingCreateInfoEXT`, or zero. */
export function scalingOf(info: VkSwapchainCreateInfoKHR): number {
  return chainedMembers<number>(info, 'scalingBehavior')[0] ?? 0;
}

/** A `VkImageUsageFlags2CreateInfoKHR` takes the place of `imageUsage`. */
export function usageOf(info: VkSwapchainCreateInfoKHR): number {
  const [wide] = chainedMembers<bigint>(info, 'usage');
  return wide === undefined ? info.imageUsage : Number(BigInt.asUintN(31, wide));
}

export function outsideExtents(
  extent: VkExtent2D,
  min: VkExtent2D | undefined,
  max: VkExtent2D | undefined,
  whose: string,
): Verdict {
  if (!(min && exceeds(min, extent)) && !(max && exceeds(extent, max))) return false;
  const limits = [min && `at least ${extentText(min)}`, max && `at most ${extentText(max)}`];
  const message = `it is ${extentText(extent)}, and ${whose} takes ${limits.filter(Boolean).join(' and ')}`;
  return { path: 'imageExtent', message };
}

/** A swapchain that declares its modes may go by their own image counts, where those are wider. */
function imageCounts(info: VkSwapchainCreateInfoKHR, surface: SurfaceProfile) {
  const { minImageCount = 0, maxImageCount } = surface.capabilities ?? {};
  const own = declaredModes(info) && detailsForMode(surface, info.presentMode);
  const least = Math.min(minImageCount, own?.minImageCount ?? Infinity);
  const most = Math.max(
    maxImageCount || Infinity,
    own?.maxImageCount === 0 ? Infinity : (own?.maxImageCount ?? 0),
  );
  return { least: least === SURFACELESS_IMAGE_COUNT ? 0 : least, most };
}

function notOneOf(bits: Readonly<Record<string, number>>, bit: number, supported?: number) {
  if (supported === undefined || (bit & supported && !hasSeveralBits(bit))) return false;
  return `it is ${namesOf(bits, bit)}, and must be one of the bits that the surface supports: ${namesOf(bits, supported)}`;
}

export const swapchainSurfaceLimits = combine(
  surfaceFacts(VkSwapchainCreateInfoKHR, ({ surface }, call) => askProfile(call, surface)),
  structRules(VkSwapchainCreateInfoKHR, {
    'surface-01270': (_, { queueFamilySupport }) =>
      queueFamilySupport?.includes(true) === false &&
      'no queue family of the physical device can present to it',

    'minImageCount-01272'(info, surface) {
      const { most } = imageCounts(info, surface);
      return (
        info.minImageCount > most &&
        `it is ${info.minImageCount}, and the surface takes at most ${most}`
      );
    },

    'presentMode-02839'(info, surface) {
      const { least } = imageCounts(info, surface);
      if (isSharedMode(info.presentMode) || info.minImageCount >= least) return false;
      const message = `it is ${info.minImageCount}, and the surface takes at least ${least}`;
      return { path: 'minImageCount', message };
    },

    'imageFormat-01273'({ imageFormat: format, imageColorSpace: colorSpace }, { formats }) {
      if (!formats) return false;
      const sameFormat = formats.filter((offered) => offered.format === format);
      if (sameFormat.some((offered) => offered.colorSpace === colorSpace)) return false;
      const offers = new Set([...sameFormat, ...formats].map(surfaceFormatName));
      return `it is ${surfaceFormatName({ format, colorSpace })}, and the surface offers ${wordList([...offers], 'and') || 'no format'}`;
    },

    'pNext-07781': (info, { capabilities: { minImageExtent, maxImageExtent } = {} }) =>
      scalingOf(info) === 0 &&
      outsideExtents(info.imageExtent, minImageExtent, maxImageExtent, 'the surface'),

    'imageExtent-01689': ({ imageExtent }) =>
      isEmptyExtent(imageExtent) &&
      `it is ${extentText(imageExtent)}, and both sides must be positive: if the window is minimised, wait`,

    'imageArrayLayers-01275'({ imageArrayLayers: layers }, { capabilities }) {
      const most = capabilities?.maxImageArrayLayers ?? Infinity;
      if (layers === 0) return 'it is 0, and must be at least 1';
      return layers > most && `it is ${layers}, and the surface takes at most ${most}`;
    },

    'presentMode-01427'(info, { capabilities }) {
      if (isSharedMode(info.presentMode)) return false;
      const supported = capabilities?.supportedUsageFlags;
      const message = unsupportedBits(VkImageUsageFlagBits, usageOf(info), supported);
      return message && { path: 'imageUsage', message };
    },

    'preTransform-01279': ({ preTransform }, { capabilities }) =>
      notOneOf(VkSurfaceTransformFlagBitsKHR, preTransform, capabilities?.supportedTransforms),

    'compositeAlpha-01280': ({ compositeAlpha }, { capabilities }) =>
      notOneOf(VkCompositeAlphaFlagBitsKHR, compositeAlpha, capabilities?.supportedCompositeAlpha),

    'presentMode-01281': ({ presentMode }, { presentModes }) =>
      unofferedMode(presentMode, presentModes),
  }),
);
