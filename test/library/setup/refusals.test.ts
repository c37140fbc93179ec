import { expect, test } from 'vitest';
import { chooseSwapchain } from '../../../library/setup/swapchain/index.js';
import { expectRefusal, FIFO, size, surface } from './cases.js';

test.each([
  [surface({}, { queueFamilySupport: [false, false] }), 'no-present-queue', /No queue family/],
  [surface({}, { formats: [] }), 'no-format', /no format/],
  [
    surface({ minImageCount: 9 }),
    'invalid-capabilities',
    /at least 9 images, but allows at most 8/,
  ],
  [surface({ minImageExtent: size(1, 5000) }), 'invalid-capabilities', /1x5000, exceeds/],
  [surface({ maxImageArrayLayers: 0 }), 'invalid-capabilities', /array layer/],
  [surface({ supportedTransforms: 0 }), 'invalid-capabilities', /transform/],
  [surface({ supportedCompositeAlpha: 0 }), 'invalid-capabilities', /alpha/],
])('a surface that allows no swapchain is refused (%#)', (profile, reason, message) => {
  expectRefusal(profile, {}, reason, message);
});

test.each([
  [{ presentMode: FIFO }, 'presentMode is not a preference. The preferences are'],
  [{ presentModes: FIFO }, 'presentModes must be an array'],
  [{ extent: size(NaN) }, 'extent must be'],
  [{ extent: size(-1) }, 'extent must be'],
  [{ imageCount: 0 }, 'imageCount must be'],
  [{ usage: 0 }, 'usage must be'],
  [{ compositeAlpha: [3] }, 'single flag bits'],
])('the preference %j is a mistake, and throws', (preferences, message) => {
  expect(() => chooseSwapchain(surface(), preferences as never)).toThrow(message);
});
