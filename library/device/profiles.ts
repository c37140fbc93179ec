import {
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
  VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR,
  VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR,
  VK_FORMAT_A2B10G10R10_UNORM_PACK32,
  VK_FORMAT_A2R10G10B10_UNORM_PACK32,
  VK_FORMAT_B8G8R8A8_SRGB,
  VK_FORMAT_B8G8R8A8_UNORM,
  VK_FORMAT_R16G16B16A16_SFLOAT,
  VK_FORMAT_R5G6B5_UNORM_PACK16,
  VK_FORMAT_R8G8B8A8_SRGB,
  VK_FORMAT_R8G8B8A8_UNORM,
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_SAMPLED_BIT,
  VK_IMAGE_USAGE_STORAGE_BIT,
  VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR as FIFO_RELAXED,
  VK_PRESENT_MODE_IMMEDIATE_KHR as IMMEDIATE,
  VK_PRESENT_MODE_MAILBOX_KHR as MAILBOX,
  VK_PRESENT_MODE_SHARED_CONTINUOUS_REFRESH_KHR,
  VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR,
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_180_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  type VkExtent2D,
  type VkFormat,
  type VkPresentModeKHR,
} from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import { namesForMember } from '../profile/member-names.js';
import {
  SPECIAL_EXTENT,
  type PresentScaling,
  type SurfaceProfile,
} from '../profile/surface-profile.js';
import { DEFAULT_EXTENT } from './presentation/complete-profile.js';

export const requires: Requires = [
  'VK_SURFACE_COUNTER_VBLANK_BIT_EXT',
  'VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR',
];

export type ProfileName =
  'win32' | 'xcb' | 'wayland' | 'android' | 'metal' | 'display' | 'headless';

const square = (side: number): VkExtent2D => ({ width: side, height: side });

const METAL_USAGE =
  VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
  VK_IMAGE_USAGE_TRANSFER_DST_BIT |
  VK_IMAGE_USAGE_SAMPLED_BIT |
  VK_IMAGE_USAGE_STORAGE_BIT |
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
const USAGE = METAL_USAGE | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;

const COMMON = {
  maxImageArrayLayers: 1,
  supportedTransforms: VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  currentTransform: VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  supportedCompositeAlpha: VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  supportedUsageFlags: USAGE,
};

function extents(currentExtent: VkExtent2D, largestSide?: number) {
  return {
    currentExtent,
    minImageExtent: largestSide ? square(1) : currentExtent,
    maxImageExtent: largestSide ? square(largestSide) : currentExtent,
  };
}

function srgb(...formats: VkFormat[]) {
  return formats.map((format) => ({ format, colorSpace: VK_COLOR_SPACE_SRGB_NONLINEAR_KHR }));
}

/** Every kind of scaling and gravity, in a package that has names for them. */
function anyScaling(largestSide: number): PresentScaling {
  const [scaling, gravity] = ['supportedPresentScaling', 'supportedPresentGravityX'].map((member) =>
    Object.values(namesForMember(member)).reduce((all, bit) => all | bit, 0),
  );
  return {
    ...(scaling && {
      supportedPresentScaling: scaling,
      supportedPresentGravityX: gravity,
      supportedPresentGravityY: gravity,
    }),
    minScaledImageExtent: square(1),
    maxScaledImageExtent: square(largestSide),
  };
}

/** A present mode's details, from its least image count and the modes that it can switch to. */
function mode(presentMode: VkPresentModeKHR, minImageCount: number, ...others: VkPresentModeKHR[]) {
  return { presentMode, minImageCount, compatibleModes: [presentMode, ...others] };
}

/** They are shared by every test that imports them. */
function frozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(frozen)) as Value;
  const entries = Object.entries(value).map(([key, member]) => [key, frozen<unknown>(member)]);
  return Object.freeze(Object.fromEntries(entries)) as Value;
}

