import { descriptorData } from '../../../../generated/descriptor-data.js';
import {
  VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
  VkWriteDescriptorSet,
  type VkDescriptorUpdateTemplateEntry as Entry,
} from '../../../../generated/index.js';
import { CopyingArena } from '../../../../runtime/call/driver-arena.js';
import type { DriverMemory } from '../../../../runtime/call/driver.js';
import type { Requires } from '../../../common/names.js';
import type { LayerCall } from '../../call.js';
import { combine, expand, observe, stateRules, type ImpliedStruct } from '../../rule.js';
import { bindPointOf } from '../command-buffers/bound-shaders.js';
import { pushSet } from './bound-sets.js';
import { loseTrackOf, pendingSets, recordWrites } from './sets.js';

// An update through a template is followed, and checked, as the writes that it stands for.
export const requires: Requires = [
  'vkUpdateDescriptorSetWithTemplate',
  'VkWriteDescriptorSet',
  'VkDescriptorUpdateTemplateEntry',
];

interface TemplateUse {
  readonly descriptorSet?: bigint;
  readonly descriptorUpdateTemplate: bigint;
  readonly pData: bigint;
}

const arenas = new WeakMap<DriverMemory, CopyingArena>();

function writeOf(entry: Entry, use: TemplateUse, arena: CopyingArena): VkWriteDescriptorSet {
  const { dstBinding, dstArrayElement, descriptorCount, descriptorType, offset, stride } = entry;
  const write: VkWriteDescriptorSet = {
    sType: VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
    pNext: [],
    dstSet: use.descriptorSet ?? 0n,
    dstBinding,
    dstArrayElement,
    descriptorCount,
    descriptorType,
    pImageInfo: [],
    pBufferInfo: [],
    pTexelBufferView: [],
  };
  const { element, member } = descriptorData.get(descriptorType) ?? {};
  if (!element || !member) return write;
  const descriptors = Reflect.get(write, member) as unknown[];
  for (let index = 0, at = use.pData + offset; index < descriptorCount; index++, at += stride) {
    arena.reset();
    descriptors.push(element.read(arena, arena.copyIn(at, element.size)));
  }
  return write;
}

const known = new WeakMap<TemplateUse, VkWriteDescriptorSet[] | undefined>();

/** Nothing where the template is not known, or its data cannot be read. */
function writesOf(use: TemplateUse, call: LayerCall): VkWriteDescriptorSet[] | undefined {
  if (known.has(use)) return known.get(use);
  const { memory } = call.driver;
  const arena = arenas.get(memory) ?? new CopyingArena(memory);
  arenas.set(memory, arena);
  const entries = use.pData ? templateOf(use, call)?.pDescriptorUpdateEntries : undefined;
  try {
    known.set(
      use,
      entries?.map((entry) => writeOf(entry, use, arena)),
    );
  } catch {
    known.set(use, undefined);
  }
  return known.get(use);
}

function templateOf({ descriptorUpdateTemplate }: TemplateUse, { objects }: LayerCall) {
  return objects.only('VkDescriptorUpdateTemplate', descriptorUpdateTemplate)?.createInfo;
}

/** A write of inline bytes or of acceleration structures would need a chain, so those are left out. */
function impliedBy(use: TemplateUse, path: string, call: LayerCall): ImpliedStruct[] {
  return (writesOf(use, call) ?? []).flatMap((value, index) =>
    value.descriptorCount > 0 && descriptorData.get(value.descriptorType)?.member
      ? { struct: VkWriteDescriptorSet, value, path: `${path}[${index}]` }
      : [],
  );
}

function push(use: TemplateUse & { layout: bigint; set: number }, call: LayerCall): void {
  const { recording } = call;
  const [template, pDescriptorWrites] = [templateOf(use, call), writesOf(use, call)];
  if (template && pDescriptorWrites) {
    pushSet(
      bindPointOf(recording, template.pipelineBindPoint),
      { ...use, pDescriptorWrites },
      call,
    );
  } else if (recording) recording.isOpaque = true;
}

interface Push2 {
  readonly pPushDescriptorSetWithTemplateInfo: Parameters<typeof push>[0];
}

export default combine(
  expand(['vkUpdateDescriptorSetWithTemplate', 'vkCmdPushDescriptorSetWithTemplate'], (use, call) =>
    impliedBy(use, 'pData', call),
  ),
  expand(['vkCmdPushDescriptorSetWithTemplate2'], (args: Push2, call) =>
    impliedBy(
      args.pPushDescriptorSetWithTemplateInfo,
      'pPushDescriptorSetWithTemplateInfo.pData',
      call,
    ),
  ),

  stateRules(
    ['vkUpdateDescriptorSetWithTemplate'],
    writesOf,
    {
      'None-03047': (writes, call) => pendingSets(writes, () => 'descriptorSet', call).slice(0, 1),
    },
    'vkUpdateDescriptorSets',
  ),

  observe(['vkUpdateDescriptorSetWithTemplate'], (use, call) => {
    const writes = writesOf(use, call);
    const contents = call.objects.get('VkDescriptorSet', use.descriptorSet)?.contents;
    if (writes) recordWrites(writes, call);
    else if (contents) loseTrackOf(contents);
  }),
  observe(['vkCmdPushDescriptorSetWithTemplate'], push),
  observe(['vkCmdPushDescriptorSetWithTemplate2'], (args: Push2, call) =>
    push(args.pPushDescriptorSetWithTemplateInfo, call),
  ),
);
