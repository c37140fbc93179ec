import { expect, test, vi } from 'vitest';
import { openDevice, openTestContext } from '../../../library/conformance/test-context.js';
import { profiles, referenceDevice } from '../../../library/reference.js';

test('a device that offers the portability subset is created with it', () => {
  const reference = referenceDevice({ surface: profiles.metal });
  const context = openTestContext(reference.driver, reference);
  const vkCreateDevice = vi.fn(() => 1n);
  const vki = Object.create(context.vki, {
    vkEnumerateDeviceExtensionProperties: {
      value: () => [{ extensionName: 'VK_KHR_portability_subset' }],
    },
    vkCreateDevice: { value: vkCreateDevice },
    forDevice: { value: () => ({ vkGetDeviceQueue: () => 2n }) },
  });
  openDevice({ ...context, vki }, { queueFamily: 0 });
  expect(vkCreateDevice.mock.lastCall).toMatchObject([
    context.gpu,
    { ppEnabledExtensionNames: ['VK_KHR_swapchain', 'VK_KHR_portability_subset'] },
  ]);
});
