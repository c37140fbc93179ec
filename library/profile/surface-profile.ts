import {
  enumName,
  VkPresentModeKHR,
  type VkExtent2D,
  type VkImageUsageFlags,
  type VkSurfaceCapabilitiesKHR,
  type VkSurfaceFormatKHR,
} from '../../generated/index.js';
import { describeValue } from '../../runtime/codec/codec-error.js';
import type { Requires } from '../common/names.js';

export const requires: Requires = [
  'VkSurfaceCapabilitiesKHR',
  'VkSurfaceFormatKHR',
  'VkPresentModeKHR',
];

// Flags of extensions that a package may lack are typed as plain numbers here.

/** The version of the JSON form that this package writes, and the newest that it reads. */
export const PROFILE_FORMAT_VERSION = 1;

/**
 * What one physical device says about one surface, as plain JSON. Anything may be missing, and
 * missing means unknown, never zero.
 */
export interface SurfaceProfile {
  /** The version of the JSON form. A profile without one is version 1. */
  formatVersion?: typeof PROFILE_FORMAT_VERSION;
  /** The extension that made the surface, such as `'VK_KHR_wayland_surface'`. */
  platform?: string;
  capabilities?: Partial<VkSurfaceCapabilitiesKHR>;
  formats?: VkSurfaceFormatKHR[];
  presentModes?: VkPresentModeKHR[];
  /** Whether each queue family can present to the surface, by the family's index. */
  queueFamilySupport?: boolean[];
  /** The `VkSurfaceCounterFlagsEXT` of `VkSurfaceCapabilities2EXT`. */
  supportedSurfaceCounters?: number;
  /** Stands for `supportedUsageFlags` in the two shared present modes. */
  sharedPresentSupportedUsageFlags?: VkImageUsageFlags;
  /** From `VkSurfaceProtectedCapabilitiesKHR`. */
  supportsProtected?: boolean;
  /** From `VkSurfaceCapabilitiesFullScreenExclusiveEXT`. */
  fullScreenExclusiveSupported?: boolean;
  /** The answers to queries that name a present mode, at most one for each mode. */
  presentModeDetails?: PresentModeDetails[];
}

/** What a surface offers in one present mode, as `VK_EXT_surface_maintenance1` reports it. */
export interface PresentModeDetails {
  presentMode: VkPresentModeKHR;
  /** These take the place of the surface's own image counts. */
  minImageCount?: number;
  maxImageCount?: number;
  /** The modes that a swapchain in this mode can switch to, itself among them. */
  compatibleModes?: VkPresentModeKHR[];
  scaling?: PresentScaling;
}

/** The members of `VkSurfacePresentScalingCapabilitiesEXT`. Zero flags mean unsupported. */
export interface PresentScaling {
  supportedPresentScaling?: number;
  supportedPresentGravityX?: number;
  supportedPresentGravityY?: number;
  minScaledImageExtent?: VkExtent2D;
  maxScaledImageExtent?: VkExtent2D;
}

const MEMBERS: Readonly<Record<keyof SurfaceProfile, true>> = {
  formatVersion: true,
  platform: true,
  capabilities: true,
  formats: true,
  presentModes: true,
  queueFamilySupport: true,
  supportedSurfaceCounters: true,
  sharedPresentSupportedUsageFlags: true,
  supportsProtected: true,
  fullScreenExclusiveSupported: true,
  presentModeDetails: true,
};

export function hasProfileMember(value: object): boolean {
  return Object.keys(MEMBERS).some((key) => key in value);
}

/** Anything may be missing from a profile, so any other value would pass for one that is unknown. */
export function assertProfile(place: string, value: unknown): void {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  const keys = isRecord ? Object.keys(value) : [];
  if (isRecord && (keys.length === 0 || hasProfileMember(value))) return;
  const given = isRecord ? `an object with ${keys.slice(0, 3).join(', ')}` : describeValue(value);
  throw new TypeError(`${place} must be a profile, as querySurface gives, not ${given}`);
}

const UINT32_MAX = 0xffffffff;

/** The extent by which a surface says that the swapchain decides its size. */
export const SPECIAL_EXTENT: Readonly<VkExtent2D> = { width: UINT32_MAX, height: UINT32_MAX };

/** What a query with no surface gives for both image counts. */
export const SURFACELESS_IMAGE_COUNT = UINT32_MAX;

export function isSpecialExtent(extent: Partial<VkExtent2D> | undefined): boolean {
  return extent?.width === UINT32_MAX && extent.height === UINT32_MAX;
}

/** A minimised window is (0, 0), or has just one side zero on some drivers. */
export function isEmptyExtent(extent: Partial<VkExtent2D> | undefined): boolean {
  return extent?.width === 0 || extent?.height === 0;
}

/** Goes by name, so that it also works in a package without the shared modes. */
export function isSharedMode(presentMode: VkPresentModeKHR | undefined): boolean {
  return enumName(VkPresentModeKHR, presentMode ?? 0)?.includes('_SHARED_') ?? false;
}

export function detailsForMode(
  profile: SurfaceProfile,
  presentMode: VkPresentModeKHR | undefined,
): PresentModeDetails | undefined {
  return profile.presentModeDetails?.find((details) => details.presentMode === presentMode);
}

/** The surface's capabilities, with the image counts of `presentMode` where those are known. */
export function capabilitiesForMode(
  profile: SurfaceProfile,
  presentMode: VkPresentModeKHR | undefined,
): Partial<VkSurfaceCapabilitiesKHR> {
  const { minImageCount, maxImageCount } = detailsForMode(profile, presentMode) ?? {};
  return {
    ...profile.capabilities,
    ...(minImageCount !== undefined && { minImageCount }),
    ...(maxImageCount !== undefined && { maxImageCount }),
  };
}
