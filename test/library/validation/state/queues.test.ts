import { describe, expect, test } from 'vitest';
import { loadVulkan } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { MAX_DIFFERENCE, scriptedDevice } from './scripted-device.js';

const IN_USE = ['VUID-vkDestroyBuffer-buffer-00922'];

describe('with two queues', () => {
  test.each([
    ['vkQueueSubmit', 'VUID-vkQueueSubmit-pCommandBuffers-00074'],
    ['vkQueueSubmit2', 'VUID-vkQueueSubmit2-commandBuffer-03878'],
  ])('%s takes only the command buffers of its family', (how, id) => {
    const s = scriptedDevice();
    s.submit(s.work(1), { how, on: s.otherQueue });
    expect(s.drain()).toEqual([]);
    s.submit(s.work(1), { how });
    expect(s.drain()).toEqual([id]);
  });

  test.each([
    ['vkQueueSubmit', 'VUID-vkQueueSubmit-pWaitSemaphores-00068'],
    ['vkQueueSubmit2', 'VUID-vkQueueSubmit2-semaphore-03871'],
    ['vkQueueBindSparse', 'VUID-vkQueueBindSparse-pWaitSemaphores-01116'],
  ])('%s cannot wait for the signal that the other has taken', (how, id) => {
    const s = scriptedDevice();
    const link = [s.semaphore()];
    s.submit({ signals: link });
    s.submit({ waits: link }, { on: s.otherQueue });
    s.submit({ waits: link }, { how });
    expect(s.drain()).toEqual([id]);
  });

  test('an idle queue says nothing of the other', () => {
    const s = scriptedDevice();
    const work = s.work();
    s.submit(work);
    s.vkd.vkQueueWaitIdle(s.otherQueue);
    expect(work.release()).toEqual(IN_USE);
  });

  test.each(['binary', 'timeline'])(
    'a %s semaphore carries the proof, up to its signal',
    (kind) => {
      const s = scriptedDevice();
      const [before, signalling, after, fence] = [s.work(), s.work(), s.work(), s.fence()];
      const link: any[] = [kind === 'binary' ? s.semaphore() : [s.timeline(), 1n]];
      s.submit(before);
      s.submit({ ...signalling, signals: link });
      s.submit(after);
      s.submit({ waits: link }, { on: s.otherQueue, fence });
      s.wait(fence);
      expect([before, signalling, after].map((work) => work.release())).toEqual([[], [], IN_USE]);
    },
  );

  test('so does a timeline that is waited for before its signal is submitted', () => {
    const s = scriptedDevice();
    const [work, timeline] = [s.work(), s.timeline()];
    s.submit({ waits: [[timeline, 1n]] }, { on: s.otherQueue });
    s.submit({ ...work, signals: [[timeline, 1n]] });
    s.vkd.vkQueueWaitIdle(s.otherQueue);
    expect(work.release()).toEqual([]);
  });

  test('the signals of a timeline may be submitted out of order', () => {
    const s = scriptedDevice();
    const timeline = s.timeline();
    s.submit({ waits: [[timeline, 1n]], signals: [[timeline, 2n]] }, { on: s.otherQueue });
    s.submit({ signals: [[timeline, 1n]] });
    expect(s.drain()).toEqual([]);
  });
});

