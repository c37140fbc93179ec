import {
  VkShaderStageFlagBits,
  type VkPipelineLayoutCreateInfo as Info,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { sum } from '../spans.js';
import { bindingsOf, FOR_PUSHING, type SetLayout } from './bindings.js';
import { isOneOf, SAMPLERS, STORAGE_BUFFERS, UNIFORM_BUFFERS, type TypeName } from './types.js';

// The set layouts of a pipeline layout, against the device's limits.
export const requires: Requires = ['vkCreatePipelineLayout', 'VkShaderStageFlagBits'];

/** What counts towards each limit, by the end of the limit's name. */
const COUNTED = {
  Samplers: SAMPLERS,
  UniformBuffers: UNIFORM_BUFFERS,
  StorageBuffers: STORAGE_BUFFERS,
  SampledImages: ['COMBINED_IMAGE_SAMPLER', 'SAMPLED_IMAGE', 'UNIFORM_TEXEL_BUFFER'],
  StorageImages: ['STORAGE_IMAGE', 'STORAGE_TEXEL_BUFFER'],
  InputAttachments: ['INPUT_ATTACHMENT'],
} satisfies Record<string, readonly TypeName[]>;

/** Across all stages, dynamic buffers have limits of their own. */
const COUNTED_IN_ALL = {
  ...COUNTED,
  UniformBuffers: ['UNIFORM_BUFFER'],
  UniformBuffersDynamic: ['UNIFORM_BUFFER_DYNAMIC'],
  StorageBuffers: ['STORAGE_BUFFER'],
  StorageBuffersDynamic: ['STORAGE_BUFFER_DYNAMIC'],
} satisfies Record<string, readonly TypeName[]>;

const STAGES = Object.values(VkShaderStageFlagBits).filter((bit) => (bit & (bit - 1)) === 0);

/** Whether a limit is on every set, or only on those that are not updated after binding. */
type Sets = 'plain' | 'all';

function layoutsOf({ pSetLayouts }: Info, world: World): (SetLayout | undefined)[] {
  return pSetLayouts.map((handle) => world.object('VkDescriptorSetLayout', handle)?.createInfo);
}

function limitOf({ gpu }: World, prefix: string, kind: string, sets: Sets) {
  const [name, lateName] = [prefix + kind, `${prefix}UpdateAfterBind${kind}`];
  const limit = Number(gpu?.properties('VkPhysicalDeviceLimits')?.[name]);
  if (sets === 'plain') return { name, limit };
  const late = Number(gpu?.properties('VkPhysicalDeviceDescriptorIndexingProperties')?.[lateName]);
  // An unknown limit is NaN, which no count exceeds.
  return { name: late < limit ? name : lateName, limit: Math.max(limit, late) };
}

function countIn(info: Info, world: World, sets: Sets, types: readonly TypeName[]) {
  const bindings = layoutsOf(info, world)
    .flatMap((layout) =>
      layout && (sets === 'all' || !(layout.flags & ~FOR_PUSHING)) ? bindingsOf(layout) : [],
    )
    .filter(({ descriptorType }) => isOneOf(descriptorType, types));
  return (stages: number) =>
    sum(bindings.map((one) => (one.stageFlags & stages ? one.descriptorCount : 0)));
}

function perStage(kind: keyof typeof COUNTED, sets: Sets): Check<Info> {
  return (info, world) => {
    const { name, limit } = limitOf(world, 'maxPerStageDescriptor', kind, sets);
    const count = countIn(info, world, sets, COUNTED[kind]);
    const stage = STAGES.find((bit) => count(bit) > limit);
    return (
      stage !== undefined && {
        path: 'pSetLayouts',
        message: `pSetLayouts gives ${nameOf(VkShaderStageFlagBits, stage)} ${count(stage)} descriptors that count towards ${name}, which is ${limit}`,
      }
    );
  };
}

function inAll(kind: keyof typeof COUNTED_IN_ALL, sets: Sets): Check<Info> {
  return (info, world) => {
    // That feature brings other limits on dynamic buffers.
    if (kind.endsWith('Dynamic') && world.hasFeature('maintenance7') !== false) return false;
    const { name, limit } = limitOf(world, 'maxDescriptorSet', kind, sets);
    const count = countIn(info, world, sets, COUNTED_IN_ALL[kind])(~0);
    return (
      count > limit && {
        path: 'pSetLayouts',
        message: `pSetLayouts has ${count} descriptors that count towards ${name}, which is ${limit}`,
      }
    );
  };
}

export default rulesOn(['VkPipelineLayoutCreateInfo'], {
  'pSetLayouts-00293'(info, world) {
    const pushed = layoutsOf(info, world).map((layout) =>
      Boolean(layout && layout.flags & FOR_PUSHING),
    );
    const first = pushed.indexOf(true);
    return eachOf(
      'pSetLayouts',
      pushed,
      (isPushed, name, index) =>
        isPushed &&
        index > first &&
        `${name} is for push descriptors, as pSetLayouts[${first}] is, but only one set may be`,
    );
  },

  'descriptorType-03016': perStage('Samplers', 'plain'),
  'descriptorType-03017': perStage('UniformBuffers', 'plain'),
  'descriptorType-03018': perStage('StorageBuffers', 'plain'),
  'descriptorType-06939': perStage('SampledImages', 'plain'),
  'descriptorType-03020': perStage('StorageImages', 'plain'),
  'descriptorType-03021': perStage('InputAttachments', 'plain'),
  'descriptorType-03022': perStage('Samplers', 'all'),
  'descriptorType-03023': perStage('UniformBuffers', 'all'),
  'descriptorType-03024': perStage('StorageBuffers', 'all'),
  'descriptorType-03025': perStage('SampledImages', 'all'),
  'descriptorType-03026': perStage('StorageImages', 'all'),
  'descriptorType-03027': perStage('InputAttachments', 'all'),

  'descriptorType-03028': inAll('Samplers', 'plain'),
  'descriptorType-03029': inAll('UniformBuffers', 'plain'),
  'descriptorType-03030': inAll('UniformBuffersDynamic', 'plain'),
  'descriptorType-03031': inAll('StorageBuffers', 'plain'),
  'descriptorType-03032': inAll('StorageBuffersDynamic', 'plain'),
  'descriptorType-03033': inAll('SampledImages', 'plain'),
  'descriptorType-03034': inAll('StorageImages', 'plain'),
  'descriptorType-03035': inAll('InputAttachments', 'plain'),
  'pSetLayouts-03036': inAll('Samplers', 'all'),
  'pSetLayouts-03037': inAll('UniformBuffers', 'all'),
  'pSetLayouts-03038': inAll('UniformBuffersDynamic', 'all'),
  'pSetLayouts-03039': inAll('StorageBuffers', 'all'),
  'pSetLayouts-03040': inAll('StorageBuffersDynamic', 'all'),
  'pSetLayouts-03041': inAll('SampledImages', 'all'),
  'pSetLayouts-03042': inAll('StorageImages', 'all'),
  'pSetLayouts-03043': inAll('InputAttachments', 'all'),
});
