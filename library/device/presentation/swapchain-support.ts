import type { VkSwapchainCreateInfoKHR } from '../../../generated/index.js';
import { isExtentWithin } from '../../profile/extents.js';
import { isEmptyExtent, isSharedMode, isSpecialExtent } from '../../profile/surface-profile.js';
import type { SwapchainSettings } from './swapchain.js';
import type { SimulatedWindow } from './window.js';

/** More images than this are more than the device has memory for. */
export const MAX_SWAPCHAIN_IMAGES = 1024;

/** Whether the window can show such a swapchain. It shares no code with the validators. */
export function supportsSwapchain(
  window: SimulatedWindow,
  info: VkSwapchainCreateInfoKHR,
  settings: SwapchainSettings,
): boolean {
  const { formats, presentModes, sharedPresentSupportedUsageFlags } = window.profile;
  const capabilities = window.capabilities();
  const { compatibleModes } = window.details(info.presentMode);
  const usage = isSharedMode(info.presentMode)
    ? sharedPresentSupportedUsageFlags
    : capabilities.supportedUsageFlags;
  return (
    formats.some((f) => f.format === info.imageFormat && f.colorSpace === info.imageColorSpace) &&
    presentModes.includes(info.presentMode) &&
    settings.presentModes.every((m) => m === info.presentMode || compatibleModes.includes(m)) &&
    supportsCount(window, info) &&
    supportsExtent(window, info, settings) &&
    info.imageArrayLayers >= 1 &&
    info.imageArrayLayers <= capabilities.maxImageArrayLayers &&
    hasAll(usage, info.imageUsage) &&
    (info.preTransform & capabilities.supportedTransforms) !== 0 &&
    (info.compositeAlpha & capabilities.supportedCompositeAlpha) !== 0
  );
}

function hasAll(supported: number, wanted: number): boolean {
  return (wanted & ~supported) === 0;
}

/** A program may go by the counts of the surface or by those of its mode. */
function supportsCount(window: SimulatedWindow, info: VkSwapchainCreateInfoKHR): boolean {
  const { minImageCount: count, presentMode } = info;
  if (isSharedMode(presentMode)) return count === 1;
  return [window.capabilities(), window.capabilities(presentMode)].some(
    ({ minImageCount, maxImageCount }) =>
      count >= Math.max(minImageCount, 1) && count <= (maxImageCount || Infinity),
  );
}

function supportsExtent(
  window: SimulatedWindow,
  { imageExtent, presentMode }: VkSwapchainCreateInfoKHR,
  { scaling }: SwapchainSettings,
): boolean {
  if (isEmptyExtent(imageExtent) || isSpecialExtent(imageExtent)) return false;
  const { minImageExtent: min, maxImageExtent: max } = window.capabilities();
  // A resize can come between the query and this call. The swapchain is then born out of date.
  if (!scaling) return window.pinsExtents || isExtentWithin(imageExtent, min, max);

  const offered = window.details(presentMode).scaling;
  const { minScaledImageExtent: least, maxScaledImageExtent: greatest } = offered;
  return (
    hasAll(offered.supportedPresentScaling, scaling.behavior) &&
    hasAll(offered.supportedPresentGravityX, scaling.gravityX) &&
    hasAll(offered.supportedPresentGravityY, scaling.gravityY) &&
    isExtentWithin(imageExtent, isSpecialExtent(least) ? imageExtent : least, greatest)
  );
}
