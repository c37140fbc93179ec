import type { VkMemoryAllocateInfo, VkMemoryRequirements } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { askDevice } from '../../ask.js';
import type { Answers } from '../answer.js';
import type { World } from '../world.js';
import { memoryType } from './device.js';

export const requires: Requires = [
  'vkAllocateMemory',
  'vkGetBufferMemoryRequirements',
  'vkGetImageMemoryRequirements',
];

function typeIndexOf(world: World, memory: bigint): number | undefined {
  return world.object('VkDeviceMemory', memory)?.createInfo?.memoryTypeIndex;
}

/** Some images have no requirements as a whole, or none until they are bound. */
function imageRequirements(world: World, image: bigint) {
  const info = world.object('VkImage', image)?.createInfo;
  const isPlain =
    info?.pNext.length === 0 && !(info.flags & (optional('VK_IMAGE_CREATE_DISJOINT_BIT') ?? 0));
  if (!isPlain || !world.call) return undefined;
  return askDevice(world.call, (vkd, device) =>
    vkd.has('vkGetImageMemoryRequirements')
      ? vkd.vkGetImageMemoryRequirements(device, image)
      : undefined,
  );
}

function bufferRequirements(world: World, buffer: bigint) {
  if (!world.object('VkBuffer', buffer) || !world.call) return undefined;
  return askDevice(world.call, (vkd, device) =>
    vkd.has('vkGetBufferMemoryRequirements')
      ? vkd.vkGetBufferMemoryRequirements(device, buffer)
      : undefined,
  );
}

/** Some external memory is allocated with a size of zero, and some imports ignore the size. */
export function memorySize(info: VkMemoryAllocateInfo): bigint | undefined {
  const isImported = chainedMember(info, 'VkImportMemoryWin32HandleInfoKHR', 'handleType');
  return isImported || info.allocationSize === 0n ? undefined : info.allocationSize;
}

/** A mock may leave them blank. */
function ifFilled(requirements: VkMemoryRequirements | undefined) {
  return requirements?.size ? requirements : undefined;
}

export default {
  memorySize: (_, info: VkMemoryAllocateInfo) => memorySize(info),
  memoryFlags: (world, memory: bigint) => memoryType(world.gpu, typeIndexOf(world, memory)).flags,
  heapFlags: (world, memory: bigint) => memoryType(world.gpu, typeIndexOf(world, memory)).heapFlags,
  memoryTypeBit(world, memory: bigint) {
    const index = typeIndexOf(world, memory);
    return index === undefined ? undefined : 2 ** index;
  },
  bufferRequirements: (world, buffer: bigint) => ifFilled(bufferRequirements(world, buffer)),
  imageRequirements: (world, image: bigint) => ifFilled(imageRequirements(world, image)),
  mapped: (world, memory: bigint) => world.object('VkDeviceMemory', memory)?.isMapped,
} satisfies Answers;
