import { VkStructureType, type VkMemoryHeap } from '../../../../generated/index.js';
import { enumName } from '../../../../runtime/codec/enums.js';
import type { Requires } from '../../../common/names.js';
import type { World } from '../../compiled/world.js';
import { combine } from '../../rule.js';
import { propertiesOf, rulesOn } from '../entities.js';

export const requires: Requires = ['vkAllocateMemory', 'VkPhysicalDeviceMemoryProperties'];

function heapOf({ gpu }: World, type: number): Partial<VkMemoryHeap> | undefined {
  const {
    memoryTypes,
    memoryHeaps,
    memoryTypeCount = Infinity,
  } = propertiesOf(gpu, 'VkPhysicalDeviceMemoryProperties');
  return type < memoryTypeCount ? memoryHeaps?.[memoryTypes?.[type]?.heapIndex ?? -1] : undefined;
}

/** Shared memory may bring its own size. Only a struct that is named for it can ask for that. */
function mayImportOrExport({ sType }: { readonly sType: number }): boolean {
  const name = enumName(VkStructureType, sType);
  return name === undefined || /_(IMPORT|EXPORT)_/.test(name);
}

export default combine(
  rulesOn(['vkAllocateMemory'], {
    'pAllocateInfo-01713'({ pAllocateInfo: { allocationSize, memoryTypeIndex } }, world) {
      const size = heapOf(world, memoryTypeIndex)?.size || Infinity;
      return (
        allocationSize > size && {
          path: 'pAllocateInfo.allocationSize',
          message: `allocationSize is ${allocationSize}, but the heap of memory type ${memoryTypeIndex} has only ${size} bytes`,
        }
      );
    },

    'pAllocateInfo-01714'({ pAllocateInfo: { memoryTypeIndex } }, { gpu }) {
      const { memoryTypeCount = Infinity } = propertiesOf(gpu, 'VkPhysicalDeviceMemoryProperties');
      return (
        memoryTypeIndex >= memoryTypeCount && {
          path: 'pAllocateInfo.memoryTypeIndex',
          message: `memoryTypeIndex is ${memoryTypeIndex}, but must be less than the device's memoryTypeCount, ${memoryTypeCount}`,
        }
      );
    },
  }),

  rulesOn(['VkMemoryAllocateInfo'], {
    'allocationSize-07897': ({ allocationSize, pNext }) =>
      allocationSize === 0n &&
      !pNext.some(mayImportOrExport) &&
      'allocationSize is 0, but must be greater than 0',
  }),
);
