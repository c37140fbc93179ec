import type { OrAbsent, ValueName } from '../../../common/names.js';
import type { ObjectState } from '../../../state/object-state.js';
import { ResourceState } from '../../../state/resources.js';
import { catalog } from '../../engine/catalog.js';
import { withImpliedTransfer } from '../../queue-flags.js';
import type { Answers } from '../answer.js';
import type { World } from '../world.js';

/** The one object that has a handle, whatever its type. */
function objectOf(world: World, handle: bigint): ObjectState | undefined {
  const objects = world.call?.objects.withHandle(handle);
  const object = objects?.length === 1 ? objects[0] : undefined;
  return object && world.objectOfType(object.type, handle);
}

/** A command buffer takes its queue family and its protection from its pool. */
function creationOf(object: ObjectState | undefined) {
  const source = object?.type === 'VkCommandBuffer' ? object.parent : object;
  return source?.description as
    { flags: number; queueFamilyIndex?: number; pNext: unknown[] } | undefined;
}

const PROTECTED: Readonly<Record<string, OrAbsent<ValueName>>> = {
  VkBuffer: 'VK_BUFFER_CREATE_PROTECTED_BIT',
  VkImage: 'VK_IMAGE_CREATE_PROTECTED_BIT',
  VkCommandBuffer: 'VK_COMMAND_POOL_CREATE_PROTECTED_BIT',
};

function madeBy(command: string) {
  return (world: World, handle: bigint) =>
    objectOf(world, handle)?.command?.name.startsWith(command);
}

export default {
  graphicsPipeline: madeBy('vkCreateGraphicsPipelines'),
  computePipeline: madeBy('vkCreateComputePipelines'),
  rayTracingPipeline: madeBy('vkCreateRayTracingPipelines'),
  bound(world, handle: bigint) {
    const object = objectOf(world, handle);
    return object instanceof ResourceState ? object.hasMemory : undefined;
  },
  customAllocated: (world, handle: bigint) => objectOf(world, handle)?.hasAllocator,
  protected(world, handle: bigint) {
    const object = objectOf(world, handle);
    const info = creationOf(object);
    const bit = PROTECTED[object?.type ?? ''];
    if (!info || !bit) return undefined;
    const isSet = (info.flags & Number(catalog.constant(bit) ?? 0)) !== 0;
    // A chained struct may hold the flags in place of the member.
    return isSet || (info.pNext.some((link) => 'flags' in Object(link)) ? undefined : false);
  },
  queueFlags(world, commandBuffer: bigint) {
    const family = creationOf(objectOf(world, commandBuffer))?.queueFamilyIndex;
    const flags = family === undefined ? undefined : world.gpu?.queueFamilies?.[family]?.queueFlags;
    return flags === undefined ? undefined : withImpliedTransfer(flags);
  },
} satisfies Answers;
