import { expect, test } from 'vitest';
import { VkSwapchainCreateInfoKHR } from '../../generated/index.js';
import { profiles, referenceDevice } from '../../library/reference.js';
import { checkSurface, chooseSwapchain } from '../../library/surface.js';
import { validate } from '../../library/validate.js';

const TAKERS = {
  checkSurface,
  chooseSwapchain,
  referenceDevice: (surface) => referenceDevice({ surface }),
  validate: (surface) => validate(VkSwapchainCreateInfoKHR, {}, { surface }),
};

test.each(Object.entries(TAKERS))('%s takes nothing else for a profile', (name, take) => {
  for (const mistake of [7n, profiles.xcb.capabilities, [profiles.xcb], null]) {
    expect(() => take(mistake)).toThrow(new RegExp(`^${name}: .* must be a profile`));
  }
  expect(() => take({})).not.toThrow();
});

test('validate takes no bare profile for its facts', () => {
  expect(() => validate(VkSwapchainCreateInfoKHR, {}, profiles.xcb as never)).toThrow(
    '{ surface: profile, device: profile }',
  );
});
