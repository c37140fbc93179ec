import { VK_SHARING_MODE_CONCURRENT, VK_SHARING_MODE_EXCLUSIVE } from '../../../generated/index.js';
import { assertProfile, type SurfaceProfile } from '../../profile/surface-profile.js';
import {
  Refusal,
  type ChoiceContext,
  type ChosenCreateInfo,
  type SwapchainChoice,
} from './choice.js';
import { chooseAlpha, chooseTransform } from './composition.js';
import { chooseExtent } from './extent.js';
import { chooseFormat } from './format.js';
import { chooseArrayLayers, chooseImageCount } from './image-count.js';
import { chooseMaintenance } from './maintenance.js';
import { choosePresentMode } from './present-mode.js';
import { chooseUsage } from './usage.js';
import { assertPreferences, type SwapchainWishes } from './preferences.js';

/** The valid swapchain that is nearest to `wishes`, or the reason why there is none. */
export function chooseSwapchain(
  profile: SurfaceProfile,
  wishes: SwapchainWishes = {},
): SwapchainChoice {
  assertProfile('chooseSwapchain: the first argument', profile);
  assertPreferences(wishes);
  const notes: string[] = [];
  try {
    const createInfo = chooseCreateInfo({
      profile,
      preferences: wishes,
      note: (text) => notes.push(text),
    });
    return { ok: true, createInfo, notes };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ok: false, reason: error.reason, message: error.message };
  }
}

function chooseCreateInfo(context: ChoiceContext): ChosenCreateInfo {
  const sharing = chooseSharing(context);
  const { format, colorSpace } = chooseFormat(context);
  const presentMode = choosePresentMode(context);
  const { modes, scaled, pNext } = chooseMaintenance(context, presentMode);
  const preTransform = chooseTransform(context);
  return {
    pNext,
    flags: 0,
    minImageCount: chooseImageCount(context, modes),
    imageFormat: format,
    imageColorSpace: colorSpace,
    imageArrayLayers: chooseArrayLayers(context),
    imageUsage: chooseUsage(context, presentMode, format),
    ...sharing,
    preTransform,
    compositeAlpha: chooseAlpha(context),
    presentMode,
    clipped: true,
    // Last, so that nobody is told to wait for a window that could never be presented to.
    imageExtent: chooseExtent(context, preTransform, scaled),
  };
}

function chooseSharing({ profile, preferences, note }: ChoiceContext) {
  const support = profile.queueFamilySupport;
  if (support && !support.includes(true)) {
    throw new Refusal(
      'no-present-queue',
      'No queue family of this device can present to the surface.',
    );
  }
  const families = [...new Set(preferences.queueFamilies)].filter((index) => {
    const exists = index < (support?.length ?? Infinity);
    if (!exists) note(`The device has no queue family ${index}, so that index is left out.`);
    return exists;
  });
  return families.length > 1
    ? { imageSharingMode: VK_SHARING_MODE_CONCURRENT, pQueueFamilyIndices: families }
    : { imageSharingMode: VK_SHARING_MODE_EXCLUSIVE, pQueueFamilyIndices: [] };
}
