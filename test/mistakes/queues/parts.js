import { chained } from '../cases.js';

export const FOREVER = 2n ** 64n - 1n;

export function partsOf(VK) {
  const ALL = VK.PIPELINE_STAGE_ALL_COMMANDS_BIT;

  /** A batch has `waits`, `signals` and `commands`. A timeline goes as `[semaphore, value]`. */
  function infoOf(how, { waits = [], signals = [], commands = [] }) {
    const [ins, outs] = [waits, signals].map((list) => list.map((one) => [one, 0n].flat()));
    if (how === 'vkQueueSubmit2') {
      const info = ([semaphore, value]) => ({ semaphore, value, stageMask: BigInt(ALL) });
      return {
        pWaitSemaphoreInfos: ins.map(info),
        pCommandBufferInfos: commands.map(({ handle }) => ({ commandBuffer: handle })),
        pSignalSemaphoreInfos: outs.map(info),
      };
    }
    const info = {
      pNext: chained(VK, 'TIMELINE_SEMAPHORE_SUBMIT_INFO', {
        pWaitSemaphoreValues: ins.map(([, value]) => value),
        pSignalSemaphoreValues: outs.map(([, value]) => value),
      }),
      pWaitSemaphores: ins.map(([semaphore]) => semaphore),
      pSignalSemaphores: outs.map(([semaphore]) => semaphore),
    };
    if (how === 'vkQueueBindSparse') return info;
    const pCommandBuffers = commands.map(({ handle }) => handle);
    return { ...info, pWaitDstStageMask: ins.map(() => ALL), pCommandBuffers };
  }

  const submitWith =
    (how) =>
    (s, batches, fence = VK.NULL_HANDLE) =>
      s.vk[how](
        s.queue,
        [batches].flat().map((batch) => infoOf(how, batch)),
        fence,
      );

  /** An executable command buffer, and the buffer that it needs. */
  function work(s, beginInfo) {
    const [cmd, buffer] = [s.commands(beginInfo), s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT)];
    cmd.fillBuffer(buffer, 0, 256, 0);
    cmd.end();
    return { cmd, buffer, commands: [cmd] };
  }

  return {
    submitWith,
    submit: submitWith('vkQueueSubmit'),
    work,
    signal: (s, semaphore, value) => s.vk.vkSignalSemaphore(s.device, { semaphore, value }),
    wait: (s, fence) => s.vk.vkWaitForFences(s.device, [fence], true, FOREVER),
    reach: (s, semaphore, value) =>
      s.vk.vkWaitSemaphores(s.device, { pSemaphores: [semaphore], pValues: [value] }, FOREVER),
  };
}
