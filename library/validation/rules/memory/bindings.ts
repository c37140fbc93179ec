import { VK_WHOLE_SIZE } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

export const requires: Requires = ['vkAllocateMemory', 'VK_WHOLE_SIZE'];

/** When a call that binds several fails, there is no telling which it has bound. */
function bind(call: ReturnedCall, type: 'VkBuffer' | 'VkImage', handles: readonly bigint[]): void {
  if (call.result < 0 && handles.length === 1) return;
  for (const resource of handles.flatMap((handle) => call.objects.findAll(type, handle))) {
    resource.isBound = call.result < 0 ? undefined : true;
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
  observe(['vkBindBufferMemory', 'vkBindBufferMemory2'], (_, call) =>
    bind(call, 'VkBuffer', call.handles('VkBuffer')),
  ),
  observe(['vkBindImageMemory', 'vkBindImageMemory2'], (_, call) =>
    bind(call, 'VkImage', call.handles('VkImage')),
  ),
  observe(['vkMapMemory'], map),
  observe(['vkUnmapMemory'], unmap),
  observe(['vkMapMemory2KHR'], ({ pMemoryMapInfo }, call) => map(pMemoryMapInfo, call)),
  observe(['vkUnmapMemory2KHR'], ({ pMemoryUnmapInfo }, call) => unmap(pMemoryUnmapInfo, call)),
);
