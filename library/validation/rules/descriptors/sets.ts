import { descriptorData } from '../../../../generated/descriptor-data.js';
import type { VkCopyDescriptorSet, VkWriteDescriptorSet } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import {
  AFTER_BIND,
  PARTIALLY_BOUND,
  SetContents,
  WHILE_PENDING,
} from '../../../state/descriptors.js';
import type { Descriptor, DescriptorSetState } from '../../../state/descriptors.js';
import { invalidateUsers } from '../../../state/recording.js';
import { bindingsOf, hasImmutableSamplers, type Binding } from '../../../state/set-layouts.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules } from '../../rule.js';
import { inUseText } from '../lifetimes/in-use.js';
import { Update, type Run } from './bindings.js';
import { IMAGES, isOneOf, SAMPLERS } from './types.js';

// What a descriptor set was allocated with, and what it has been written with.
export const requires: Requires = ['vkAllocateDescriptorSets', 'vkUpdateDescriptorSets'];

const UNFOLLOWED: Descriptor = { resource: undefined };

function descriptorAt(
  write: VkWriteDescriptorSet,
  at: number,
  binding: Binding,
  { objects }: LayerCall,
): Descriptor {
  const { descriptorType: type, pImageInfo, pBufferInfo, pTexelBufferView } = write;
  const [image, buffer, texels] = [pImageInfo[at], pBufferInfo[at], pTexelBufferView[at]];
  if (buffer) {
    const { offset, range } = buffer;
    return { resource: objects.only('VkBuffer', buffer.buffer), offset, range };
  }
  if (texels !== undefined) return { resource: objects.only('VkBufferView', texels) };
  if (!image) return UNFOLLOWED;
  const hasSampler = isOneOf(type, SAMPLERS) && !hasImmutableSamplers(binding);
  return {
    resource: isOneOf(type, IMAGES) ? objects.only('VkImageView', image.imageView) : undefined,
    sampler: hasSampler ? objects.only('VkSampler', image.sampler) : undefined,
    imageLayout: image.imageLayout,
  };
}

function runsIn(contents: SetContents, binding: number, first: number, count: number): Run[] {
  const variableCount = contents.set?.variableCount ?? 0;
  return new Update(contents.layout, variableCount, binding, first, count).runs;
}

function runsOf(contents: SetContents, update: Target): Run[] {
  return runsIn(contents, update.dstBinding, update.dstArrayElement, update.descriptorCount);
}

/** Gives the descriptors that it wrote. */
export function applyWrite(contents: SetContents, write: VkWriteDescriptorSet, call: LayerCall) {
  const written: Descriptor[] = [];
  // The bytes of an inline block need not be written.
  if (descriptorData.get(write.descriptorType)?.element.size === 1) return written;
  for (const { binding, first, count } of runsOf(contents, write)) {
    for (let element = first; element < first + count; element++) {
      const descriptor = descriptorAt(write, written.length, binding, call);
      contents.at(binding.binding)?.write(element, descriptor);
      written.push(descriptor);
    }
  }
  return written;
}

/** For an update that could not be followed. A submit still looks at the bindings that are late. */
export function loseTrackOf(contents: SetContents): void {
  if (contents.isOpaque) return;
  contents.isOpaque = true;
  for (const { binding, flags } of bindingsOf(contents.layout)) {
    const isJudged = flags & (AFTER_BIND | WHILE_PENDING) && !(flags & PARTIALLY_BOUND);
    const late = isJudged ? contents.at(binding) : undefined;
    for (let at = 0; late && at < late.count; at++) late.write(at, UNFOLLOWED);
  }
}

function copiedFrom(source: SetContents, { binding, first, count }: Run) {
  // An immutable sampler is there without being written.
  const isGiven = isOneOf(binding.descriptorType, ['SAMPLER']) && hasImmutableSamplers(binding);
  const held = source.at(binding.binding)?.descriptors;
  return Array.from({ length: count }, (_, at) => (isGiven ? UNFOLLOWED : held?.[first + at]));
}

