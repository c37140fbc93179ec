import {
  extensions,
  VK_PRESENT_MODE_MAILBOX_KHR,
  type ExtensionName,
  type VkSurfaceCapabilitiesKHR,
} from '../../../../generated/index.js';
import type { OrAbsent } from '../../../common/names.js';
import { extentText } from '../../../common/wording.js';
import { isSpecialExtent, type SurfaceProfile } from '../../../profile/surface-profile.js';
import type { Verdict } from '../../rule.js';
import { differs, modeList } from './conditions.js';
import type { ProfileRule } from './surfaces.js';

// What each window system adds. These are warnings, because shipping drivers break them.

type ExtentCheck = (capabilities: Partial<VkSurfaceCapabilitiesKHR>) => Verdict;
type ExtentChecks = { readonly [Member in keyof VkSurfaceCapabilitiesKHR]?: ExtentCheck };

const setBySwapchain: ExtentCheck = ({ currentExtent: current }) =>
  current &&
  !isSpecialExtent(current) &&
  `currentExtent is ${extentText(current)}, but should be 0xFFFFFFFF on both sides: here the swapchain sets the size`;

const setByWindow: ExtentCheck = ({ currentExtent }) =>
  isSpecialExtent(currentExtent) &&
  "currentExtent is 0xFFFFFFFF on both sides, but should be the window's size";

const onePixel: ExtentCheck = ({ minImageExtent: min }) =>
  min &&
  differs(min, { width: 1, height: 1 }) &&
  `minImageExtent is ${extentText(min)}, but should be 1x1`;

const FIXED_TO_WINDOW: ExtentChecks = {
  currentExtent({ currentExtent: current }) {
    if (current && (current.width === 0) !== (current.height === 0)) {
      return `currentExtent is ${extentText(current)}, but should have both sides positive or both zero`;
    }
    return setByWindow({ currentExtent: current });
  },

  minImageExtent: ({ minImageExtent: min, currentExtent: current }) =>
    min &&
    current &&
    !isSpecialExtent(current) &&
    differs(min, current) &&
    `minImageExtent is ${extentText(min)}, but should be the window's size, ${extentText(current)}`,

  maxImageExtent({ minImageExtent: min, maxImageExtent: max, currentExtent: current }) {
    const isSizeKnown = current && !isSpecialExtent(current);
    const [name, size] = isSizeKnown ? ["the window's size", current] : ['minImageExtent', min];
    return (
      max &&
      size &&
      differs(max, size) &&
      `maxImageExtent is ${extentText(max)}, but should equal ${name}, ${extentText(size)}`
    );
  },
};

const EXTENT_CHECKS: Partial<Record<OrAbsent<ExtensionName>, ExtentChecks>> = {
  VK_KHR_win32_surface: FIXED_TO_WINDOW,
  VK_KHR_xcb_surface: FIXED_TO_WINDOW,
  VK_KHR_xlib_surface: FIXED_TO_WINDOW,
  VK_KHR_wayland_surface: { currentExtent: setBySwapchain, minImageExtent: onePixel },
  VK_KHR_android_surface: { currentExtent: setByWindow, minImageExtent: onePixel },
  VK_EXT_headless_surface: { currentExtent: setBySwapchain },
};

/** One rule, or none in a package that lacks the platform. */
function onPlatform(platform: string, path: string, check: ProfileRule['check']): ProfileRule[] {
  if (!(platform in extensions)) return [];
  const id = `PLATFORM-${platform}-${path.split('.').at(-1)}`;
  const checkThere = (profile: SurfaceProfile) => profile.platform === platform && check(profile);
  return [{ id, entity: platform, severity: 'warning', path, check: checkThere }];
}

export const platformExtentRules = Object.entries(EXTENT_CHECKS).flatMap(([platform, checks]) =>
  Object.entries(checks ?? {}).flatMap(([member, check]) =>
    onPlatform(platform, `capabilities.${member}`, ({ capabilities }) => check(capabilities ?? {})),
  ),
);

export const platformModeRules = onPlatform(
  'VK_KHR_wayland_surface',
  'presentModes',
  ({ presentModes }) =>
    presentModes?.includes(VK_PRESENT_MODE_MAILBOX_KHR) === false &&
    `the surface should offer VK_PRESENT_MODE_MAILBOX_KHR, but offers ${modeList(presentModes)}`,
);

export const platformSupportRules = onPlatform(
  'VK_KHR_android_surface',
  'queueFamilySupport',
  ({ queueFamilySupport }) =>
    queueFamilySupport?.includes(false) &&
    `queue family ${queueFamilySupport.indexOf(false)} cannot present, but on Android every one should`,
);
