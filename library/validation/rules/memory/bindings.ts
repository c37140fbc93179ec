import { VK_WHOLE_SIZE } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

export const requires: Requires = ['vkAllocateMemory', 'VK_WHOLE_SIZE'];

type Bind = Readonly<Partial<Record<'buffer' | 'image' | 'memory', bigint>>>;

/** When a call that binds several fails, there is no telling which it has bound. */
function bind(binds: readonly Bind[], { objects, result }: ReturnedCall): void {
  if (result < 0 && binds.length === 1) return;
  for (const { buffer, image, memory: handle = 0n } of binds) {
    const memory = objects.only('VkDeviceMemory', handle);
    const all = buffer
      ? objects.findAll('VkBuffer', buffer)
      : objects.findAll('VkImage', image ?? 0n);
    for (const resource of all) {
      resource.isBound = result < 0 ? undefined : true;
      if (memory && result >= 0 && all.length === 1) resource.need(memory);
    }
  }
}

type Mapping = Readonly<Record<'memory' | 'offset' | 'size', bigint>>;

function map({ memory: handle, offset, size }: Mapping, { objects, result }: ReturnedCall): void {
  const memory = objects.get('VkDeviceMemory', handle);
  if (!memory?.createInfo || result < 0) return;
  memory.mapping = {
    offset,
    end: size === VK_WHOLE_SIZE ? memory.createInfo.allocationSize : offset + size,
  };
}

function unmap(
  { memory: handle }: Pick<Mapping, 'memory'>,
  { objects, result }: ReturnedCall,
): void {
  const memory = objects.get('VkDeviceMemory', handle);
  if (memory && result >= 0) memory.mapping = undefined;
}

export default combine(
  observe(['vkBindBufferMemory', 'vkBindImageMemory'], (args, call) => bind([args], call)),
  observe(['vkBindBufferMemory2', 'vkBindImageMemory2'], ({ pBindInfos }, call) =>
    bind(pBindInfos, call),
  ),
  observe(['vkMapMemory'], map),
  observe(['vkUnmapMemory'], unmap),
  observe(['vkMapMemory2KHR'], ({ pMemoryMapInfo }, call) => map(pMemoryMapInfo, call)),
  observe(['vkUnmapMemory2KHR'], ({ pMemoryUnmapInfo }, call) => unmap(pMemoryUnmapInfo, call)),
);