/** One surface of each platform, as a common driver reports it. */
export const profiles: Readonly<Record<ProfileName, SurfaceProfile>> = frozen({
  /** NVIDIA. Its compatible modes are not transitive, and its scaled maximum is not special. */
  win32: {
    platform: 'VK_KHR_win32_surface',
    capabilities: { ...COMMON, minImageCount: 2, maxImageCount: 8, ...extents(DEFAULT_EXTENT) },
    formats: srgb(
      VK_FORMAT_B8G8R8A8_UNORM,
      VK_FORMAT_B8G8R8A8_SRGB,
      VK_FORMAT_R8G8B8A8_UNORM,
      VK_FORMAT_R8G8B8A8_SRGB,
      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
    ),
    presentModes: [FIFO, FIFO_RELAXED, MAILBOX, IMMEDIATE],
    queueFamilySupport: [true, false, true],
    fullScreenExclusiveSupported: true,
    presentModeDetails: [
      mode(FIFO, 2, IMMEDIATE, MAILBOX),
      mode(FIFO_RELAXED, 2),
      mode(MAILBOX, 2, FIFO),
      mode(IMMEDIATE, 2, FIFO),
    ].map((details) => ({ ...details, scaling: anyScaling(0xfffffffe) })),
  },
  /** Mesa. There is no limit on images, and MAILBOX needs one more. */
  xcb: {
    platform: 'VK_KHR_xcb_surface',
    capabilities: {
      ...COMMON,
      minImageCount: 3,
      maxImageCount: 0,
      ...extents(DEFAULT_EXTENT),
      supportedCompositeAlpha:
        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
    },
    formats: srgb(VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM),
    presentModes: [IMMEDIATE, MAILBOX, FIFO, FIFO_RELAXED],
    queueFamilySupport: [true, true],
    presentModeDetails: [
      mode(IMMEDIATE, 3, MAILBOX, FIFO, FIFO_RELAXED),
      mode(MAILBOX, 4, IMMEDIATE, FIFO, FIFO_RELAXED),
      mode(FIFO, 3, IMMEDIATE, MAILBOX, FIFO_RELAXED),
      mode(FIFO_RELAXED, 3, IMMEDIATE, MAILBOX, FIFO),
    ],
  },
  /** Mesa. The swapchain decides the size, and FIFO needs fewer images than the surface says. */
  wayland: {
    platform: 'VK_KHR_wayland_surface',
    capabilities: {
      ...COMMON,
      minImageCount: 4,
      maxImageCount: 0,
      ...extents(SPECIAL_EXTENT, 16384),
      supportedCompositeAlpha:
        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR,
    },
    formats: srgb(
      VK_FORMAT_B8G8R8A8_SRGB,
      VK_FORMAT_B8G8R8A8_UNORM,
      VK_FORMAT_R8G8B8A8_SRGB,
      VK_FORMAT_R8G8B8A8_UNORM,
      VK_FORMAT_A2R10G10B10_UNORM_PACK32,
      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
      VK_FORMAT_R5G6B5_UNORM_PACK16,
    ),
    presentModes: [MAILBOX, FIFO],
    queueFamilySupport: [true, true],
    presentModeDetails: [mode(MAILBOX, 4, FIFO), mode(FIFO, 2, MAILBOX)],
  },
  /** A phone. It has no OPAQUE alpha and no BGRA format, and it rotates. */
  android: {
    platform: 'VK_KHR_android_surface',
    capabilities: {
      ...COMMON,
      minImageCount: 2,
      maxImageCount: 64,
      ...extents({ width: 1080, height: 2400 }, 4096),
      supportedTransforms:
        VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR |
        VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR |
        VK_SURFACE_TRANSFORM_ROTATE_180_BIT_KHR |
        VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR |
        VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR,
      supportedCompositeAlpha: VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
    },
    formats: srgb(
      VK_FORMAT_R8G8B8A8_UNORM,
      VK_FORMAT_R8G8B8A8_SRGB,
      VK_FORMAT_R5G6B5_UNORM_PACK16,
      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
      VK_FORMAT_R16G16B16A16_SFLOAT,
    ),
    presentModes: [
      MAILBOX,
      FIFO,
      VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR,
      VK_PRESENT_MODE_SHARED_CONTINUOUS_REFRESH_KHR,
    ],
    queueFamilySupport: [true],
    sharedPresentSupportedUsageFlags: USAGE,
  },
  /** MoltenVK. It has three images at most, and no MAILBOX. */
  metal: {
    platform: 'VK_EXT_metal_surface',
    capabilities: {
      ...COMMON,
      minImageCount: 2,
      maxImageCount: 3,
      ...extents(DEFAULT_EXTENT, 16384),
      supportedCompositeAlpha:
        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR |
        VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR |
        VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
      supportedUsageFlags: METAL_USAGE,
    },
    formats: srgb(
      VK_FORMAT_B8G8R8A8_UNORM,
      VK_FORMAT_B8G8R8A8_SRGB,
      VK_FORMAT_R16G16B16A16_SFLOAT,
      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
      VK_FORMAT_A2R10G10B10_UNORM_PACK32,
    ),
    presentModes: [FIFO, IMMEDIATE],
    queueFamilySupport: [true, true, true, true],
    presentModeDetails: [mode(FIFO, 2, IMMEDIATE), mode(IMMEDIATE, 3, FIFO)].map((details) => ({
      ...details,
      scaling: anyScaling(16384),
    })),
  },
  /** Mesa with no window system. It has only FIFO, and counts vertical blanks. */
  display: {
    platform: 'VK_KHR_display',
    capabilities: {
      ...COMMON,
      minImageCount: 2,
      maxImageCount: 0,
      ...extents({ width: 1920, height: 1080 }, 16384),
    },
    formats: srgb(VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM),
    presentModes: [FIFO],
    queueFamilySupport: [true, true],
    supportedSurfaceCounters: VK_SURFACE_COUNTER_VBLANK_BIT_EXT,
  },
  /** Mesa's lavapipe. */
  headless: {
    platform: 'VK_EXT_headless_surface',
    capabilities: {
      ...COMMON,
      minImageCount: 4,
      maxImageCount: 0,
      ...extents(SPECIAL_EXTENT, 16384),
      supportedCompositeAlpha:
        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR | VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR,
    },
    formats: srgb(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM),
    presentModes: [MAILBOX, FIFO],
    queueFamilySupport: [true],
  },
});
