import {
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_STORAGE_BIT,
  VkFormat,
  VkImageUsageFlagBits,
  type VkImageUsageFlags,
  type VkPresentModeKHR,
} from '../../../generated/index.js';
import { isSharedMode, type SurfaceProfile } from '../../profile/surface-profile.js';
import type { ChoiceContext } from './choice.js';
import type { SwapchainWishes } from './preferences.js';
import { nameOf, namesOf } from '../../common/wording.js';

export function requiredUsage(preferences: SwapchainWishes): VkImageUsageFlags {
  return preferences.usage ?? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
}

export function supportedUsage(
  profile: SurfaceProfile,
  mode: VkPresentModeKHR,
): VkImageUsageFlags | undefined {
  return isSharedMode(mode)
    ? profile.sharedPresentSupportedUsageFlags
    : profile.capabilities?.supportedUsageFlags;
}

/** A surface lists usage for all its formats at once, yet few devices can store to an sRGB one. */
export function incompatibleUsage(format: VkFormat): VkImageUsageFlags {
  return nameOf(VkFormat, format).includes('_SRGB') ? VK_IMAGE_USAGE_STORAGE_BIT : 0;
}

/** `mode` was chosen to support the required usage, as far as the profile tells. */
export function chooseUsage(
  { profile, preferences, note }: ChoiceContext,
  mode: VkPresentModeKHR,
  format: VkFormat,
): VkImageUsageFlags {
  const required = requiredUsage(preferences);
  const optional = (preferences.optionalUsage ?? 0) & ~required;
  // Every surface supports COLOR_ATTACHMENT, in every mode.
  const supported = supportedUsage(profile, mode) ?? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  const incompatible = incompatibleUsage(format);
  const noteOn = (flags: number, text: string) => {
    if (flags) note(`${namesOf(VkImageUsageFlagBits, flags)} ${text}.`);
  };

  noteOn(required & ~supported, 'is required, and whether the surface supports it is unknown');
  noteOn(
    required & incompatible,
    `is required, but few devices support it with ${nameOf(VkFormat, format)}`,
  );
  noteOn(optional & ~supported, 'is left out, as the surface does not list it');
  noteOn(
    optional & supported & incompatible,
    'is left out, as few devices support it with an sRGB format',
  );
  return (required | (optional & supported & ~incompatible)) >>> 0;
}
