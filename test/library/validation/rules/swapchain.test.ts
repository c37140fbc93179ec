import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { validate } from '../../../../library/validate.js';
import type { SurfaceProfile } from '../../../../library/surface.js';

const size = (width: number, height = width) => ({ width, height });
const FIFO = vk.VK_PRESENT_MODE_FIFO_KHR;

const SOUND = {
  surface: 1n,
  minImageCount: 2,
  imageFormat: vk.VK_FORMAT_B8G8R8A8_SRGB,
  imageExtent: size(800, 600),
  imageArrayLayers: 1,
  imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  preTransform: vk.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  presentMode: FIFO,
};

const issuesOf = (changes: object, surface?: SurfaceProfile) =>
  validate(vk.VkSwapchainCreateInfoKHR, { ...SOUND, ...changes }, { surface });
const numbers = (changes: object, surface?: SurfaceProfile) =>
  issuesOf(changes, surface).map(({ id }) => id.slice(-5));

const modes = { sType: vk.VkSwapchainPresentModesCreateInfoEXT.sType, pPresentModes: [FIFO] };
const scaling = { sType: vk.VkSwapchainPresentScalingCreateInfoEXT.sType, scalingBehavior: 4 };

test.each([undefined, {}, { capabilities: {}, presentModeDetails: [] }])(
  'no rule fires on unknown facts: %o',
  (surface) => {
    const bold = {
      flags:
        vk.VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR |
        vk.VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
      minImageCount: 99,
      imageExtent: size(1e6),
      imageArrayLayers: 99,
      imageSharingMode: vk.VK_SHARING_MODE_CONCURRENT,
      pQueueFamilyIndices: [7, 9],
      oldSwapchain: 5n,
      pNext: [modes, scaling],
    };
    expect(issuesOf(bold, surface)).toEqual([]);
  },
);

test.each([
  [
    { compositeAlpha: 1 },
    { capabilities: { supportedCompositeAlpha: 8 } },
    'compositeAlpha',
    'compositeAlpha is VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR, but must be one of the bits that the surface supports: VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR',
  ],
  [
    { imageUsage: 17 },
    { capabilities: { supportedUsageFlags: 16 } },
    'imageUsage',
    'imageUsage has VK_IMAGE_USAGE_TRANSFER_SRC_BIT, but the surface supports VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT',
  ],
  [
    {},
    { capabilities: { minImageExtent: size(1), maxImageExtent: size(1024, 512) } },
    'imageExtent',
    'imageExtent is 800x600, but the surface takes at least 1x1 and at most 1024x512',
  ],
  [
    { presentMode: 1 },
    { presentModes: [2, 0] },
    'presentMode',
    'presentMode is VK_PRESENT_MODE_MAILBOX_KHR, but the surface offers VK_PRESENT_MODE_FIFO_KHR and VK_PRESENT_MODE_IMMEDIATE_KHR',
  ],
  [
    { imageColorSpace: vk.VK_COLOR_SPACE_HDR10_ST2084_EXT },
    { formats: [{ format: 50, colorSpace: 0 }] },
    'imageFormat',
    'imageFormat is VK_FORMAT_B8G8R8A8_SRGB in VK_COLOR_SPACE_HDR10_ST2084_EXT, but the surface offers VK_FORMAT_B8G8R8A8_SRGB in VK_COLOR_SPACE_SRGB_NONLINEAR_KHR',
  ],
])(
  'an issue points at the member, and names what is allowed: %o',
  (changes, surface, member, message) => {
    expect(issuesOf(changes, surface)).toMatchObject([
      { path: `VkSwapchainCreateInfoKHR.${member}`, message },
    ]);
  },
);

describe('image counts', () => {
  const surface = {
    capabilities: { minImageCount: 3, maxImageCount: 4 },
    presentModeDetails: [{ presentMode: FIFO, minImageCount: 2, maxImageCount: 0 }],
  };

  test("a mode's own counts apply to a swapchain that declares its modes", () => {
    const withCounts = (pNext: object[]) =>
      [1, 2, 9].map((minImageCount) => numbers({ minImageCount, pNext }, surface));
    expect(withCounts([])).toEqual([['02839'], ['02839'], ['01272']]);
    expect(withCounts([modes])).toEqual([['02839'], [], []]);
  });

  test('those of a query with no surface set no limit', () => {
    const capabilities = { minImageCount: 0xffffffff, maxImageCount: 0xffffffff };
    expect(numbers({}, { capabilities })).toEqual([]);
  });
});

test('scaling takes the scaled extents in place of the plain ones, and special is no limit', () => {
  const scalingTo = (limit): SurfaceProfile => ({
    capabilities: { minImageExtent: size(64), maxImageExtent: size(64) },
    presentModeDetails: [
      { presentMode: FIFO, scaling: { minScaledImageExtent: limit, maxScaledImageExtent: limit } },
    ],
  });
  expect(numbers({ pNext: [scaling] }, scalingTo(size(0xffffffff)))).toEqual([]);
  expect(numbers({ pNext: [scaling] }, scalingTo(size(0xfffffffe)))).toEqual(['07782']);
  const unscaled = { ...scaling, scalingBehavior: 0 };
  expect(numbers({ pNext: [unscaled] }, scalingTo(size(0xffffffff)))).toEqual(['07781']);
});

test('queue family indices matter only to concurrent sharing', () => {
  const indices = { pQueueFamilyIndices: [3, 3] };
  expect(numbers(indices, { queueFamilySupport: [true] })).toEqual([]);
  expect(numbers({ ...indices, imageSharingMode: vk.VK_SHARING_MODE_CONCURRENT })).toEqual([
    '01428',
  ]);
});

test('chained 64-bit usage takes the place of imageUsage', () => {
  const usage = (bits: bigint) => [
    { sType: vk.VkImageUsageFlags2CreateInfoKHR.sType, usage: bits },
  ];
  const surface = { capabilities: { supportedUsageFlags: 16 } };
  expect(numbers({ imageUsage: 8, pNext: usage(16n) }, surface)).toEqual([]);
  expect(numbers({ imageUsage: 16, pNext: usage(8n) }, surface)).toEqual(['01427']);
});
