import {
  VK_BUFFER_CREATE_SPARSE_BINDING_BIT,
  type VkBufferViewCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';

// What rules ask of a buffer.
export const requires: Requires = ['vkCreateBuffer', 'vkCreateBufferView'];

export function bufferSize(world: World, buffer: bigint): bigint | undefined {
  return world.object('VkBuffer', buffer)?.createInfo?.size;
}

function isSparse(world: World, buffer: bigint): boolean {
  const flags = world.object('VkBuffer', buffer)?.createInfo?.flags ?? 0;
  return (flags & VK_BUFFER_CREATE_SPARSE_BINDING_BIT) !== 0;
}

/** It is known to need memory, and to have none. */
export function isUnbound(world: World, buffer: bigint): boolean {
  return world.object('VkBuffer', buffer)?.hasMemory === false && !isSparse(world, buffer);
}

function chainedUsage(info: ChainHead): bigint | undefined {
  return (
    chainedMember(info, 'VkBufferUsageFlags2CreateInfo', 'usage') ??
    chainedMember(info, 'VkBufferUsageFlags2CreateInfoKHR', 'usage')
  );
}

export function bufferViewUsage(world: World, view: VkBufferViewCreateInfo): bigint | undefined {
  const buffer = world.object('VkBuffer', view.buffer)?.createInfo;
  return chainedUsage(view) ?? (buffer && (chainedUsage(buffer) ?? BigInt(buffer.usage)));
}
