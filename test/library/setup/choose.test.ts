import { describe, expect, test } from 'vitest';
import { chooseSwapchain } from '../../../library/setup/swapchain/index.js';
import {
  BGRA_SRGB,
  BGRA_UNORM,
  COLOR,
  expectChoice,
  expectRefusal,
  FIFO,
  HDR10,
  IMMEDIATE,
  MAILBOX,
  RGB10,
  SHARED,
  size,
  SPECIAL,
  srgb,
  STORAGE,
  surface,
  TRANSFER_DST,
  TRANSFER_SRC,
} from './cases.js';

test('with no preferences, every member but the handles is set', () => {
  expect(chooseSwapchain(surface())).toStrictEqual({
    ok: true,
    createInfo: {
      pNext: [],
      flags: 0,
      minImageCount: 3,
      imageFormat: BGRA_SRGB,
      imageColorSpace: 0,
      imageExtent: size(800, 600),
      imageArrayLayers: 1,
      imageUsage: COLOR,
      imageSharingMode: 0,
      pQueueFamilyIndices: [],
      preTransform: 1,
      compositeAlpha: 1,
      presentMode: FIFO,
      clipped: true,
    },
    notes: [],
  });
});

describe('image count', () => {
  test('a maximum of zero is no limit', () => {
    expectChoice(surface({ maxImageCount: 0 }), { imageCount: 40 }, { minImageCount: 40 });
  });

  test('is kept within the limits', () => {
    expectChoice(surface({ maxImageCount: 2 }), {}, { minImageCount: 2 });
    expectChoice(surface(), { imageCount: 9 }, { minImageCount: 8 }, /8, not 9/);
    expectChoice(
      surface({ minImageCount: 4 }),
      { imageCount: 3 },
      { minImageCount: 4 },
      /4, not 3/,
    );
  });

  test("suits both the mode's own minimum and the surface's", () => {
    const presentModeDetails = [
      { presentMode: MAILBOX, minImageCount: 5 },
      { presentMode: FIFO, minImageCount: 2 },
    ];
    const profile = surface({ minImageCount: 4 }, { presentModeDetails });
    expectChoice(
      profile,
      { presentModes: [MAILBOX], imageCount: 4 },
      { minImageCount: 5 },
      /5, not 4/,
    );
    expectChoice(profile, {}, { minImageCount: 4 });
  });
});

