import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { validate } from '../../../../library/validate.js';
import { checkSurface, type SurfaceProfile } from '../../../../library/surface.js';
import { profiles } from '../../../../library/device/profiles.js';

const size = (width: number, height = width) => ({ width, height });
const SPECIAL = size(0xffffffff);
const CAPS = 'GUARANTEE-VkSurfaceCapabilitiesKHR';
const SCALING = 'GUARANTEE-VkSurfacePresentScalingCapabilitiesKHR';
const [IMMEDIATE, MAILBOX, FIFO] = [0, 1, 2];

const found = (profile: SurfaceProfile) =>
  checkSurface(profile).map(({ id, severity }) => `${severity} ${id}`);

test.each(Object.entries(profiles))('the built-in %s profile has no issue', (_, profile) => {
  expect(checkSurface(profile)).toEqual([]);
});

test('an issue has a path in the profile, the values by name, and a link', () => {
  expect(checkSurface({ capabilities: { supportedUsageFlags: 3 } })).toEqual([
    {
      id: `${CAPS}-supportedUsageFlags`,
      severity: 'error',
      path: 'SurfaceProfile.capabilities.supportedUsageFlags',
      message:
        'supportedUsageFlags is VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT, but must have VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT',
      url: expect.stringMatching(/\/VkSurfaceCapabilitiesKHR\.html$/),
    },
  ]);
});

describe('capabilities', () => {
  test.each([
    ['nothing known', {}, []],
    ['no image limit', { minImageCount: 3, maxImageCount: 0 }, []],
    ['equal image counts', { minImageCount: 3, maxImageCount: 3 }, []],
    ['a maximum alone', { maxImageCount: 1 }, []],
    ['the counts of no surface', { minImageCount: 2 ** 32 - 1, maxImageCount: 2 ** 32 - 1 }, []],
    ['a special current extent', { currentExtent: SPECIAL, maxImageExtent: size(9) }, []],
    [
      'one special side',
      { currentExtent: size(0xffffffff, 9), maxImageExtent: size(9) },
      [`error ${CAPS}-maxImageExtent`],
    ],
    [
      'a larger area with a shorter side',
      { minImageExtent: size(2), maxImageExtent: size(99, 1) },
      [`error ${CAPS}-maxImageExtent`],
    ],
    ['no current transform', { currentTransform: 0 }, [`error ${CAPS}-currentTransform`]],
    [
      'an unlisted current transform',
      { currentTransform: 2, supportedTransforms: 1 },
      [`warning ${CAPS}-currentTransform`],
    ],
  ])('%s', (_, capabilities, expected) => {
    expect(found({ capabilities })).toEqual(expected);
  });
});

describe('platforms', () => {
  const fixed = (extent) => ({
    currentExtent: extent,
    minImageExtent: extent,
    maxImageExtent: extent,
  });

  test('a minimised window is (0, 0), and (800, 0) only warns', () => {
    const platform = 'VK_KHR_win32_surface';
    expect(found({ platform, capabilities: fixed(size(0)) })).toEqual([]);
    expect(found({ platform, capabilities: fixed(size(800, 0)) })).toEqual([
      `warning PLATFORM-${platform}-currentExtent`,
    ]);
  });

  test.each([undefined, 'VK_KHR_display', 'VK_EXT_metal_surface', 'constructor'])(
    '%s has no rule on extents',
    (platform) => {
      expect(found({ platform, capabilities: fixed(size(800, 0)) })).toEqual([]);
    },
  );

  test('the VBLANK counter is an error only where the surface is known not to be a display', () => {
    const on = (platform?: string) => found({ platform, supportedSurfaceCounters: 1 });
    expect([on(), on('VK_KHR_display')]).toEqual([[], []]);
    expect(on('VK_KHR_xcb_surface')).toEqual([
      'error VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246',
    ]);
  });
});

describe('scaling', () => {
  const capabilities = { minImageExtent: size(64), maxImageExtent: size(64) };
  const scaled = (supportedPresentScaling: number, min, max) => ({
    supportedPresentScaling,
    minScaledImageExtent: min,
    maxScaledImageExtent: max,
  });

  test.each([
    ['special extents', scaled(1, SPECIAL, SPECIAL), []],
    ['zeros with no scaling', scaled(0, size(0), size(0)), []],
    ['zeros with scaling', scaled(1, size(0), size(0)), [`${SCALING}-maxScaledImageExtent`]],
    [
      'one short of special',
      scaled(1, size(0xfffffffe), size(0xfffffffe)),
      [`${SCALING}-minScaledImageExtent`],
    ],
  ])('%s, in a profile and in the struct', (_, scaling, expected) => {
    const presentModeDetails = [{ presentMode: FIFO, scaling }];
    const struct = vk.VkSurfacePresentScalingCapabilitiesEXT;
    const ids = (issues) => issues.map(({ id }) => id);
    expect(ids(checkSurface({ capabilities, presentModeDetails }))).toEqual(expected);
    expect(ids(validate(struct, scaling, { surface: { capabilities } }))).toEqual(expected);
    expect(validate(struct, scaling)).toEqual([]);
  });

  test('modes must agree only with those that they list as compatible', () => {
    const mode = (
      presentMode: number,
      compatibleModes: number[],
      supportedPresentScaling: number,
    ) => ({
      presentMode,
      compatibleModes,
      scaling: { supportedPresentScaling },
    });
    const presentModeDetails = [
      mode(FIFO, [FIFO, MAILBOX], 1),
      mode(MAILBOX, [MAILBOX, IMMEDIATE], 1),
      mode(IMMEDIATE, [IMMEDIATE], 4),
    ];
    expect(checkSurface({ presentModeDetails })).toMatchObject([
      {
        id: `${SCALING}-supportedPresentScaling`,
        path: 'SurfaceProfile.presentModeDetails[1].scaling.supportedPresentScaling',
      },
    ]);
  });
});

test('one format in two colour spaces is no repeat', () => {
  const formats = [0, 1000104001].map((colorSpace) => ({ format: 44, colorSpace }));
  expect(found({ formats })).toEqual([]);
  expect(found({ formats: [...formats, ...formats.slice(1)] })).toEqual([
    'warning GUARANTEE-vkGetPhysicalDeviceSurfaceFormatsKHR-pSurfaceFormats',
  ]);
});