describe('what a wait proves', () => {
  test('a wait for any fence proves those that the driver says are signalled', () => {
    const s = scriptedDevice();
    const [first, second, fences] = [s.work(), s.work(), [s.fence(), s.fence()]];
    s.submit(first, { fence: fences[0] });
    s.submit(second, { fence: fences[1] });
    s.answers.vkGetFenceStatus = (_, fence) => (fence === fences[0] ? 0 : vk.VK_NOT_READY);
    s.vkd.vkWaitForFences(s.device, fences, false, 0);
    expect([first.release(), second.release()]).toEqual([[], IN_USE]);
  });

  test('a wait for any timeline proves the values that the driver gives', () => {
    const s = scriptedDevice();
    const [first, second, one, two] = [s.work(), s.work(), s.timeline(), s.timeline()];
    s.submit({ ...first, signals: [[one, 1n]] });
    s.submit({ ...second, signals: [[two, 1n]] });
    s.answers.vkGetSemaphoreCounterValue = (_, asked, out) =>
      s.c.setU64(out, 0, BigInt(asked === one));
    const flags = vk.VK_SEMAPHORE_WAIT_ANY_BIT;
    s.vkd.vkWaitSemaphores(s.device, { flags, pSemaphores: [one, two], pValues: [1n, 1n] }, 0);
    expect([first.release(), second.release()]).toEqual([[], IN_USE]);
  });

  test.each([
    ['vkWaitForFences', (s, { fence }) => [s.device, [fence], true, vk.UINT64_MAX]],
    [
      'vkWaitSemaphores',
      (s, { timeline }) => [s.device, { pSemaphores: [timeline], pValues: [1n] }, vk.UINT64_MAX],
    ],
    ['vkQueueWaitIdle', (s) => [s.queue]],
    ['vkDeviceWaitIdle', (s) => [s.device]],
  ])('vkd.async.%s proves what the plain one does', async (name, argsOf) => {
    const s = scriptedDevice();
    const [work, fence, timeline] = [s.work(), s.fence(), s.timeline()];
    s.submit({ ...work, signals: [[timeline, 1n]] }, { fence });
    let polls = 0;
    s.answers.vkWaitForFences = s.answers.vkWaitSemaphores = () =>
      ++polls < 3 ? vk.VK_TIMEOUT : 0;
    await s.vkd.async[name](...argsOf(s, { fence, timeline }));
    expect(work.release()).toEqual([]);
  });

  test('a lost device has finished everything', () => {
    const s = scriptedDevice();
    const [work, fence] = [s.work(1), s.fence()];
    s.submit(work, { on: s.otherQueue });
    s.answers.vkWaitForFences = () => vk.VK_ERROR_DEVICE_LOST;
    expect(() => s.wait(fence)).toThrow(/DEVICE_LOST/);
    expect(work.release()).toEqual([]);
  });

  test('a submit that loses the device may or may not have signalled', () => {
    const s = scriptedDevice();
    const link = [s.semaphore()];
    s.answers.vkQueueSubmit = () => vk.VK_ERROR_DEVICE_LOST;
    for (const batch of [{ signals: link }, { waits: link }])
      expect(() => s.submit(batch)).toThrow(/DEVICE_LOST/);
    expect(s.drain()).toEqual([]);
  });

  test('a submit that runs out of memory has done nothing', () => {
    const s = scriptedDevice();
    const [batch, fence] = [{ ...s.work(), signals: [s.semaphore()] }, s.fence()];
    s.answers.vkQueueSubmit = () => vk.VK_ERROR_OUT_OF_HOST_MEMORY;
    expect(() => s.submit(batch, { fence })).toThrow(/OUT_OF_HOST_MEMORY/);
    delete s.answers.vkQueueSubmit;
    s.submit(batch, { fence });
    expect(s.drain()).toEqual([]);
  });
});

describe('beside other code', () => {
  const outside = (s) => loadVulkan(s.driver).forInstance(1n).forDevice(s.device);

  test('work with a foreign fence holds nothing, and raises no timeline', () => {
    const s = scriptedDevice();
    const [work, timeline] = [s.work(), s.timeline()];
    s.submit({ ...work, waits: [[timeline, 1n]], signals: [[timeline, 2n]] });
    s.quietly(() => s.submit({}, { fence: outside(s).vkCreateFence(s.device, {}) }));
    s.signal(timeline, 1n);
    expect(work.release()).toEqual([]);
  });

  test('a foreign queue may signal a semaphore', () => {
    const s = scriptedDevice();
    const link = [s.semaphore()];
    s.quietly(() =>
      s.submit({ signals: link }, { on: outside(s).vkGetDeviceQueue(s.device, 1, 0) }),
    );
    s.submit({ waits: link });
    expect(s.drain()).toEqual([]);
  });

  test('a foreign device that is idle has finished its work', () => {
    const s = scriptedDevice();
    const device = loadVulkan(s.driver).forInstance(1n).vkCreateDevice(s.gpu, {});
    const vkd = s.vki.forDevice(device);
    const fence = vkd.vkCreateFence(device, {});
    vkd.vkQueueSubmit(vkd.vkGetDeviceQueue(device, 0, 0), [], fence);
    vkd.vkDeviceWaitIdle(device);
    vkd.vkDestroyFence(device, fence);
    expect(s.drain()).toEqual([]);
  });
});

