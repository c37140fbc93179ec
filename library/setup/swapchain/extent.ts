import type { VkExtent2D, VkSurfaceTransformFlagBitsKHR } from '../../../generated/index.js';
import { clampedExtent, isSideways, sameExtent, turnedExtent } from '../../profile/extents.js';
import {
  isEmptyExtent,
  isSpecialExtent,
  SPECIAL_EXTENT,
  type PresentScaling,
} from '../../profile/surface-profile.js';
import { Refusal, type Choosing } from './choice.js';
import { extentText } from '../../common/wording.js';

const ONE_PIXEL = { width: 1, height: 1 };

/** `scaled` is given if the swapchain is to be scaled, which frees it from the window's size. */
export function chooseExtent(
  choosing: Choosing,
  preTransform: VkSurfaceTransformFlagBitsKHR,
  scaled: PresentScaling | undefined,
): VkExtent2D {
  const { profile, wishes, note } = choosing;
  const { currentExtent, minImageExtent, maxImageExtent } = profile.capabilities ?? {};
  const current = ordinary(currentExtent);
  const wished = ordinary(wishes.extent && rounded(wishes.extent));
  const least = ordinary(scaled?.minScaledImageExtent) ?? minImageExtent ?? ONE_PIXEL;
  const most = ordinary(scaled?.maxScaledImageExtent) ?? maxImageExtent ?? SPECIAL_EXTENT;
  const only = sameExtent(least, most) ? ordinary(least) : undefined;
  const wanted = scaled ? (wished ?? current ?? only) : (current ?? wished ?? only);

  const empty = [current, maxImageExtent, wanted].find(isEmptyExtent);
  if (empty) {
    throw new Refusal(
      'zero-extent',
      `The window is ${extentText(empty)}, as when minimised. Wait until it has a size.`,
    );
  }
  if (least.width > most.width || least.height > most.height) {
    throw new Refusal(
      'invalid-capabilities',
      `The surface's least extent, ${extentText(least)}, exceeds its greatest, ${extentText(most)}.`,
    );
  }
  if (!wanted) {
    const cause = currentExtent ? 'takes its size from the swapchain' : 'has no known size';
    throw new Refusal('extent-needed', `The surface ${cause}. Pass the window's size as extent.`);
  }
  if (!current && !maxImageExtent) {
    note(`The surface's extents are unknown, so it may not take ${extentText(wanted)}.`);
  } else if (wished && !sameExtent(wished, wanted)) {
    note(`The window is ${extentText(wanted)}, so that is used in place of ${extentText(wished)}.`);
  }

  // A window's size is given as the user sees it, and pre-rotated images lie as the panel does.
  const turned = isSideways(preTransform) ? turnedExtent(wanted) : wanted;
  const extent = clampedExtent(turned, least, most);
  if (!sameExtent(extent, turned)) {
    const range = only ? `only ${extentText(only)}` : `${extentText(least)} to ${extentText(most)}`;
    note(
      `The extent is ${extentText(extent)}, not ${extentText(turned)}: the surface takes ${range}.`,
    );
  } else if (!sameExtent(turned, wanted)) {
    note(`The extent is ${extentText(extent)}: width and height are swapped for the quarter turn.`);
  }
  return extent;
}

/** The special extent is no size, even when a caller passes it on as a wish. */
function ordinary(extent: VkExtent2D | undefined): VkExtent2D | undefined {
  return isSpecialExtent(extent) ? undefined : extent;
}

function rounded({ width, height }: VkExtent2D): VkExtent2D {
  return { width: Math.round(width), height: Math.round(height) };
}
