import { expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { withValidation } from '../../../library/validate.js';
import { mockDriver } from '../../runtime/call/mock-driver.js';
import { openMockLayer } from './support/mock-layer.js';

const BAD_FLAGS = 'VUID-VkFenceCreateInfo-flags-parameter';

test('an ignored id is neither passed on nor thrown, and any other still is', () => {
  const ignore = [BAD_FLAGS, 'UNASSIGNED-of-another-layer'];
  const { vkd, device, drain } = openMockLayer({ ignore });
  vkd.vkCreateFence(device, { flags: 0x100 });
  vkd.vkCreateEvent(device, { flags: 0x100 });
  expect(drain()).toEqual(['VUID-VkEventCreateInfo-flags-parameter']);

  const strict = openMockLayer({ ignore, throws: true });
  expect(strict.vkd.vkCreateFence(strict.device, { flags: 0x100 })).not.toBe(0n);
  expect(() => strict.vkd.vkCreateEvent(strict.device, { flags: 0x100 })).toThrow('flags');
});

test('a struct is not blamed for an ignored error in one that it holds', () => {
  const issuesWith = (ignore: string[]) => {
    const { vkd, device, drain } = openMockLayer({ ignore });
    vkd.vkCreateImageView(device, { components: { r: 99 as never } });
    return drain().filter((id) => /component/i.test(id));
  };
  const inner = 'VUID-VkComponentMapping-r-parameter';
  expect(issuesWith([])).toEqual([inner, 'VUID-VkImageViewCreateInfo-components-parameter']);
  expect(issuesWith([inner])).toEqual([]);
});

test('the numbered rules run in spite of an ignored value', () => {
  const ignore = ['VUID-VkSwapchainCreateInfoKHR-flags-parameter'];
  const setup = { instanceExtensions: ['VK_KHR_surface'], extensions: ['VK_KHR_swapchain'] };
  const { vki, instance, vkd, device, drain } = openMockLayer({ ...setup, ignore });
  vkd.vkCreateSwapchainKHR(device, {
    flags: 1 << 30,
    surface: vki.vkCreateHeadlessSurfaceEXT(instance, {}),
    imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
    preTransform: vk.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
    compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  });
  expect(drain()).toContain('VUID-VkSwapchainCreateInfoKHR-imageExtent-01689');
});

test('an object is destroyed by a call that has an ignored error', () => {
  const { vkd, vki, gpu, device, drain } = openMockLayer({
    ignore: ['VUID-vkDestroyEvent-event-parent', 'VUID-vkDestroyEvent-event-parameter'],
  });
  const other = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const event = vkd.vkCreateEvent(device, {});
  vkd.vkDestroyEvent(other, event);
  expect(drain()).toEqual([]);
  vkd.vkSetEvent(device, event);
  expect(drain()).toEqual(['VUID-vkSetEvent-event-parameter']);
});

test('a call with an ignored handle still changes the state of its other objects', () => {
  const { vkd, device, drain } = openMockLayer({ ignore: ['VUID-vkQueueSubmit-fence-parameter'] });
  const queue = vkd.vkGetDeviceQueue(device, 0, 0);
  const [fence, semaphore] = [vkd.vkCreateFence(device, {}), vkd.vkCreateSemaphore(device, {})];
  vkd.vkDestroyFence(device, fence);
  vkd.vkQueueSubmit(queue, [{ pSignalSemaphores: [semaphore] }], fence);
  expect(drain()).toEqual([]);
  vkd.vkAcquireNextImageKHR(device, 0x9999n, 0n, semaphore);
  expect(drain()).toContain('VUID-vkAcquireNextImageKHR-semaphore-01286');
});

test('no rule reads through an ignored null pointer', () => {
  const ignore = ['VUID-vkCreateSwapchainKHR-pCreateInfo-parameter'];
  const layer = withValidation(mockDriver({ vkCreateSwapchainKHR: () => -1 }).driver, { ignore });
  const create = layer.lookup('vkCreateSwapchainKHR', { instance: 1n, device: 2n })!;
  const out = layer.memory.addressOf(new ArrayBuffer(8));
  expect(create(2n, 0n, 0n, out)).toBe(-1);
});

test.each([
  [{ ignore: BAD_FLAGS }, /ignore is .*, but must be an array of ids/],
  [{ ignore: [BAD_FLAGS, 912] }, /ignore\[1\] is .*912.*, but must be an id/],
  [{ ignored: [] }, /\{ onIssue, ignore, origins \}, with no ignored/],
  [{ onIssue: true }, /onIssue is .*, but must be a function/],
  [[BAD_FLAGS], /takes its options as/],
  [null, /takes its options as/],
])('withValidation refuses the options %j', (options, message) => {
  expect(() => withValidation(mockDriver().driver, options as never)).toThrow(message);
});
