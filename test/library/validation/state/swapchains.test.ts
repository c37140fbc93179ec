import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { waitingFor } from '../../../../library/conformance/faults/swapchain/acquire.js';
import { TestProgram } from '../../../../library/conformance/faults/test-program.js';
import type { Issue } from '../../../../library/validate.js';
import { scriptedDevice } from './scripted-device.js';

const REUSED = 'warning VUID-vkQueueSubmit-pSignalSemaphores-00067';

function open() {
  const issues: Issue[] = [];
  const program = new TestProgram({}, (issue) => issues.push(issue));
  const { vkd, device, queue } = program.logical;
  const swapchain = program.swapchain();

  /** `doneFor` gives the semaphore that the present of an image waits for. */
  function frame(ready: bigint, doneFor: (image: number) => bigint, fence = 0n): number {
    const image = program.acquire(swapchain, ready);
    const done = [doneFor(image)];
    vkd.vkQueueSubmit(queue, [{ ...waitingFor(ready), pSignalSemaphores: done }], fence);
    program.present([swapchain], { pImageIndices: [image], pWaitSemaphores: done });
    return image;
  }

  /** The usual loop, with two frames in flight. */
  function loop(doneFor: (image: number, slot: number) => bigint): void {
    const slots = [0, 1].map(
      () => [program.semaphore(), program.fence(vk.VK_FENCE_CREATE_SIGNALED_BIT)] as const,
    );
    for (let count = 0; count < 12; count++) {
      const [ready, fence] = slots[count % 2]!;
      vkd.vkWaitForFences(device, [fence], true, 0);
      vkd.vkResetFences(device, [fence]);
      frame(ready, (image) => doneFor(image, count % 2), fence);
    }
  }

  const found = () => [...new Set(issues.map(({ id, severity }) => `${severity} ${id}`))];
  const semaphores = [0, 1, 2].map(() => program.semaphore());
  return { program, vkd, device, queue, swapchain, semaphores, frame, loop, found };
}

describe('the semaphore that a present waits for', () => {
  test('is free again once its image has come back', () => {
    const { loop, semaphores, found } = open();
    loop((image) => semaphores[image]!);
    expect(found()).toEqual([]);
  });

  test('is not shown to be free by the fence of its frame', () => {
    const { loop, semaphores, found } = open();
    loop((_, slot) => semaphores[slot]!);
    expect(found()).toEqual([REUSED]);
  });

  test.each(['plain', 'async'])('is free after a %s wait for the queue', async (kind) => {
    const { vkd, queue, frame, semaphores, found } = open();
    for (let count = 0; count < 4; count++) {
      frame(semaphores[0]!, () => semaphores[1]!);
      await (kind === 'async' ? vkd.async : vkd).vkQueueWaitIdle(queue);
    }
    expect(found()).toEqual([]);
  });
});

test('acquiring an image again proves the work that its last present waited for', () => {
  const { program, vkd, device, swapchain, frame, found } = open();
  const used = [0, 1, 2].map(() => {
    const [ready, done] = [program.semaphore(), program.semaphore()];
    return { ready, done, image: frame(ready, () => done) };
  });
  const fence = program.fence();
  const { pImageIndex } = vkd.vkAcquireNextImageKHR(device, swapchain, 0n, 0n, fence);
  vkd.vkWaitForFences(device, [fence], true, 0);
  const { ready, done } = used.find(({ image }) => image === pImageIndex)!;
  for (const semaphore of [ready, done]) vkd.vkDestroySemaphore(device, semaphore);
  expect(found()).toEqual([]);
  vkd.vkDestroySemaphore(device, used[2]!.ready);
  expect(found()).toEqual(['error VUID-vkDestroySemaphore-semaphore-05149']);
});

test('an image of a swapchain cannot be destroyed', () => {
  const { c, answers, quietly, vkd, device, drain } = scriptedDevice({
    extensions: ['VK_KHR_swapchain'],
  });
  answers.vkGetSwapchainImagesKHR = (_, __, count, out) => {
    c.setU32(count, 0, 1);
    if (out) c.setU64(out, 0, 0x88n);
  };
  const swapchain = quietly(() => vkd.vkCreateSwapchainKHR(device, { surface: 0x77n } as never));
  vkd.vkDestroyImage(device, vkd.vkGetSwapchainImagesKHR(device, swapchain)[0]!);
  expect(drain()).toEqual(['VUID-vkDestroyImage-image-04882']);
});

describe('the work before a present is proven', () => {
  function presented(chain: (s) => any) {
    const s = scriptedDevice({
      extensions: ['VK_KHR_swapchain', 'VK_KHR_present_id', 'VK_KHR_present_wait'],
    });
    const [work, done] = [s.work(), s.semaphore()];
    const swapchain = s.quietly(() => {
      const made = s.vkd.vkCreateSwapchainKHR(s.device, { surface: 0x77n } as never);
      s.vkd.vkAcquireNextImageKHR(s.device, made, 0n, s.semaphore());
      s.submit({ ...work, signals: [done] });
      s.vkd.vkQueuePresentKHR(s.queue, {
        pNext: [chain(s)],
        pWaitSemaphores: [done],
        pSwapchains: [made],
        pImageIndices: [0],
      });
      return made;
    });
    return { s, work, swapchain };
  }
  const withId = () => ({ sType: vk.VkPresentIdKHR.sType, pPresentIds: [7n] });

  test('by nothing but a wait', () => {
    expect(presented(withId).work.release()).toEqual(['VUID-vkDestroyBuffer-buffer-00922']);
  });

  test('by a wait for its id', () => {
    const { s, work, swapchain } = presented(withId);
    s.quietly(() => s.vkd.vkWaitForPresentKHR(s.device, swapchain, 7n, 0n));
    expect(work.release()).toEqual([]);
  });

  test('by its fence', () => {
    let fence = 0n;
    const { s, work } = presented((own) => ({
      sType: vk.VkSwapchainPresentFenceInfoEXT.sType,
      pFences: [(fence = own.fence())],
    }));
    s.wait(fence);
    expect(work.release()).toEqual([]);
  });
});
