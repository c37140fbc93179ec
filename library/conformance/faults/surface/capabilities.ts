import {
  VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR as IDENTITY,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR as ROTATE_90,
  type VkSurfaceCapabilitiesKHR,
} from '../../../../generated/index.js';
import { SPECIAL_EXTENT } from '../../../profile/surface-profile.js';
import { faultsOf, type Fault, type FaultProgram } from '../fault.js';
import { square } from '../test-program.js';
import type { Query } from './programs.js';

type Capabilities = Partial<VkSurfaceCapabilitiesKHR>;

const RANGED = { currentExtent: square(64), minImageExtent: square(1), maxImageExtent: square(99) };
const EXACT = { currentExtent: square(64), minImageExtent: square(64), maxImageExtent: square(64) };
const SPECIAL = { ...RANGED, currentExtent: SPECIAL_EXTENT };
const FLAT = { width: 64, height: 0 };

const queryCapabilities: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface);

/** For each member, what a surface of a platform must not report in place of `valid`. */
function reporting(
  platform: string,
  valid: Capabilities,
  wrongs: Readonly<Record<string, Capabilities>>,
  query = queryCapabilities,
): Record<string, FaultProgram> {
  const programOf =
    (wrong: Capabilities): FaultProgram =>
    ({ open, pick }) => {
      const program = open({
        surface: { platform, capabilities: { ...valid, ...pick({}, wrong) } },
      });
      query(program, program.surface);
    };
  return Object.fromEntries(Object.entries(wrongs).map(([key, wrong]) => [key, programOf(wrong)]));
}

export function guaranteeFaults(struct: string, query: Query): Fault[] {
  const wrongs = {
    minImageCount: { minImageCount: 0 },
    maxImageCount: { minImageCount: 3, maxImageCount: 2 },
    minImageExtent: { minImageExtent: { width: 1, height: 65 } },
    maxImageExtent: { maxImageExtent: { width: 63, height: 99 } },
    maxImageArrayLayers: { maxImageArrayLayers: 0 },
    supportedTransforms: { supportedTransforms: 0 },
    currentTransform: { currentTransform: IDENTITY | ROTATE_90 },
    supportedCompositeAlpha: { supportedCompositeAlpha: 0 },
    supportedUsageFlags: { supportedUsageFlags: VK_IMAGE_USAGE_TRANSFER_DST_BIT },
  };
  // A display has no rule of its own on extents.
  return faultsOf(`GUARANTEE-${struct}`, reporting('VK_KHR_display', RANGED, wrongs, query));
}

function platformFaults(
  platform: string,
  valid: Capabilities,
  wrongs: Record<string, Capabilities>,
) {
  return faultsOf(`PLATFORM-${platform}`, reporting(platform, valid, wrongs));
}

export default [
  ...guaranteeFaults('VkSurfaceCapabilitiesKHR', queryCapabilities),
  ...['VK_KHR_win32_surface', 'VK_KHR_xcb_surface', 'VK_KHR_xlib_surface'].flatMap((platform) =>
    platformFaults(platform, EXACT, {
      currentExtent: { currentExtent: FLAT, minImageExtent: FLAT, maxImageExtent: FLAT },
      minImageExtent: { minImageExtent: square(1) },
      maxImageExtent: { maxImageExtent: square(99) },
    }),
  ),
  ...platformFaults('VK_KHR_wayland_surface', SPECIAL, {
    currentExtent: RANGED,
    minImageExtent: { minImageExtent: square(2) },
  }),
  ...platformFaults('VK_KHR_android_surface', RANGED, {
    currentExtent: SPECIAL,
    minImageExtent: { minImageExtent: square(2) },
  }),
  ...platformFaults('VK_EXT_headless_surface', SPECIAL, { currentExtent: RANGED }),
];