describe('a timeline', () => {
  test.each([
    ['vkQueueSubmit', 'waits', 'VUID-VkSubmitInfo-pWaitSemaphores-03243'],
    ['vkQueueSubmit', 'signals', 'VUID-VkSubmitInfo-pSignalSemaphores-03244'],
    ['vkQueueSubmit2', 'waits', 'VUID-VkSubmitInfo2-semaphore-03884'],
    ['vkQueueSubmit2', 'signals', 'VUID-VkSubmitInfo2-semaphore-03883'],
    ['vkQueueBindSparse', 'waits', 'VUID-VkBindSparseInfo-pWaitSemaphores-03250'],
    ['vkQueueBindSparse', 'signals', 'VUID-VkBindSparseInfo-pSignalSemaphores-03251'],
  ])('bounds how far %s %s ahead', (how, side, id) => {
    const s = scriptedDevice();
    s.submit({ [side]: [[s.timeline(), MAX_DIFFERENCE]] }, { how });
    expect(s.drain()).toEqual([]);
    s.submit({ [side]: [[s.timeline(), MAX_DIFFERENCE + 1n]] }, { how });
    expect(s.drain()).toEqual([id]);
  });

  test('bounds each step of the host, and not their sum', () => {
    const s = scriptedDevice();
    const timeline = s.timeline();
    for (const steps of [1n, 2n]) s.signal(timeline, steps * MAX_DIFFERENCE);
    expect(s.drain()).toEqual([]);
    s.signal(timeline, 4n * MAX_DIFFERENCE);
    expect(s.drain()).toEqual(['VUID-VkSemaphoreSignalInfo-value-03260']);
  });

  test('may be signalled past work that only later work is stuck behind', () => {
    const s = scriptedDevice();
    const timeline = s.timeline();
    s.submit({ signals: [[timeline, 1n]] });
    s.submit({ waits: [[timeline, 2n]] });
    s.signal(timeline, 2n);
    expect(s.drain()).toEqual([]);
  });

  test('is not raised by the work that is forgotten when nothing ever waits', () => {
    const s = scriptedDevice();
    const timeline = s.timeline();
    s.submit({ waits: [[timeline, 1n]] });
    for (let count = 0; count < 4200; count++) s.submit({});
    s.signal(timeline, 1n);
    expect(s.drain()).toEqual([]);
  });
});

describe('a refused call changes nothing', () => {
  test('of a buffer that is destroyed too soon', () => {
    const s = scriptedDevice({ throws: true });
    const work = s.work();
    s.submit(work);
    expect(work.release).toThrow(IN_USE[0]);
    s.vkd.vkQueueWaitIdle(s.queue);
    s.submit(work);
    s.vkd.vkQueueWaitIdle(s.queue);
    expect(work.release()).toEqual([]);
  });

  test('of the semaphores, the commands and the fence of a submit', () => {
    const s = scriptedDevice({ throws: true });
    const [work, fence, ready, done] = [s.work(), s.fence(), s.semaphore(), s.semaphore()];
    s.submit({ signals: [ready] });
    const batch = { ...work, waits: [ready], signals: [done] };
    expect(() => s.submit({ ...batch, waits: [ready, s.semaphore()] }, { fence })).toThrow(/03238/);
    s.submit(batch, { fence });
    expect(() => s.vkd.vkResetFences(s.device, [fence])).toThrow(/01123/);
    s.wait(fence);
    expect(work.release()).toEqual([]);
    expect(() => s.submit({}, { fence })).toThrow(/00063/);
  });
});
