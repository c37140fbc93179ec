import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { profiles } from '../../../library/reference.js';
import { scene } from '../../library/device/scene.js';
import { layoutOf, runSources, sourcesOf } from '../../support/bindings.js';
import { pinned } from '../../support/pinned.js';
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

test('a selection has no wait for idle that could only block', () => {
  const waitsOf = (...only: string[]) => {
    const copy = runSources(sourcesOf(layoutOf(pinned, { only })), 'commands.ts');
    const vkd = copy.loadVulkan(mockDriver().driver).forInstance(INSTANCE).forDevice(DEVICE);
    return Object.keys(vkd.async);
  };
  const fences = ['vkCreateFence', 'vkDestroyFence', 'vkWaitForFences'];
  expect(waitsOf('vkQueueWaitIdle', 'vkQueueSubmit')).toEqual([]);
  expect(waitsOf('vkQueueWaitIdle', 'vkQueueSubmit', ...fences)).toContain('vkQueueWaitIdle');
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

test('destroying a swapchain ends the waits on it, and reaches the driver at once', async () => {
  const calls: string[] = [];
  const { vkd } = mockDriver({
    vkAcquireNextImageKHR: () => (calls.push('acquire'), vk.VK_NOT_READY),
    vkDestroySwapchainKHR: () => void calls.push('destroy'),
  });
  const pending = vkd.async.vkAcquireNextImageKHR(DEVICE, SWAPCHAIN, FOREVER, 0n, FENCE);
  vkd.vkDestroySwapchainKHR(DEVICE, SWAPCHAIN);
  expect(calls).toEqual(['acquire', 'destroy']);
  await expect(pending).rejects.toThrow('cannot end, because its VkSwapchainKHR was destroyed');
  expect(calls).toEqual(['acquire', 'destroy']);
});

describe('while the device is busy and a wait is pending', () => {
  const MARKER = 0x50n;

  function busy() {
    const state = { submitted: vk.VK_SUCCESS, isIdle: false, isOver: false, calls: [] };
    const note = (name: string) => () => void state.calls.push(name);
    const bytes = new Uint8Array(16);
    const { c, vkd } = mockDriver({
      vkGetDeviceQueue: (_device, _family, _index, queue) => c.setU64(queue, 0, 0x60n),
      vkCreateFence: (_device, _info, _allocator, fence) => (c.setU64(fence, 0, MARKER), 0),
      vkDestroyFence() {},
      vkQueueSubmit: () => (state.calls.push('submit'), state.submitted),
      vkWaitForFences: (_device, _count, fences) =>
        (c.u64(fences) === MARKER ? state.isIdle : state.isOver) ? 0 : vk.VK_TIMEOUT,
      vkMapMemory: (...words) => (c.setU64(words[5], 0, c.place(bytes)), 0),
      vkFreeMemory: note('free'),
      vkDestroyBuffer: note('destroy'),
    });
    vkd.vkGetDeviceQueue(DEVICE, 0, 0);
    const pending = vkd.async.vkWaitForFences(DEVICE, [FENCE], true, FOREVER);
    onTestFinished(async () => {
      state.isOver = true;
      await pending;
    });
    const freeMapped = (memory: bigint) => {
      vkd.vkMapMemory(DEVICE, memory, 0, 16);
      vkd.vkFreeMemory(DEVICE, memory);
    };
    return { state, vkd, freeMapped };
  }

  test('what the wait was not given is destroyed at once, with no other call', () => {
    const { state, vkd } = busy();
    vkd.vkDestroyBuffer(DEVICE, 1n);
    vkd.vkFreeMemory(DEVICE, 2n);
    expect(state.calls).toEqual(['destroy', 'free']);
  });

  test('mapped memory shares a marker, and is freed once the work is done', async () => {
    const { state, freeMapped } = busy();
    for (const memory of [1n, 2n, 3n]) freeMapped(memory);
    expect(state.calls).toEqual(['submit']);
    state.isIdle = true;
    await vi.waitFor(() =>
      expect(state.calls).toEqual(['submit', 'submit', 'free', 'free', 'free']),
    );
  });

  test('mapped memory is freed at once if the device is lost', () => {
    const { state, freeMapped } = busy();
    state.submitted = vk.VK_ERROR_DEVICE_LOST;
    freeMapped(1n);
    expect(state.calls).toEqual(['submit', 'free']);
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
