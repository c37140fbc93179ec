import * as Vk from 'vkts';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { KHRONOS_LAYER, open, pause, report } from './support.mjs';

const FOREVER = 2n ** 64n - 1n;
const raw = await nativeDriver();

/** Only a timer ends each wait, so one that blocked the event loop would hang. */
async function waitsOn(driver) {
  const context = open(driver, [KHRONOS_LAYER]);
  const { device, vkd, queue, record, submitHeld, hostBuffer } = context;
  const seen = { messages: [] };
  context.listen((_, __, { pMessage }) => void seen.messages.push(pMessage));
  const queryType = Vk.VK_QUERY_TYPE_TIMESTAMP;
  const pool = vkd.vkCreateQueryPool(device, { queryType, queryCount: 1 });
  const stamp = record((into) => {
    vkd.vkCmdResetQueryPool(into, pool, 0, 1);
    vkd.vkCmdWriteTimestamp(into, Vk.VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool, 0);
  });
  const flags = Vk.VK_QUERY_RESULT_WAIT_BIT | Vk.VK_QUERY_RESULT_64_BIT;

  const waits = {
    query: async () => {
      const { result, pData } = await vkd.async.vkGetQueryPoolResults(
        device,
        pool,
        0,
        1,
        8,
        8,
        flags,
      );
      return pData.some(Boolean) ? result : 'no timestamp';
    },
    fence: ({ fence }) => vkd.async.vkWaitForFences(device, [fence], true, FOREVER),
    semaphore: ({ semaphore }) =>
      vkd.async.vkWaitSemaphores(device, { pSemaphores: [semaphore], pValues: [1] }, FOREVER),
    queue: () => vkd.async.vkQueueWaitIdle(queue),
    device: () => vkd.async.vkDeviceWaitIdle(device),
    timeout: ({ fence }) => vkd.async.vkWaitForFences(device, [fence], true, 2_000_000),
  };
  for (const [name, wait] of Object.entries(waits)) {
    const fence = vkd.vkCreateFence(device, {});
    const { semaphore, release } = submitHeld([stamp], fence);
    const pending = wait({ fence, semaphore });
    const ended = pending.then(() => 'ended');
    const early = await (name === 'timeout' ? ended : Promise.race([ended, pause(30)]));
    release();
    seen[name] = [early ?? 'pending', (await pending) ?? 'void'];
    vkd.vkDeviceWaitIdle(device);
    vkd.vkDestroyFence(device, fence);
    vkd.vkDestroySemaphore(device, semaphore);
  }
  vkd.vkDestroyQueryPool(device, pool);

  // The fence and the memory are destroyed while the device has yet to write to them.
  const { buffer, memory } = hostBuffer();
  const bytes = vkd.vkMapMemory(device, memory, 0, Vk.VK_WHOLE_SIZE).fill(0);
  const fence = vkd.vkCreateFence(device, {});
  const fill = record((into) => vkd.vkCmdFillBuffer(into, buffer, 0, 4, 9));
  const { semaphore, release } = submitHeld([fill], fence);
  const pending = vkd.async.vkWaitForFences(device, [fence], true, FOREVER);
  vkd.vkDestroyFence(device, fence);
  vkd.vkFreeMemory(device, memory);
  await pause(5);
  const during = bytes.length;
  release();
  seen.destroyed = { during, result: await pending, after: bytes.length };
  vkd.vkDeviceWaitIdle(device);
  vkd.vkDestroyBuffer(device, buffer);
  vkd.vkDestroySemaphore(device, semaphore);
  context.close();
  return seen;
}

await report({ raw: () => waitsOn(raw), validated: () => waitsOn(withValidation(raw)) });
