import type {
  VkCompositeAlphaFlagBitsKHR,
  VkExtent2D,
  VkFormat,
  VkImageUsageFlags,
  VkPresentModeKHR,
  VkSurfaceFormatKHR,
} from '../../../generated/index.js';

/** What a program would like. Lists are in order of preference. Only `usage` is a demand. */
export interface SwapchainWishes {
  /** The window's size in pixels. It is needed where the surface has no size of its own. */
  extent?: VkExtent2D;
  /** A bare format means the sRGB colour space. By default 8-bit sRGB, then 8-bit UNORM. */
  formats?: readonly (VkFormat | VkSurfaceFormatKHR)[];
  /** FIFO is the default, and the fallback. */
  presentModes?: readonly VkPresentModeKHR[];
  /** By default one more than the least, so that acquiring seldom waits. */
  imageCount?: number;
  /** What the program cannot do without. COLOR_ATTACHMENT by default. */
  usage?: VkImageUsageFlags;
  /** Added where the surface supports it. */
  optionalUsage?: VkImageUsageFlags;
  /** By default OPAQUE, then INHERIT. */
  compositeAlpha?: readonly VkCompositeAlphaFlagBitsKHR[];
  /** Whether the program draws its frames already turned by `preTransform`. */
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

type Check = readonly [expected: string, holds: (value: unknown) => boolean];

const isUint32 = (value: unknown) => typeof value === 'number' && value === value >>> 0;
// A size from CSS pixels is often fractional.
const isSide = (value: unknown) =>
  typeof value === 'number' && value >= 0 && isUint32(Math.round(value));
const isFlags = (value: unknown) =>
  typeof value === 'number' && (isUint32(value) || value === (value | 0));
const isBit = (value: unknown) => isUint32(value) && /^10*$/.test(Number(value).toString(2));

const listOf = (holds: Check[1]) => (value: unknown) => Array.isArray(value) && value.every(holds);
const withMembers = (keys: string[], holds: Check[1]) => (value: unknown) =>
  typeof value === 'object' &&
  value !== null &&
  keys.every((key) => holds(Reflect.get(value, key)));

const COUNT: Check = ['a whole number from 1 up', (value) => isUint32(value) && value !== 0];
const MODES: Check = ['an array of VkPresentModeKHR', listOf(isUint32)];
const BITS: Check = ['an array of single flag bits', listOf(isBit)];

const CHECKS: Readonly<Record<keyof SwapchainWishes, Check>> = {
  extent: ['{ width, height }, neither negative', withMembers(['width', 'height'], isSide)],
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

/** A wish that makes no sense is the caller's mistake, so it throws instead of being refused. */
export function assertWishes(wishes: SwapchainWishes): void {
  for (const [key, value] of Object.entries(wishes)) {
    if (!Object.hasOwn(CHECKS, key)) {
      throw new TypeError(
        `chooseSwapchain: ${key} is none of the wishes ${Object.keys(CHECKS).join(', ')}`,
      );
    }
    const [expected, holds] = CHECKS[key as keyof SwapchainWishes];
    if (value !== undefined && !holds(value)) {
      throw new TypeError(`chooseSwapchain: ${key} must be ${expected}`);
    }
  }
}
