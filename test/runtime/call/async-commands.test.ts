import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { profiles } from '../../../library/reference.js';
import { scene } from '../../library/device/scene.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

const FOREVER = 2n ** 64n - 1n;
const [FENCE, SWAPCHAIN] = [0x30n, 0x40n];

function useFastClock(): void {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
}

test('it has the commands that wait, under each of their names', () => {
  expect(Object.keys(mockDriver().vkd.async).sort()).toEqual([
    'vkAcquireNextImage2KHR',
    'vkAcquireNextImageKHR',
    'vkAcquireProfilingLockKHR',
    'vkDeviceWaitIdle',
    'vkGetDeviceFaultReportsKHR',
    'vkGetQueryPoolResults',
    'vkQueueWaitIdle',
    'vkWaitForFences',
    'vkWaitForPresent2KHR',
    'vkWaitForPresentKHR',
    'vkWaitSemaphores',
    'vkWaitSemaphoresKHR',
  ]);
});

test('a timeout in a struct is polled too, with the arguments as they were at the call', async () => {
  const polls: [bigint, bigint][] = [];
  const { c, vkd } = mockDriver({
    vkWaitForPresent2KHR: (_device, _swapchain, info) =>
      polls.push([c.u64(info, 16), c.u64(info, 24)]) < 3 ? vk.VK_TIMEOUT : vk.VK_SUCCESS,
  });
  const info = { presentId: 5n, timeout: FOREVER };
  const pending = vkd.async.vkWaitForPresent2KHR(DEVICE, SWAPCHAIN, info);
  info.presentId = 6n;
  expect(await pending).toBe(vk.VK_SUCCESS);
  expect(polls.map(([id, timeout]) => [id, timeout <= 1_000_000n])).toEqual(
    Array.from({ length: 3 }, () => [5n, true]),
  );
});

test('bad input, an error code and a missing command each reject', async () => {
  const results = [vk.VK_TIMEOUT, vk.VK_ERROR_DEVICE_LOST];
  const { vkd } = mockDriver({ vkWaitForFences: () => results.shift() });
  const wait = (timeout: bigint) => vkd.async.vkWaitForFences(DEVICE, [FENCE], true, timeout);
  await expect(wait(-1n)).rejects.toThrow('vkWaitForFences.timeout is -1n');
  await expect(wait(FOREVER)).rejects.toThrow('VK_ERROR_DEVICE_LOST');
  await expect(vkd.async.vkWaitForPresentKHR(DEVICE, SWAPCHAIN, 1, 1)).rejects.toThrow(
    'not available',
  );
});

test('where VK_TIMEOUT is an error, it is thrown only once the time is up', async () => {
  const results = [vk.VK_TIMEOUT, vk.VK_SUCCESS];
  const { vkd } = mockDriver({ vkAcquireProfilingLockKHR: () => results.shift() ?? vk.VK_TIMEOUT });
  await vkd.async.vkAcquireProfilingLockKHR(DEVICE, { timeout: FOREVER });
  await expect(vkd.async.vkAcquireProfilingLockKHR(DEVICE, { timeout: 1000 })).rejects.toThrow(
    'VK_TIMEOUT',
  );
});

describe('what a pending wait was given', () => {
  function waiting() {
    const calls: string[] = [];
    const mock = mockDriver({
      vkWaitForFences: () => (calls.includes('signal') ? 0 : vk.VK_TIMEOUT),
    });
    for (const name of ['vkDestroyFence', 'vkDestroyDevice', 'vkDestroyInstance']) {
      mock.functions[name] = () => void calls.push(name);
    }
    return {
      ...mock,
      calls,
      pending: mock.vkd.async.vkWaitForFences(DEVICE, [FENCE], true, FOREVER),
    };
  }

  test('is destroyed when the wait ends, in order, through whichever table', async () => {
    const { driver, vki, vkd, calls, pending } = waiting();
    const other = loadVulkan({ ...driver }).forInstance(INSTANCE);
    other.forDevice(DEVICE).vkDestroyFence(DEVICE, FENCE);
    expect(() => vkd.vkDestroyFence(DEVICE, FENCE)).toThrow('fence is destroyed already');
    vkd.vkDestroyDevice(DEVICE);
    vki.vkDestroyInstance(INSTANCE);
    calls.push('signal');
    await pending;
    expect(calls).toEqual(['signal', 'vkDestroyFence', 'vkDestroyDevice', 'vkDestroyInstance']);
  });

  test('does not keep the process alive for ever once nothing can signal it', async () => {
    useFastClock();
    const { vkd, calls, pending } = waiting();
    vkd.vkDestroyFence(DEVICE, FENCE);
    await expect(pending).rejects.toThrow('cannot end, because its VkFence was destroyed');
    expect(calls).toEqual(['vkDestroyFence']);
  });
});

describe('on the reference device', () => {
  test('a wait ends when the program later signals its fence', async () => {
    const { vkd, device, queue } = scene(profiles.android);
    const fence = vkd.vkCreateFence(device, {});
    const pending = vkd.async.vkWaitForFences(device, [fence], true, FOREVER);
    setImmediate(() => vkd.vkQueueSubmit(queue, [], fence));
    expect(await pending).toBe(vk.VK_SUCCESS);
    await vkd.async.vkQueueWaitIdle(queue);
    await vkd.async.vkDeviceWaitIdle(device);
  });

  test('an image is acquired, and an injected result is not polled away', async () => {
    const { vkd, device, create, reference } = scene(profiles.android);
    const [swapchain, fence] = [create(), vkd.vkCreateFence(device, {})];
    const acquire = () => vkd.async.vkAcquireNextImageKHR(device, swapchain, FOREVER, 0n, fence);
    reference.failNext('vkAcquireNextImageKHR', vk.VK_TIMEOUT);
    expect((await acquire()).result).toBe(vk.VK_TIMEOUT);
    expect(await acquire()).toEqual({ result: vk.VK_SUCCESS, pImageIndex: 0 });
  });

  test('an endless wait that nothing ends is refused', async () => {
    useFastClock();
    const { vkd, device } = scene(profiles.android);
    const pending = vkd.async.vkWaitForFences(
      device,
      [vkd.vkCreateFence(device, {})],
      true,
      FOREVER,
    );
    await expect(pending).rejects.toThrow('would never return');
  });
});
