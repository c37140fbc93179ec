// Binding and flushing against how memory was allocated and mapped.
import { chained, having, inBoth, mistake, mistakesOf } from '../cases.js';

const flushing = mistakesOf('VkMappedMemoryRange');

export default (VK) => {
  const MAKERS = {
    buffer: (s, usage = VK.BUFFER_USAGE_TRANSFER_DST_BIT) =>
      s.create('Buffer', { size: 1024, usage }),
    image: (s) => s.bareImage(),
  };

  function dedicated(s, kind, owner) {
    const { size } = s.vk[
      kind === 'buffer' ? 'vkGetBufferMemoryRequirements' : 'vkGetImageMemoryRequirements'
    ](s.device, owner);
    return s.memory(size, {
      pNext: chained(VK, 'MEMORY_DEDICATED_ALLOCATE_INFO', { [kind]: owner }),
    });
  }

  function flush(s, [start, length], range) {
    const memory = s.memory(1000);
    s.vk.vkMapMemory(s.device, memory, start, length, 0);
    s.vk.vkFlushMappedMemoryRanges(s.device, [{ memory, size: VK.WHOLE_SIZE, ...range }]);
  }

  return [
    [
      ['Buffer', 'buffer', '01508'],
      ['Buffer', 'image', '10925'],
      ['Image', 'image', '02628'],
      ['Image', 'buffer', '10926'],
    ].flatMap(([type, ownerKind, number]) =>
      inBoth(`vkBind${type}Memory`, `VkBind${type}MemoryInfo`)(
        `${type}-in-memory-of-another-${ownerKind}`,
        `memory-${number}`,
        (s, pick, isSecond) => {
          const kind = type.toLowerCase();
          const [own, other] = [MAKERS[kind](s), MAKERS[ownerKind](s)];
          const memory = dedicated(s, ...pick([kind, own], [ownerKind, other]));
          if (isSecond) s.vk[`vkBind${type}Memory2`](s.device, [{ [kind]: own, memory }]);
          else s.vk[`vkBind${type}Memory`](s.device, own, memory, 0);
        },
      ),
    ),

    flushing('flush-past-the-mapping', 'size-00685', (s, pick) =>
      flush(s, [0, 256], { size: pick(256, 512) }),
    ),
    flushing('flush-from-start-of-mapping', 'size-00686', (s, pick) =>
      flush(s, [256, VK.WHOLE_SIZE], { offset: pick(256, 0) }),
    ),
    flushing('mapping-ends-inside-an-atom', 'size-01389', (s, pick) =>
      flush(s, [0, pick(1000, 100)], {}),
    ),

    mistake(
      'address-before-memory',
      'vkGetBufferDeviceAddress-bufferDeviceAddress-03324',
      (s, pick) => {
        const buffer = MAKERS.buffer(s, VK.BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
        const pNext = chained(VK, 'MEMORY_ALLOCATE_FLAGS_INFO', {
          flags: VK.MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT,
        });
        if (pick(true, false))
          s.vk.vkBindBufferMemory(s.device, buffer, s.memory(1024, { pNext }), 0);
        s.vk.vkGetBufferDeviceAddress(s.device, { buffer });
      },
      having('bufferDeviceAddress'),
    ),
  ].flat();
};
