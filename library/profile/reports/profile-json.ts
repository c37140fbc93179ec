import type {
  VkExtent2D,
  VkSurfaceCapabilitiesKHR,
  VkSurfaceFormatKHR,
} from '../../../generated/index.js';
import {
  PROFILE_FORMAT_VERSION,
  type PresentModeDetails,
  type PresentScaling,
  type SurfaceProfile,
} from '../surface-profile.js';
import {
  arrayOf,
  boolean,
  objectOf,
  text,
  uint32,
  type MemberReaders,
  type Reader,
} from './json-shapes.js';
import { excerpt, SurfaceReportError } from './report.js';

/** Tools that hold a dimension in a signed integer write the largest as -1. */
const dimension: Reader<number> = (value, ...rest) =>
  uint32(value === -1 ? value >>> 0 : value, ...rest);

const extent = objectOf<VkExtent2D>(
  { width: dimension, height: dimension },
  { required: ['width', 'height'] },
);

export const CAPABILITY_READERS: MemberReaders<VkSurfaceCapabilitiesKHR> = {
  minImageCount: uint32,
  maxImageCount: uint32,
  currentExtent: extent,
  minImageExtent: extent,
  maxImageExtent: extent,
  maxImageArrayLayers: uint32,
  supportedTransforms: uint32,
  currentTransform: uint32,
  supportedCompositeAlpha: uint32,
  supportedUsageFlags: uint32,
};

export const readFormats = arrayOf(
  objectOf<VkSurfaceFormatKHR>(
    { format: uint32, colorSpace: uint32 },
    { required: ['format', 'colorSpace'] },
  ),
);

const modeDetails = objectOf<PresentModeDetails>(
  {
    presentMode: uint32,
    minImageCount: uint32,
    maxImageCount: uint32,
    compatibleModes: arrayOf(uint32),
    scaling: objectOf<PresentScaling>({
      supportedPresentScaling: uint32,
      supportedPresentGravityX: uint32,
      supportedPresentGravityY: uint32,
      minScaledImageExtent: extent,
      maxScaledImageExtent: extent,
    }),
  },
  { required: ['presentMode'] },
);

const formatVersion: Reader<typeof PROFILE_FORMAT_VERSION> = (value, path) => {
  if (value === PROFILE_FORMAT_VERSION) return value;
  const isNewer = typeof value === 'number' && value > PROFILE_FORMAT_VERSION;
  throw new SurfaceReportError(
    `${path} is ${excerpt(value)}, but this vkts reads version ${PROFILE_FORMAT_VERSION}` +
      (isNewer ? '. Update vkts' : ''),
  );
};

// The version comes first, so that a newer file is refused for that and not for its shape.
const PROFILE_READERS: MemberReaders<SurfaceProfile> = {
  formatVersion,
  platform: text,
  capabilities: objectOf<Partial<VkSurfaceCapabilitiesKHR>>(CAPABILITY_READERS),
  formats: readFormats,
  presentModes: arrayOf(uint32),
  queueFamilySupport: arrayOf(boolean),
  supportedSurfaceCounters: uint32,
  sharedPresentSupportedUsageFlags: uint32,
  supportsProtected: boolean,
  fullScreenExclusiveSupported: boolean,
  presentModeDetails: arrayOf(modeDetails),
};

const readMembers = objectOf<SurfaceProfile>(PROFILE_READERS);

export const readProfile: Reader<SurfaceProfile> = (...json) => ({
  formatVersion: PROFILE_FORMAT_VERSION,
  ...readMembers(...json),
});
