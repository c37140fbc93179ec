import type {
  VkCompositeAlphaFlagBitsKHR,
  VkExtent2D,
  VkFormat,
  VkImageUsageFlags,
  VkPresentModeKHR,
  VkSurfaceFormatKHR,
} from '../../../generated/index.js';

/** A program's preferences for a swapchain. Lists are best first. Only `usage` is a requirement. */
export interface SwapchainWishes {
  /** The window's size in pixels. It is needed where the surface has no size of its own. */
  extent?: VkExtent2D;
  /** A bare format means the sRGB colour space. By default 8-bit sRGB, then 8-bit UNORM. */
  formats?: readonly (VkFormat | VkSurfaceFormatKHR)[];
  /** FIFO is the default, and the fallback. */
  presentModes?: readonly VkPresentModeKHR[];
  /** By default one more than the minimum, so that acquiring seldom waits. */
  imageCount?: number;
  /** What the program cannot do without. COLOR_ATTACHMENT by default. */
  usage?: VkImageUsageFlags;
  /** Added where the surface supports it. */
  optionalUsage?: VkImageUsageFlags;
  /** By default OPAQUE, then INHERIT. */
  compositeAlpha?: readonly VkCompositeAlphaFlagBitsKHR[];
  /** Whether the program draws its frames already rotated by `preTransform`. */
  preRotate?: boolean;
  arrayLayers?: number;
  /** The queue families that use the images. Two or more share them concurrently. */
  queueFamilies?: readonly number[];
  /** `VkPresentScalingFlagBitsEXT`. With one, `extent` need not be the window's size. */
  scaling?: readonly number[];
  /** A `VkPresentGravityFlagBitsEXT` for each axis. */
  gravity?: { readonly x: number; readonly y: number };
  /** Other present modes to be able to switch to without a new swapchain. */
  switchableModes?: readonly VkPresentModeKHR[];
}

type Check = readonly [expected: string, isValid: (value: unknown) => boolean];

const isUint32 = (value: unknown) => typeof value === 'number' && value === value >>> 0;
// A size from CSS pixels is often fractional.
const isDimension = (value: unknown) =>
  typeof value === 'number' && value >= 0 && isUint32(Math.round(value));
const isFlags = (value: unknown) =>
  typeof value === 'number' && (isUint32(value) || value === (value | 0));
const isBit = (value: unknown) => isUint32(value) && /^10*$/.test(Number(value).toString(2));

const listOf = (isValid: Check[1]) => (value: unknown) =>
  Array.isArray(value) && value.every(isValid);
const withMembers = (keys: string[], isValid: Check[1]) => (value: unknown) =>
  typeof value === 'object' &&
  value !== null &&
  keys.every((key) => isValid(Reflect.get(value, key)));

const COUNT: Check = ['a whole number from 1 up', (value) => isUint32(value) && value !== 0];
const MODES: Check = ['an array of VkPresentModeKHR', listOf(isUint32)];
const BITS: Check = ['an array of single flag bits', listOf(isBit)];

const CHECKS: Readonly<Record<keyof SwapchainWishes, Check>> = {
  extent: ['{ width, height }, neither negative', withMembers(['width', 'height'], isDimension)],
  formats: [
    'an array of VkFormat or { format, colorSpace }',
    listOf((value) => isUint32(value) || withMembers(['format', 'colorSpace'], isUint32)(value)),
  ],
  presentModes: MODES,
  imageCount: COUNT,
  usage: ['VkImageUsageFlags with at least one bit', (value) => isFlags(value) && value !== 0],
  optionalUsage: ['VkImageUsageFlags', isFlags],
  compositeAlpha: BITS,
  preRotate: ['true or false', (value) => typeof value === 'boolean'],
  arrayLayers: COUNT,
  queueFamilies: ['an array of queue family indices', listOf(isUint32)],
  scaling: BITS,
  gravity: ['{ x, y }, each a single flag bit', withMembers(['x', 'y'], isBit)],
  switchableModes: MODES,
};

/** A malformed preference is the caller's mistake, so this throws instead of giving a refusal. */
export function assertPreferences(preferences: SwapchainWishes): void {
  for (const [key, value] of Object.entries(preferences)) {
    if (!Object.hasOwn(CHECKS, key)) {
      throw new TypeError(
        `chooseSwapchain: ${key} is not a preference. The preferences are ${Object.keys(CHECKS).join(', ')}`,
      );
    }
    const [expected, isValid] = CHECKS[key as keyof SwapchainWishes];
    if (value !== undefined && !isValid(value)) {
      throw new TypeError(`chooseSwapchain: ${key} must be ${expected}`);
    }
  }
}
