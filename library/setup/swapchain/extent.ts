import type { VkExtent2D, VkSurfaceTransformFlagBitsKHR } from '../../../generated/index.js';
import { clampedExtent, isSideways, sameExtent, turnedExtent } from '../../profile/extents.js';
import {
  isEmptyExtent,
  isSpecialExtent,
  SPECIAL_EXTENT,
  type PresentScaling,
} from '../../profile/surface-profile.js';
import { Refusal, type ChoiceContext } from './choice.js';
import { extentText } from '../../common/wording.js';

const ONE_PIXEL = { width: 1, height: 1 };

/** `scaled` is given if the swapchain is to be scaled, which frees it from the window's size. */
export function chooseExtent(
  context: ChoiceContext,
  preTransform: VkSurfaceTransformFlagBitsKHR,
  scaled: PresentScaling | undefined,
): VkExtent2D {
  const { profile, preferences, note } = context;
  const { currentExtent, minImageExtent, maxImageExtent } = profile.capabilities ?? {};
  const current = unlessSpecial(currentExtent);
  const preferred = unlessSpecial(preferences.extent && rounded(preferences.extent));
  const min = unlessSpecial(scaled?.minScaledImageExtent) ?? minImageExtent ?? ONE_PIXEL;
  const max = unlessSpecial(scaled?.maxScaledImageExtent) ?? maxImageExtent ?? SPECIAL_EXTENT;
  const only = sameExtent(min, max) ? unlessSpecial(min) : undefined;
  const wanted = scaled ? (preferred ?? current ?? only) : (current ?? preferred ?? only);

  const empty = [current, maxImageExtent, wanted].find(isEmptyExtent);
  if (empty) {
    throw new Refusal(
      'zero-extent',
      `The window is ${extentText(empty)}, as when minimised. Wait until the window has a size.`,
    );
  }
  if (min.width > max.width || min.height > max.height) {
    throw new Refusal(
      'invalid-capabilities',
      `The surface's minimum extent, ${extentText(min)}, exceeds its maximum, ${extentText(max)}.`,
    );
  }
  if (!wanted) {
    const cause = currentExtent ? 'takes its size from the swapchain' : 'has no known size';
    throw new Refusal('extent-needed', `The surface ${cause}. Pass the window's size as extent.`);
  }
  if (!current && !maxImageExtent) {
    note(`The surface's extents are unknown, so ${extentText(wanted)} may not be supported.`);
  } else if (preferred && !sameExtent(preferred, wanted)) {
    note(
      `The window is ${extentText(wanted)}, so that size is used in place of ${extentText(preferred)}.`,
    );
  }

  // A window's size is given as the user sees it, and pre-rotated images match the panel.
  const rotated = isSideways(preTransform) ? turnedExtent(wanted) : wanted;
  const extent = clampedExtent(rotated, min, max);
  if (!sameExtent(extent, rotated)) {
    const range = only ? `only ${extentText(only)}` : `${extentText(min)} to ${extentText(max)}`;
    note(
      `The extent is ${extentText(extent)}, not ${extentText(rotated)}: the surface supports ${range}.`,
    );
  } else if (!sameExtent(rotated, wanted)) {
    note(
      `The extent is ${extentText(extent)}: width and height are swapped for the 90-degree rotation.`,
    );
  }
  return extent;
}

/** The special extent is no size, even when a caller passes it on as a preference. */
function unlessSpecial(extent: VkExtent2D | undefined): VkExtent2D | undefined {
  return isSpecialExtent(extent) ? undefined : extent;
}

function rounded({ width, height }: VkExtent2D): VkExtent2D {
  return { width: Math.round(width), height: Math.round(height) };
}
