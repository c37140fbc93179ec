import * as Vk from 'vkts';
import { nativeDriver, withCopiedMappings } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { errorOf, open, report } from './support.mjs';

const raw = await nativeDriver();
const second = await nativeDriver();
const warnings = [];
console.warn = (text) => warnings.push(text);

/** So large that freeing it gives its pages back to the system. */
const allocationSize = 64 * 2 ** 20;

await report({
  otherTables: () =>
    [withValidation(raw, { onIssue() {} }), second].flatMap((other) =>
      ['vkUnmapMemory', 'vkFreeMemory'].map((command) => {
        const { device, vkd, tableOf, close } = open(raw);
        const memory = vkd.vkAllocateMemory(device, { allocationSize });
        const bytes = vkd.vkMapMemory(device, memory, 0, Vk.VK_WHOLE_SIZE);
        tableOf(other)[command](device, memory);
        bytes[0] = 1;
        const { length } = bytes;
        if (command !== 'vkFreeMemory') vkd.vkFreeMemory(device, memory);
        close();
        return length;
      }),
    ),

  copies() {
    const { device, vkd, queue, record, hostBuffer, tableOf, close } = open(
      withCopiedMappings(raw),
    );
    const { buffer, memory } = hostBuffer();
    const all = [{ memory, size: Vk.VK_WHOLE_SIZE }];
    const fill = (offset, value) => {
      const commands = record((into) => vkd.vkCmdFillBuffer(into, buffer, offset, 4, value));
      vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [commands] }]);
      vkd.vkQueueWaitIdle(queue);
    };
    const copy = vkd.vkMapMemory(device, memory, 0, Vk.VK_WHOLE_SIZE).fill(1);
    vkd.vkFlushMappedMemoryRanges(device, all);
    fill(4, 2);
    const stale = copy[4];
    vkd.vkInvalidateMappedMemoryRanges(device, all);
    const fresh = [copy[0], copy[4]];
    copy[0] = copy[120] = copy[136] = 3;
    fill(128, 4);
    vkd.vkUnmapMemory(device, memory);
    const real = tableOf(raw).vkMapMemory(device, memory, 0, Vk.VK_WHOLE_SIZE);
    const unmapped = [real[0], real[4], real[128], real[255]];
    vkd.vkDestroyBuffer(device, buffer);
    vkd.vkFreeMemory(device, memory);
    close();
    return { stale, fresh, unmapped, lengths: [copy.length, real.length] };
  },

  transferred() {
    const { device, vkd, close } = open(raw);
    const memory = vkd.vkAllocateMemory(device, { allocationSize });
    const { buffer } = vkd.vkMapMemory(device, memory, 0, Vk.VK_WHOLE_SIZE).fill(7);
    const moved = new Uint8Array(structuredClone(buffer, { transfer: [buffer] }));
    const wasMoved = buffer.byteLength === 0;
    vkd.vkUnmapMemory(device, memory);
    const again = vkd.vkMapMemory(device, memory, 16, 16);
    const twice = errorOf(() => vkd.vkMapMemory(device, memory, 0, 16)).message;
    const remapped = again[0];
    vkd.vkFreeMemory(device, memory);
    close();
    return { wasMoved, remapped, twice, length: again.length, last: moved.at(-1), warnings };
  },
});
