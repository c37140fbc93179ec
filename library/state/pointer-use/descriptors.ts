import { descriptorData } from '../../../generated/descriptor-data.js';
import type { IgnorablePointer } from '../../../runtime/call/incoming-call.js';
import type { LiveObjects } from '../live-objects.js';
import type { ObjectState } from '../object-state.js';
import { is, listIn, memberOf, type Condition, type Conditions } from './condition.js';

const holdsDescriptors: Condition = ({ struct, member }) =>
  descriptorData.get(Number(struct.members.descriptorType))?.member === member;

export const descriptorConditions: Conditions = {
  'VkDescriptorSetLayoutBinding.pImmutableSamplers': ({ struct: { members } }) =>
    is(members.descriptorType, 'VK_DESCRIPTOR_TYPE_SAMPLER') ||
    is(members.descriptorType, 'VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER'),
  'VkWriteDescriptorSet.pBufferInfo': holdsDescriptors,
  'VkWriteDescriptorSet.pTexelBufferView': holdsDescriptors,
  'VkWriteDescriptorSet.pImageInfo': (pointer, objects) =>
    holdsDescriptors(pointer, objects) && !mayPushImmutableSampler(pointer, objects),
};

/** Pushing an immutable sampler takes it from the layout. No other update may name one. */
function mayPushImmutableSampler(
  { struct, root, call }: IgnorablePointer,
  objects: LiveObjects,
): boolean {
  const { descriptorType, dstBinding } = struct.members;
  const isPush = call.info.name.startsWith('vkCmdPush');
  if (!isPush || !is(descriptorType, 'VK_DESCRIPTOR_TYPE_SAMPLER')) return false;
  const argument = (name: string) => (root === struct ? call.read(name) : root.members[name]);
  const setLayout = setLayoutOf(objects, argument('layout') as bigint, Number(argument('set')));
  const bindings = listIn(setLayout?.createInfo, 'pBindings');
  const binding = bindings.find((item) => memberOf(item, 'binding') === dstBinding);
  return !binding || listIn(binding, 'pImmutableSamplers').length > 0;
}

function setLayoutOf(objects: LiveObjects, layout: bigint, set: number): ObjectState | undefined {
  const pipelineLayout = objects.findAll<string>('VkPipelineLayout', layout).at(-1);
  const handle = listIn(pipelineLayout?.createInfo, 'pSetLayouts')[set];
  if (typeof handle !== 'bigint') return undefined;
  const type: string = 'VkDescriptorSetLayout';
  const found = objects.findAll(type, handle).at(-1);
  if (!objects.destroyedBy(type, handle)) return found;
  // A set layout may be destroyed first, and then a newer one may get its handle.
  for (const older of pipelineLayout?.parent?.children ?? []) {
    if (older === found) return found;
    if (older === pipelineLayout) break;
  }
  return undefined;
}
