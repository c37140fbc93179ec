import { VkSurfaceTransformFlagBitsKHR, type VkExtent2D } from '../../generated/index.js';
import { isEmptyExtent, isSpecialExtent, SPECIAL_EXTENT, type PresentScaling } from '../profile.js';
import { clamp, Refusal, type Choosing } from './choice.js';
import { nameOf, sizeOf } from '../words.js';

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
  const only = isSame(least, most) ? ordinary(least) : undefined;
  const wanted = scaled ? (wished ?? current ?? only) : (current ?? wished ?? only);

  const empty = [current, maxImageExtent, wanted].find(isEmptyExtent);
  if (empty) {
    throw new Refusal(
      'zero-extent',
      `The window is ${sizeOf(empty)}, as when minimised. Wait until it has a size.`,
    );
  }
  if (least.width > most.width || least.height > most.height) {
    throw new Refusal(
      'invalid-capabilities',
      `The surface's least extent, ${sizeOf(least)}, exceeds its greatest, ${sizeOf(most)}.`,
    );
  }
  if (!wanted) {
    const cause = currentExtent ? 'takes its size from the swapchain' : 'has no known size';
    throw new Refusal('extent-needed', `The surface ${cause}. Pass the window's size as extent.`);
  }
  if (!current && !maxImageExtent) {
    note(`The surface's extents are unknown, so it may not take ${sizeOf(wanted)}.`);
  } else if (wished && !isSame(wished, wanted)) {
    note(`The window is ${sizeOf(wanted)}, so that is used in place of ${sizeOf(wished)}.`);
  }

  // A window's size is given as the user sees it, and pre-rotated images lie as the panel does.
  const isTurned = /ROTATE_(90|270)/.test(nameOf(VkSurfaceTransformFlagBitsKHR, preTransform));
  const turned = isTurned ? { width: wanted.height, height: wanted.width } : wanted;
  const extent = {
    width: clamp(turned.width, least.width, most.width),
    height: clamp(turned.height, least.height, most.height),
  };
  if (!isSame(extent, turned)) {
    const range = only ? `only ${sizeOf(only)}` : `${sizeOf(least)} to ${sizeOf(most)}`;
    note(`The extent is ${sizeOf(extent)}, not ${sizeOf(turned)}: the surface takes ${range}.`);
  } else if (!isSame(turned, wanted)) {
    note(`The extent is ${sizeOf(extent)}: width and height are swapped for the quarter turn.`);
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

function isSame(a: VkExtent2D, b: VkExtent2D): boolean {
  return a.width === b.width && a.height === b.height;
}
