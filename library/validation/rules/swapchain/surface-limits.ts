import {
  VkCompositeAlphaFlagBitsKHR,
  VkImageUsageFlagBits,
  VkSurfaceTransformFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  type VkExtent2D,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { extentText, namesOf, wordList } from '../../../common/wording.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSharedMode,
  SURFACELESS_IMAGE_COUNT,
  type SurfaceProfile,
} from '../../../profile/surface-profile.js';
import { combine, factsFor, structRules, type Verdict } from '../../rule.js';
import { askProfile } from '../surface/ask-surface.js';
import { exceeds, hasSeveralBits, unofferedMode, unsupportedBits } from '../surface/conditions.js';
import { surfaceFormatName } from '../surface/offers.js';
import { declaredModes, scalingOf, usageOf } from './create-info.js';

export const requires: Requires = ['VkSwapchainCreateInfoKHR', 'VkImageUsageFlagBits'];

// What a surface allows of a new swapchain.

export function outsideExtents(
  extent: VkExtent2D,
  min: VkExtent2D | undefined,
  max: VkExtent2D | undefined,
  whose: string,
): Verdict {
  if (!(min && exceeds(min, extent)) && !(max && exceeds(extent, max))) return false;
  const limits = [min && `at least ${extentText(min)}`, max && `at most ${extentText(max)}`];
  const message = `imageExtent is ${extentText(extent)}, but ${whose} takes ${limits.filter(Boolean).join(' and ')}`;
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

function notOneOf(
  member: string,
  bits: Readonly<Record<string, number>>,
  bit: number,
  supported?: number,
) {
  if (supported === undefined || (bit & supported && !hasSeveralBits(bit))) return false;
  return `${member} is ${namesOf(bits, bit)}, but must be one of the bits that the surface supports: ${namesOf(bits, supported)}`;
}

export default combine(
  factsFor(VkSwapchainCreateInfoKHR, (info, call) => ({ surface: askProfile(call, info.surface) })),
  structRules(VkSwapchainCreateInfoKHR, {
    'surface-01270': (_, { surface }) =>
      surface?.queueFamilySupport?.includes(true) === false &&
      'no queue family of the physical device can present to the surface',

    'minImageCount-01272'(info, { surface = {} }) {
      const { most } = imageCounts(info, surface);
      return (
        info.minImageCount > most &&
        `minImageCount is ${info.minImageCount}, but the surface takes at most ${most}`
      );
    },

    'presentMode-02839'(info, { surface = {} }) {
      const { least } = imageCounts(info, surface);
      if (isSharedMode(info.presentMode) || info.minImageCount >= least) return false;
      const message = `minImageCount is ${info.minImageCount}, but the surface takes at least ${least}`;
      return { path: 'minImageCount', message };
    },

    'imageFormat-01273'({ imageFormat: format, imageColorSpace: colorSpace }, { surface }) {
      const formats = surface?.formats;
      if (!formats) return false;
      const sameFormat = formats.filter((offered) => offered.format === format);
      if (sameFormat.some((offered) => offered.colorSpace === colorSpace)) return false;
      const offers = new Set([...sameFormat, ...formats].map(surfaceFormatName));
      return `imageFormat is ${surfaceFormatName({ format, colorSpace })}, but the surface offers ${wordList([...offers], 'and') || 'no format'}`;
    },

    'pNext-07781'(info, { surface }) {
      const { minImageExtent: min, maxImageExtent: max } = surface?.capabilities ?? {};
      return scalingOf(info) === 0 && outsideExtents(info.imageExtent, min, max, 'the surface');
    },

    'imageExtent-01689': ({ imageExtent }) =>
      isEmptyExtent(imageExtent) &&
      `imageExtent is ${extentText(imageExtent)}, but both sides must be positive. If the window is minimised, wait`,

    'imageArrayLayers-01275'({ imageArrayLayers: layers }, { surface }) {
      const most = surface?.capabilities?.maxImageArrayLayers ?? Infinity;
      if (layers === 0) return 'imageArrayLayers is 0, but must be at least 1';
      return (
        layers > most && `imageArrayLayers is ${layers}, but the surface takes at most ${most}`
      );
    },

    'presentMode-01427'(info, { surface }) {
      if (isSharedMode(info.presentMode)) return false;
      const supported = surface?.capabilities?.supportedUsageFlags;
      const message = unsupportedBits('imageUsage', VkImageUsageFlagBits, usageOf(info), supported);
      return message && { path: 'imageUsage', message };
    },

    'preTransform-01279': ({ preTransform }, { surface }) =>
      notOneOf(
        'preTransform',
        VkSurfaceTransformFlagBitsKHR,
        preTransform,
        surface?.capabilities?.supportedTransforms,
      ),

    'compositeAlpha-01280': ({ compositeAlpha }, { surface }) =>
      notOneOf(
        'compositeAlpha',
        VkCompositeAlphaFlagBitsKHR,
        compositeAlpha,
        surface?.capabilities?.supportedCompositeAlpha,
      ),

    'presentMode-01281': ({ presentMode }, { surface }) =>
      unofferedMode('presentMode', presentMode, surface?.presentModes),
  }),
);
