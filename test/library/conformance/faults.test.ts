import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../../library/conformance/faults/fault.js';
import { faults } from '../../../library/conformance/faults/index.js';
import { writtenRules } from '../../../library/validation/written-rules.js';
import { handWrittenIds, presentingIds, rulesIn } from './hand-written.js';

test.each(faults)('a valid program passes, and a broken one gives only $rule', (fault) => {
  const issues = fault.run();
  expect([...new Set(issues.map(({ id }) => id))]).toEqual([fault.rule]);
  for (const { message } of issues) expect(message).not.toMatch(/undefined|NaN|\[object/);
});

test('every hand-written rule on surfaces and swapchains has a fault', () => {
  const rules = [...rulesIn(writtenRules), ...writtenRules.facts];
  expect(handWrittenIds(faults)).toEqual(presentingIds(rules));
});

describe('a fault', () => {
  const run = (program: Parameters<typeof faultsOf>[1][string]) =>
    faultsOf('VUID', { program })[0]?.run();

  test('fails if its valid run has an issue', () => {
    expect(() => run(({ open }) => open().swapchain({ minImageCount: 9 }))).toThrow(
      /a valid program gives VUID-VkSwapchainCreateInfoKHR-minImageCount-01272/,
    );
  });

  test('fails if the device refuses a call in which the layer found nothing', () => {
    const twice = () =>
      run(({ open }) => {
        const scene = open();
        scene.swapchain();
        scene.swapchain();
      });
    expect(twice).toThrow(/VK_ERROR_NATIVE_WINDOW_IN_USE_KHR/);
  });
});