describe('extent', () => {
  const wayland = surface({ currentExtent: SPECIAL });

  test("the window's size wins over the preference", () => {
    expectChoice(
      surface(),
      { extent: size(640) },
      { imageExtent: size(800, 600) },
      /800x600.*640x640/,
    );
  });

  test('with the special extent the preference decides, rounded and within limits', () => {
    expectChoice(wayland, { extent: size(639.6, 480) }, { imageExtent: size(640, 480) });
    expectChoice(
      wayland,
      { extent: size(5000, 480) },
      { imageExtent: size(4096, 480) },
      /not 5000x480/,
    );
  });

  test('is never made up, nor the special one passed on', () => {
    expectRefusal(wayland, {}, 'extent-needed', /Pass the window's size/);
    expectRefusal(wayland, { extent: SPECIAL }, 'extent-needed', /Pass the window's size/);
  });

  test.each([size(0), size(800, 0)])('a window of %j means wait', (extent) => {
    const minimised = surface({
      currentExtent: extent,
      minImageExtent: extent,
      maxImageExtent: extent,
    });
    expectRefusal(minimised, { extent: size(640) }, 'zero-extent', /Wait/);
    expectRefusal(wayland, { extent }, 'zero-extent', /Wait/);
    expectRefusal(minimised, { usage: TRANSFER_SRC }, 'unsupported-usage', /TRANSFER_SRC/);
  });
});

describe('rotation', () => {
  const turned = surface({ currentTransform: 2 });

  test('is left to the compositor unless the program pre-rotates', () => {
    expectChoice(
      turned,
      {},
      { preTransform: 1, imageExtent: size(800, 600) },
      /ROTATE_90.*preRotate/,
    );
  });

  test('swaps the sides on a quarter turn only', () => {
    expectChoice(
      turned,
      { preRotate: true },
      { preTransform: 2, imageExtent: size(600, 800) },
      /swapped/,
    );
    expectChoice(
      surface({ currentTransform: 4 }),
      { preRotate: true },
      { preTransform: 4, imageExtent: size(800, 600) },
    );
  });

  test('takes only a supported transform', () => {
    expectChoice(
      surface({ currentTransform: 2, supportedTransforms: 1 }),
      { preRotate: true },
      { preTransform: 1 },
      /not supported/,
    );
    expectChoice(
      surface({ currentTransform: 4, supportedTransforms: 6 }),
      {},
      { preTransform: 4 },
      /must be drawn for/,
    );
  });
});

describe('format', () => {
  test('is the first preference on offer, and a bare one never means HDR', () => {
    expectChoice(
      surface(),
      { formats: [{ format: RGB10, colorSpace: HDR10 }] },
      { imageColorSpace: HDR10 },
    );
    expectChoice(
      surface(),
      { formats: [RGB10, BGRA_UNORM] },
      { imageFormat: BGRA_UNORM },
      /does not offer VK_FORMAT_A2B10/,
    );
  });

  test('is never UNDEFINED, nor one that the registry lacks', () => {
    const odd = [srgb(0), srgb(123456789)];
    expectChoice(
      surface({}, { formats: [...odd, srgb(4)] }),
      { formats: [0] },
      { imageFormat: 4 },
      /R5G6B5/,
    );
    expectRefusal(surface({}, { formats: odd }), {}, 'no-format', /does not know/);
  });

  test('is not sRGB for storage images', () => {
    expectChoice(surface(), { usage: STORAGE }, { imageFormat: BGRA_UNORM, imageUsage: STORAGE });
    expectChoice(surface(), { optionalUsage: STORAGE }, { imageUsage: COLOR }, /STORAGE.*sRGB/);
  });
});

describe('present mode and usage', () => {
  test('the first preference on offer is taken, else FIFO', () => {
    expectChoice(
      surface(),
      { presentModes: [IMMEDIATE, MAILBOX] },
      { presentMode: MAILBOX },
      /not offer.*IMMEDIATE/,
    );
    expectChoice(
      surface(),
      { presentModes: [IMMEDIATE] },
      { presentMode: FIFO },
      /mode is VK_PRESENT_MODE_FIFO_KHR/,
    );
  });

  test('a shared mode has one image and usage of its own, and is never taken unasked', () => {
    const profile = surface({}, { sharedPresentSupportedUsageFlags: TRANSFER_SRC | COLOR });
    expectChoice(
      profile,
      { presentModes: [SHARED], usage: TRANSFER_SRC },
      { presentMode: SHARED, minImageCount: 1 },
    );
    expectChoice(
      profile,
      { presentModes: [SHARED], usage: TRANSFER_DST },
      { presentMode: FIFO },
      /lacks.*TRANSFER_DST/,
    );
    expectRefusal({ ...profile, presentModes: [SHARED] }, {}, 'no-present-mode', /FIFO/);
  });

  test('required usage refuses, and optional usage is dropped', () => {
    expectRefusal(
      surface(),
      { usage: COLOR | TRANSFER_SRC },
      'unsupported-usage',
      /lacks VK_IMAGE_USAGE_TRANSFER_SRC_BIT, and supports only/,
    );
    expectChoice(
      surface(),
      { optionalUsage: TRANSFER_SRC | TRANSFER_DST },
      { imageUsage: COLOR | TRANSFER_DST },
      /SRC_BIT is left out/,
    );
  });
});

test('composite alpha falls back to what there is', () => {
  expectChoice(
    surface({ supportedCompositeAlpha: 8 }),
    {},
    { compositeAlpha: 8 },
    /OPAQUE.*INHERIT/,
  );
  expectChoice(
    surface({ supportedCompositeAlpha: 7 }),
    { compositeAlpha: [8, 4] },
    { compositeAlpha: 4 },
    /INHERIT/,
  );
});

test('images are shared only between distinct queue families', () => {
  expectChoice(
    surface(),
    { queueFamilies: [1, 1] },
    { imageSharingMode: 0, pQueueFamilyIndices: [] },
  );
  expectChoice(
    surface(),
    { queueFamilies: [0, 2, 0] },
    { imageSharingMode: 1, pQueueFamilyIndices: [0, 2] },
  );
});

describe('scaling and switchable modes', () => {
  const scaling = {
    supportedPresentScaling: 5,
    supportedPresentGravityX: 7,
    supportedPresentGravityY: 1,
    minScaledImageExtent: size(1),
    maxScaledImageExtent: size(2000),
  };
  const fixed = { minImageExtent: size(800, 600), maxImageExtent: size(800, 600) };
  const profile = surface(fixed, {
    presentModeDetails: [
      { presentMode: FIFO, scaling, compatibleModes: [FIFO, MAILBOX] },
      { presentMode: MAILBOX, minImageCount: 5, scaling: { supportedPresentScaling: 0 } },
    ],
  });

  test('scaling frees the extent from the window', () => {
    const pNext = [
      { sType: 1000275004, scalingBehavior: 4, presentGravityX: 4, presentGravityY: 1 },
    ];
    const preferences = { extent: size(3000, 200), scaling: [2, 4], gravity: { x: 4, y: 1 } };
    expectChoice(
      profile,
      preferences,
      { pNext, imageExtent: size(2000, 200) },
      /choice 2/,
      /not 3000x200/,
    );
  });

  test('what the mode does not support is left out', () => {
    const preferences = { extent: size(320), scaling: [4], presentModes: [MAILBOX] };
    expectChoice(
      profile,
      preferences,
      { pNext: [], imageExtent: size(800, 600) },
      /scaling/,
      /800x600/,
    );
    expectChoice(profile, { gravity: { x: 4, y: 4 } }, { pNext: [] }, /gravity/);
  });

  test('every mode to switch to must be compatible, have its images and take the scaling', () => {
    const pNext = [{ sType: 1000275002, pPresentModes: [FIFO, MAILBOX] }];
    expectChoice(
      profile,
      { switchableModes: [IMMEDIATE, MAILBOX] },
      { pNext, minImageCount: 6 },
      /IMMEDIATE/,
    );
    expectChoice(
      profile,
      { switchableModes: [MAILBOX], scaling: [1] },
      { pNext: [{ sType: 1000275004 }] },
      /MAILBOX/,
    );
  });
});

test('what is unknown is guessed, and each guess is noted', () => {
  const members = { minImageCount: 3, presentMode: FIFO, compositeAlpha: 8, imageExtent: size(9) };
  const preferences = { extent: size(9), presentModes: [MAILBOX] };
  expectChoice(
    { platform: 'VK_KHR_android_surface' },
    preferences,
    members,
    /formats are unknown/,
    /not known to offer/,
    /count is unknown/,
    /alpha modes are unknown/,
    /extents are unknown/,
  );
});
