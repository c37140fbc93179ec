// Objects that are destroyed too early, too late or twice.
import { inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { USES, boundBuffer, stored, rendered, timestamps, whilePending } = partsOf(VK);

  /** `prepare` records, and returns what is then done too early. */
  const early = (name, ids, prepare) =>
    mistake(`${name}-while-pending`, ids, (s, pick) => {
      const cmd = s.commands();
      whilePending(s, pick, cmd, prepare(s, cmd));
    });

  /** Likewise, but before the submit. */
  const stale = (name, prepare) =>
    mistake(`${name}-after-recording`, 'vkQueueSubmit-pCommandBuffers-00070', (s, pick) => {
      const cmd = s.commands();
      const act = prepare(s, cmd);
      cmd.end();
      if (pick(false, true)) act();
      s.submit(cmd);
    });

  const destroying = (use) => (s, cmd) => {
    const object = use(s, cmd);
    return () => s.destroy(object);
  };
  const resettingPool = (s, cmd) => {
    const { pool } = stored(s, cmd);
    return () => s.vk.vkResetDescriptorPool(s.device, pool, 0);
  };
  const freeingSet = (s, cmd) => {
    const { pool, set } = stored(s, cmd);
    return () => s.vk.vkFreeDescriptorSets(s.device, pool, [set]);
  };
  const updatingSet = (s, cmd) => stored(s, cmd).rewrite;

  return [
    ...Object.entries(USES).flatMap(([name, [id, use]]) => [
      early(`${name}-destroyed`, id, destroying(use)),
      stale(`${name}-destroyed`, destroying(use)),
    ]),
    early('query-pool-read-once-and-destroyed', USES['query-pool'][0], (s, cmd) => {
      const [first, pool] = [s.commands(), timestamps(s)];
      first.resetQueryPool(pool, 0, 1);
      first.writeTimestamp(VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool, 0);
      first.end();
      s.submit(first);
      s.vk.vkGetQueryPoolResults(s.device, pool, 0, 1, 4, 4, VK.QUERY_RESULT_WAIT_BIT);
      cmd.resetQueryPool(pool, 0, 1);
      return () => s.destroy(pool);
    }),
    early('descriptor-pool-reset', 'vkResetDescriptorPool-descriptorPool-00313', resettingPool),
    stale('descriptor-pool-reset', resettingPool),
    early('set-freed', 'vkFreeDescriptorSets-pDescriptorSets-00309', freeingSet),
    stale('set-freed', freeingSet),
    early('set-updated', 'vkUpdateDescriptorSets-None-03047', updatingSet),
    stale('set-updated', updatingSet),

    early(
      'command-pool-destroyed',
      'vkDestroyCommandPool-commandPool-00041',
      (s, cmd) => () => s.destroy(cmd.pool),
    ),
    early(
      'command-buffer-freed',
      'vkFreeCommandBuffers-pCommandBuffers-00047',
      (s, cmd) => () => s.vk.vkFreeCommandBuffers(s.device, cmd.pool, [cmd.handle]),
    ),
    early(
      'fence-destroyed',
      'vkDestroyFence-fence-01120',
      (s) =>
        ({ fence }) =>
          s.destroy(fence),
    ),
    early(
      'fence-reset',
      'vkResetFences-pFences-01123',
      (s) =>
        ({ fence }) =>
          s.vk.vkResetFences(s.device, [fence]),
    ),
    early(
      'semaphore-destroyed',
      'vkDestroySemaphore-semaphore-05149',
      (s) =>
        ({ semaphore }) =>
          s.destroy(semaphore),
    ),

    mistake(
      'buffer-used-after-its-memory-is-freed',
      'vkCmdFillBuffer-dstBuffer-00031',
      (s, pick) => {
        const { buffer, memory } = boundBuffer(s);
        if (pick(false, true)) s.destroy(memory);
        s.commands().fillBuffer(buffer, 0, 256, 0);
      },
    ),
    ...inBoth('vkBindBufferMemory', 'VkBindBufferMemoryInfo')(
      'buffer-bound-again-after-its-memory-is-freed',
      'buffer-07459',
      (s, pick, isSecond) => {
        const bare = s.create('Buffer', { size: 256, usage: VK.BUFFER_USAGE_TRANSFER_DST_BIT });
        const bound = boundBuffer(s);
        s.destroy(bound.memory);
        const [buffer, memory] = [pick(bare, bound.buffer), s.memory(4096)];
        if (isSecond) s.vk.vkBindBufferMemory2(s.device, [{ buffer, memory }]);
        else s.vk.vkBindBufferMemory(s.device, buffer, memory, 0);
      },
    ),
    ...inBoth('vkBindImageMemory', 'VkBindImageMemoryInfo')(
      'image-bound-twice',
      'image-07460',
      (s, pick, isSecond) => {
        const [image, memory] = [pick(s.bareImage(), s.image()), s.memory(65536)];
        if (isSecond) s.vk.vkBindImageMemory2(s.device, [{ image, memory }]);
        else s.vk.vkBindImageMemory(s.device, image, memory, 0);
      },
    ),

    mistake(
      'framebuffer-outlives-its-view',
      'VkRenderPassBeginInfo-framebuffer-parameter',
      (s, pick) => {
        const { view, renderPass, framebuffer } = rendered(s, s.commands());
        if (pick(false, true)) s.destroy(view);
        s.beginPass(s.commands(), renderPass, { framebuffer });
      },
    ),

    mistake(
      'command-buffer-freed-twice',
      ['vkFreeCommandBuffers-pCommandBuffers-00048', 'UNASSIGNED-Threading-Info'],
      (s, pick) => {
        const { pool, handle } = s.allocateCommands();
        s.vk.vkFreeCommandBuffers(s.device, pool, [handle]);
        s.vk.vkFreeCommandBuffers(s.device, pool, [pick(VK.NULL_HANDLE, handle)]);
      },
    ),
    mistake(
      'set-freed-after-its-pool-is-reset',
      ['vkFreeDescriptorSets-pDescriptorSets-00310', 'UNASSIGNED-Threading-Info'],
      (s, pick) => {
        const { pool, set } = stored(s, s.commands());
        s.vk.vkResetDescriptorPool(s.device, pool, 0);
        s.vk.vkFreeDescriptorSets(s.device, pool, [pick(VK.NULL_HANDLE, set)]);
      },
    ),

    mistake('memory-outlives-its-device', 'vkDestroyDevice-device-05137', (s, pick) => {
      const memory = s.vk.vkAllocateMemory(s.device, { allocationSize: 256 });
      if (pick(true, false)) s.vk.vkFreeMemory(s.device, memory);
      s.closeDevice();
    }),
    mistake('device-outlives-its-instance', 'vkDestroyInstance-instance-00629', (s, pick) => {
      if (pick(false, true)) s.vki.vkDestroyInstance(s.instance);
    }),
  ];
};
