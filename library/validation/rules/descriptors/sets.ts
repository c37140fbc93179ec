import type { VkWriteDescriptorSet } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { World } from '../../compiled/world.js';
import { combine, observe } from '../../rule.js';
import { referencedLayout, Update } from './bindings.js';
import { isDynamic } from './types.js';

// What a descriptor set was allocated with, and what its dynamic descriptors hold.
export const requires: Requires = ['vkAllocateDescriptorSets', 'vkUpdateDescriptorSets'];

function recordWrite(world: World, write: VkWriteDescriptorSet): void {
  const { dstSet, dstBinding, dstArrayElement, descriptorCount, pBufferInfo } = write;
  const held = world.object('VkDescriptorSet', dstSet)?.dynamicBuffers;
  if (!held || !isDynamic(write.descriptorType)) return;
  const windows = pBufferInfo.map(({ buffer, offset, range }) => {
    const bufferSize = world.object('VkBuffer', buffer)?.createInfo?.size;
    return bufferSize === undefined ? undefined : { offset, range, bufferSize };
  });
  const update = Update.inSet(world, dstSet, dstBinding, dstArrayElement, descriptorCount);
  for (const { binding, first, count } of update?.runs ?? []) {
    const elements = held.get(binding.binding) ?? [];
    for (const [index, window] of windows.splice(0, count).entries())
      elements[first + index] = window;
    held.set(binding.binding, elements);
  }
}

function forget(world: World, set: bigint): void {
  world.object('VkDescriptorSet', set)?.dynamicBuffers.clear();
}

export default combine(
  observe(['vkAllocateDescriptorSets'], ({ pAllocateInfo: info }, { objects, outputs }) => {
    const counts = chainedMember(
      info,
      'VkDescriptorSetVariableDescriptorCountAllocateInfo',
      'pDescriptorCounts',
    );
    for (const [index, handle] of outputs.pDescriptorSets?.entries() ?? []) {
      const set = objects.get('VkDescriptorSet', handle);
      if (!set) continue;
      set.layout = referencedLayout(set, info.pSetLayouts[index]);
      set.variableCount = counts?.[index] ?? 0;
    }
  }),

  observe(['vkUpdateDescriptorSets'], ({ pDescriptorWrites, pDescriptorCopies }, call) => {
    const world = new World(call.gpu, call);
    for (const write of pDescriptorWrites) recordWrite(world, write);
    for (const { dstSet } of pDescriptorCopies) forget(world, dstSet);
  }),

  observe(['vkUpdateDescriptorSetWithTemplate'], ({ descriptorSet }, call) =>
    forget(new World(call.gpu, call), descriptorSet),
  ),
);