function applyCopy(target: SetContents, copy: VkCopyDescriptorSet, call: LayerCall): void {
  const source = call.objects.only('VkDescriptorSet', copy.srcSet)?.contents;
  if (!source || source.isOpaque) return loseTrackOf(target);
  const { srcBinding, srcArrayElement, descriptorCount } = copy;
  const copied = runsIn(source, srcBinding, srcArrayElement, descriptorCount).flatMap((run) =>
    copiedFrom(source, run),
  );
  let next = 0;
  for (const { binding, first, count } of runsOf(target, copy)) {
    for (let at = 0; at < count; at++) {
      const descriptor = copied[next++];
      const keepsSampler = descriptor && hasImmutableSamplers(binding);
      target
        .at(binding.binding)
        ?.write(first + at, keepsSampler ? { ...descriptor, sampler: undefined } : descriptor);
    }
  }
}

type Target = Pick<
  VkWriteDescriptorSet,
  'dstSet' | 'dstBinding' | 'dstArrayElement' | 'descriptorCount'
>;

/** The set that an update changes under the feet of whatever has bound it, if it does. */
function disturbedBy(update: Target, call: LayerCall): DescriptorSetState | undefined {
  const set = call.objects.only('VkDescriptorSet', update.dstSet);
  const flags = set?.contents?.at(update.dstBinding)?.binding.flags;
  if (flags === undefined || update.descriptorCount === 0) return undefined;
  return flags & (AFTER_BIND | WHILE_PENDING) ? undefined : set;
}

function recordUpdate<Kind extends Target>(
  update: Kind,
  apply: (contents: SetContents, update: Kind, call: LayerCall) => unknown,
  call: LayerCall,
): void {
  const disturbed = disturbedBy(update, call);
  if (disturbed?.hasDependents) invalidateUsers(disturbed, disturbed, 'updated', call.origin);
  for (const { contents } of call.objects.findAll('VkDescriptorSet', update.dstSet)) {
    if (contents) apply(contents, update, call);
  }
}

export function recordWrites(writes: readonly VkWriteDescriptorSet[], call: LayerCall): void {
  for (const write of writes) recordUpdate(write, applyWrite, call);
}

/** `path` gives the place of each update. */
export function pendingSets(
  updates: readonly Target[],
  path: (index: number) => string,
  call: LayerCall,
) {
  return updates.flatMap((update, index) => {
    const set = disturbedBy(update, call);
    const use = set?.pendingUse();
    if (!set || !use) return [];
    const message = `${inUseText(set, use, call)}. Only a binding with VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT or VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT may be updated then`;
    return { path: path(index), message };
  });
}

export default combine(
  stateRules(['vkUpdateDescriptorSets'], (args) => args, {
    'None-03047': ({ pDescriptorWrites, pDescriptorCopies }, call) => [
      ...pendingSets(pDescriptorWrites, (index) => `pDescriptorWrites[${index}].dstSet`, call),
      ...pendingSets(pDescriptorCopies, (index) => `pDescriptorCopies[${index}].dstSet`, call),
    ],
  }),

  observe(['vkAllocateDescriptorSets'], ({ pAllocateInfo: info }, { objects, outputs }) => {
    const counts = chainedMember(
      info,
      'VkDescriptorSetVariableDescriptorCountAllocateInfo',
      'pDescriptorCounts',
    );
    for (const [index, handle] of outputs.pDescriptorSets?.entries() ?? []) {
      const set = objects.get('VkDescriptorSet', handle);
      const layout = objects.get(
        'VkDescriptorSetLayout',
        info.pSetLayouts[index] ?? 0n,
      )?.createInfo;
      if (!set || !layout) continue;
      set.contents = new SetContents(layout, set);
      set.variableCount = counts?.[index] ?? 0;
    }
  }),

  observe(['vkUpdateDescriptorSets'], ({ pDescriptorWrites, pDescriptorCopies }, call) => {
    recordWrites(pDescriptorWrites, call);
    for (const copy of pDescriptorCopies) recordUpdate(copy, applyCopy, call);
  }),
);
