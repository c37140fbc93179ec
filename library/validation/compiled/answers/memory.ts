import type { VkMemoryAllocateInfo, VkMemoryRequirements } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import type { ObjectState } from '../../../state/object-state.js';
import { askDevice, serves } from '../../ask.js';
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

/** Several rules ask of one resource. */
const asked = new WeakMap<object, VkMemoryRequirements | undefined>();

function requirementsOf(
  { call }: World,
  resource: ObjectState,
  command: `vkGet${'Buffer' | 'Image'}MemoryRequirements`,
) {
  if (call && !asked.has(resource)) {
    const answer = askDevice(call, (vkd, device) =>
      serves(vkd, command) ? vkd[command](device, resource.handle) : undefined,
    );
    asked.set(resource, answer);
  }
  return asked.get(resource);
}

/** Some images have no requirements as a whole, or none until they are bound. */
function imageRequirements(world: World, handle: bigint) {
  const image = world.object('VkImage', handle);
  const info = image?.createInfo;
  const isPlain =
    info?.pNext.length === 0 && !(info.flags & (optional('VK_IMAGE_CREATE_DISJOINT_BIT') ?? 0));
  return image && isPlain
    ? requirementsOf(world, image, 'vkGetImageMemoryRequirements')
    : undefined;
}

function bufferRequirements(world: World, handle: bigint) {
  const buffer = world.object('VkBuffer', handle);
  return buffer && requirementsOf(world, buffer, 'vkGetBufferMemoryRequirements');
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
