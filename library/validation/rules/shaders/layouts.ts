import { VkShaderStageFlagBits, type VkPushConstantRange } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf, namesOf, wordList } from '../../../common/wording.js';
import type { Descriptor, ResourceKind } from '../../../spirv/descriptors.js';
import type { World } from '../../compiled/world.js';
import { combine, type Finding } from '../../rule.js';
import { type SetLayout } from '../descriptors/bindings.js';
import {
  isOneOf,
  SAMPLERS,
  STORAGE_BUFFERS,
  typeName,
  UNIFORM_BUFFERS,
  type TypeName,
} from '../descriptors/types.js';
import { rulesWithin } from '../render-passes/subjects.js';
import { computeStages, graphicsStages, listedStages, type OwnStage } from './own-stages.js';
import { named } from './stage.js';

// The descriptors and push constants that shaders use, against their layout.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo', 'VkPushConstantRange'];

type Binding = SetLayout['pBindings'][number];

interface Layout {
  /** One that is null, or not known, is `undefined`. */
  readonly sets: readonly (SetLayout | undefined)[];
  /** Another library or shader may bring the sets that it lacks. */
  readonly isPartial: boolean;
  readonly ranges: readonly VkPushConstantRange[];
}

export interface Linked {
  readonly layout: Layout;
  readonly stages: readonly OwnStage[];
}

const SUITED: Readonly<Record<ResourceKind, readonly TypeName[]>> = {
  sampler: SAMPLERS,
  'sampled image': ['SAMPLED_IMAGE', 'COMBINED_IMAGE_SAMPLER'],
  'combined image sampler': ['COMBINED_IMAGE_SAMPLER'],
  'storage image': ['STORAGE_IMAGE'],
  'uniform texel buffer': ['UNIFORM_TEXEL_BUFFER'],
  'storage texel buffer': ['STORAGE_TEXEL_BUFFER'],
  'input attachment': ['INPUT_ATTACHMENT'],
  'uniform buffer': [...UNIFORM_BUFFERS, 'INLINE_UNIFORM_BLOCK_EXT'],
  'storage buffer': STORAGE_BUFFERS,
  'acceleration structure': ['ACCELERATION_STRUCTURE_KHR', 'ACCELERATION_STRUCTURE_NV'],
};

/** Any other type, such as a mutable one, may suit anything. */
const MODELLED = Object.values(SUITED).flat();

function withLayout<Info>(stagesOf: (info: Info, world: World) => OwnStage[]) {
  return (info: Info & { readonly layout: bigint }, world: World): Linked | undefined => {
    const stages = stagesOf(info, world);
    const state = stages.length > 0 ? world.object('VkPipelineLayout', info.layout) : undefined;
    if (!state?.createInfo) return undefined;
    const { flags, pSetLayouts, pPushConstantRanges: ranges } = state.createInfo;
    const sets = pSetLayouts.map(
      (set) => state.referenced('VkDescriptorSetLayout', set)?.createInfo,
    );
    const isPartial = !!(
      flags & (optional('VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT') ?? 0)
    );
    return { stages, layout: { sets, isPartial, ranges } };
  };
}

/** A layout that gives each stage its own bindings repeats their numbers. */
function bindingFor({ sets }: Layout, used: Descriptor, stage: number): Binding | undefined {
  return sets[used.set]?.pBindings.find(
    ({ binding, stageFlags }) => binding === used.binding && stageFlags & stage,
  );
}

/** `problemOf` gives what follows "but". */
function eachDescriptor(
  problemOf: (
    used: Descriptor,
    binding: Binding | undefined,
    layout: Layout,
    stage: number,
  ) => string | false,
) {
  return ({ layout, stages }: Linked) => {
    const findings: Finding[] = [];
    for (const { shader, info, title, path } of stages) {
      for (const used of shader.descriptors) {
        const problem = problemOf(used, bindingFor(layout, used, info.stage), layout, info.stage);
        if (!problem) continue;
        const what = `the ${used.kind ?? 'descriptor'}${named(used)} at set ${used.set}, binding ${used.binding}`;
        findings.push({ path, message: `${title} uses ${what}, but ${problem}` });
      }
    }
    return findings;
  };
}

const missingBinding = eachDescriptor((used, binding, { sets, isPartial }, stage) => {
  if (binding) return false;
  if (used.set >= sets.length)
    return !isPartial && `setLayoutCount is ${sets.length}, so the layout has no such set`;
  const set = sets[used.set];
  if (!set) return false;
  const other = set.pBindings.find(({ binding }) => binding === used.binding);
  return other
    ? `that binding's stageFlags are ${namesOf(VkShaderStageFlagBits, other.stageFlags)}, and need ${nameOf(VkShaderStageFlagBits, stage)}`
    : 'the layout of that set has no such binding';
});

const wrongType = eachDescriptor(({ kind }, binding) => {
  if (!kind || !binding?.descriptorCount) return false;
  const type = binding.descriptorType;
  if (isOneOf(type, SUITED[kind]) || !isOneOf(type, MODELLED)) return false;
  const suited = wordList(SUITED[kind].map((name) => `VK_DESCRIPTOR_TYPE_${name}`));
  return `the layout has ${typeName(type)} there, and needs ${suited}`;
});

const tooFew = eachDescriptor(
  ({ isArray, length = 0 }, binding) =>
    isArray &&
    binding !== undefined &&
    binding.descriptorCount < length &&
    `it is an array of ${length}, and that binding's descriptorCount is only ${binding.descriptorCount}`,
);

function missingRange({ layout, stages }: Linked): Finding[] {
  return stages
    .filter(
      ({ shader, info }) =>
        shader.pushConstants && !layout.ranges.some(({ stageFlags }) => stageFlags & info.stage),
    )
    .map(({ path, title, info }) => ({
      path,
      message: `${title} uses push constants, so the layout needs a push constant range with ${nameOf(VkShaderStageFlagBits, info.stage)}`,
    }));
}

function outsideRange({ layout, stages }: Linked): Finding[] {
  return stages.flatMap(({ shader: { pushConstants: block }, info, path, title }) => {
    const range = block && layout.ranges.find(({ stageFlags }) => stageFlags & info.stage);
    if (!range) return [];
    const end = range.offset + range.size;
    if (block.start >= range.offset && block.end <= end) return [];
    const message = `${title} has push constants from byte ${block.start} up to ${block.end}, but the layout's range for that stage is only from ${range.offset} up to ${end}`;
    return { path, message };
  });
}

export const layoutChecks = {
  'layout-07987': missingRange,
  'layout-10069': outsideRange,
  'layout-07988': missingBinding,
  'layout-07990': wrongType,
  'layout-07991': tooFew,
};

export default combine(
  rulesWithin(
    optional('VkGraphicsPipelineCreateInfo'),
    'VkGraphicsPipelineCreateInfo',
    withLayout(graphicsStages),
    layoutChecks,
  ),
  rulesWithin(
    optional('VkComputePipelineCreateInfo'),
    'VkComputePipelineCreateInfo',
    withLayout(computeStages),
    layoutChecks,
  ),
  rulesWithin(
    optional('VkRayTracingPipelineCreateInfoKHR'),
    'VkRayTracingPipelineCreateInfoKHR',
    withLayout(listedStages),
    layoutChecks,
  ),
);
