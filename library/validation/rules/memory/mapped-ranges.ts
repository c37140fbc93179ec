import { VK_WHOLE_SIZE } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { World } from '../../compiled/world.js';
import { propertiesOf, rulesOn } from '../entities.js';

export const requires: Requires = ['VkMappedMemoryRange', 'vkAllocateMemory', 'VK_WHOLE_SIZE'];

function mappingOf(world: World, memory: bigint) {
  return world.object('VkDeviceMemory', memory)?.mapping;
}

export default rulesOn(['VkMappedMemoryRange'], {
  'size-00685'({ memory, offset, size }, world) {
    const mapped = size === VK_WHOLE_SIZE ? undefined : mappingOf(world, memory);
    return (
      mapped &&
      (offset < mapped.offset || offset + size > mapped.end) &&
      `size and offset give bytes ${offset} to ${offset + size - 1n} of the memory, but only ${mapped.offset} to ${mapped.end - 1n} are mapped`
    );
  },

  'size-00686'({ memory, offset, size }, world) {
    const mapped = size === VK_WHOLE_SIZE ? mappingOf(world, memory) : undefined;
    return (
      mapped &&
      (offset < mapped.offset || offset > mapped.end) && {
        path: 'offset',
        message: `offset is ${offset} from the start of the memory, but only bytes ${mapped.offset} to ${mapped.end - 1n} are mapped`,
      }
    );
  },

  'size-01389'({ memory, size }, world) {
    const { mapping, createInfo } = world.object('VkDeviceMemory', memory) ?? {};
    const atom = propertiesOf(world.gpu, 'VkPhysicalDeviceLimits').nonCoherentAtomSize || 1n;
    return (
      size === VK_WHOLE_SIZE &&
      mapping &&
      mapping.end !== createInfo?.allocationSize &&
      mapping.end % atom !== 0n &&
      `size is VK_WHOLE_SIZE, so the mapping must end with the memory or at a multiple of nonCoherentAtomSize, ${atom}, but it ends at ${mapping.end}`
    );
  },
});
