import {
  VK_SURFACE_TRANSFORM_HORIZONTAL_MIRROR_ROTATE_270_BIT_KHR,
  VK_SURFACE_TRANSFORM_HORIZONTAL_MIRROR_ROTATE_90_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  type VkExtent2D,
  type VkSurfaceTransformFlagBitsKHR,
} from '../../generated/index.js';
import type { Requires } from '../common/names.js';

export const requires: Requires = ['VkExtent2D', 'VkSurfaceTransformFlagBitsKHR'];

const SIDEWAYS = [
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR,
  VK_SURFACE_TRANSFORM_HORIZONTAL_MIRROR_ROTATE_90_BIT_KHR,
  VK_SURFACE_TRANSFORM_HORIZONTAL_MIRROR_ROTATE_270_BIT_KHR,
];

export const EMPTY_EXTENT: VkExtent2D = { width: 0, height: 0 };

export function sameExtent(a: VkExtent2D, b: VkExtent2D): boolean {
  return a.width === b.width && a.height === b.height;
}

export function leastExtent(a: VkExtent2D, b: VkExtent2D): VkExtent2D {
  return { width: Math.min(a.width, b.width), height: Math.min(a.height, b.height) };
}

export function greatestExtent(a: VkExtent2D, b: VkExtent2D): VkExtent2D {
  return { width: Math.max(a.width, b.width), height: Math.max(a.height, b.height) };
}

export function clampedExtent(extent: VkExtent2D, min: VkExtent2D, max: VkExtent2D): VkExtent2D {
  return greatestExtent(min, leastExtent(extent, max));
}

export function isExtentWithin(extent: VkExtent2D, min: VkExtent2D, max: VkExtent2D): boolean {
  return sameExtent(leastExtent(extent, min), min) && sameExtent(greatestExtent(extent, max), max);
}

export function turnedExtent({ width, height }: VkExtent2D): VkExtent2D {
  return { width: height, height: width };
}

/** Whether a transform swaps width and height. */
export function isSideways(transform: VkSurfaceTransformFlagBitsKHR): boolean {
  return SIDEWAYS.includes(transform);
}
