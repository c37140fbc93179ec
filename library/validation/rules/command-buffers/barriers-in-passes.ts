import {
  VK_DEPENDENCY_BY_REGION_BIT as BY_REGION,
  VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
  VK_PIPELINE_STAGE_TRANSFER_BIT,
  VkPipelineStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { namesOf } from '../../../common/wording.js';
import type { PassInstance } from '../../../state/pass-instance.js';
import type { LayerCall } from '../../call.js';
import { combine, stateRules, type StateCheck } from '../../rule.js';
import { missingFeature } from '../features.js';
import { passOf, usesAs } from '../render-passes/pass.js';
import { eachAt } from '../render-passes/subjects.js';
import {
  barriersOf,
  changesFamily,
  dependencyOf,
  type Barrier,
  type BarrierArgs,
} from '../synchronization/barrier-lists.js';
import {
  covers,
  FRAMEBUFFER_SPACE,
  PSEUDO_STAGES,
  selfDependencies,
  type Masks,
} from './self-dependencies.js';

// The little that a barrier may do inside a render pass instance.
export const requires: Requires = [
  'vkCreateRenderPass',
  'vkCmdPipelineBarrier',
  'VK_ACCESS_MEMORY_READ_BIT',
  'VK_DEPENDENCY_BY_REGION_BIT',
  'VkPipelineStageFlagBits',
];

const BARRIERS = ['vkCmdPipelineBarrier', 'vkCmdPipelineBarrier2'] as const;
const VIEW_LOCAL: number = optional('VK_DEPENDENCY_VIEW_LOCAL_BIT') ?? 0;

const NOT_GRAPHICS = [
  VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
  VK_PIPELINE_STAGE_TRANSFER_BIT,
  optional('VK_PIPELINE_STAGE_2_COPY_BIT_KHR'),
  optional('VK_PIPELINE_STAGE_2_BLIT_BIT_KHR'),
  optional('VK_PIPELINE_STAGE_2_RESOLVE_BIT_KHR'),
  optional('VK_PIPELINE_STAGE_2_CLEAR_BIT_KHR'),
  optional('VK_PIPELINE_STAGE_RAY_TRACING_SHADER_BIT_NV'),
  optional('VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_NV'),
].reduce<bigint>((all, stage) => all | BigInt(stage ?? 0), 0n);

type Args = Parameters<typeof dependencyOf>[0];

interface Inside {
  readonly pass: PassInstance;
  readonly flags: number;
  readonly barriers: readonly Barrier[];
  /** Those of each barrier, and of the command itself where it has stages. */
  readonly masks: readonly Masks[];
  readonly sources: bigint;
  readonly destinations: bigint;
}

function insideOf(args: Args, call: LayerCall): Inside | undefined {
  const pass = call.recording?.pass;
  // Tile shading brings compute work into a render pass instance.
  if (!pass || call.ancestor('VkDevice')?.features.has('tileShading')) return undefined;
  const { srcStageMask = 0, dstStageMask = 0, dependencyFlags = 0 } = dependencyOf(args);
  const own = { srcStageMask, dstStageMask, srcAccessMask: 0, dstAccessMask: 0 };
  const barriers = barriersOf(args);
  const masks = [own, ...barriers.map((barrier) => ({ ...own, ...barrier }))];
  const union = (mask: keyof Masks) => masks.reduce((all, one) => all | BigInt(one[mask]), 0n);
  const [sources, destinations] = [union('srcStageMask'), union('dstStageMask')];
  return { pass, flags: dependencyFlags, barriers, masks, sources, destinations };
}

/** `sentence` is given the names of the stages, if there are any. */
function ofStages(stages: bigint, sentence: (names: string) => string): string | false {
  const wide = optional('VkPipelineStageFlagBits2KHR');
  const names = () =>
    wide && stages >> 32n
      ? namesOf(wide, stages)
      : namesOf(VkPipelineStageFlagBits, Number(stages));
  return stages !== 0n && sentence(names());
}

const undeclared: StateCheck<Inside> = ({ pass: { renderPass, subpass }, flags, masks }, call) => {
  if (!renderPass?.createInfo) return false;
  const all = selfDependencies(passOf(renderPass.createInfo), subpass);
  const fitting = all.filter((one) => !(one.dependencyFlags & ~flags & (BY_REGION | VIEW_LOCAL)));
  if (masks.every((used) => fitting.some((one) => covers(one, used)))) return false;
  const lack =
    all.length === 0
      ? 'has none'
      : fitting.length === 0
        ? 'has none without dependencyFlags that the barrier lacks'
        : "has none with all of the barrier's stages and accesses";
  return `a barrier in subpass ${subpass} needs a dependency from that subpass to itself, but ${call.label(renderPass)} ${lack}`;
};

const notFedBack: StateCheck<Inside> = ({ pass: { renderPass, subpass, views }, barriers }) => {
  const own = renderPass?.createInfo && passOf(renderPass.createInfo).subpasses[subpass];
  const imageOf = ({ attachment }: { attachment: number }) => views[attachment]?.createInfo?.image;
  if (!own || views.length === 0 || !own.uses.every(imageOf)) return false;
  const inputs = usesAs(own, 'input').map(imageOf);
  const outputs = usesAs(own, 'color', 'resolve', 'depth/stencil').map(imageOf);
  return eachAt(
    barriers,
    ({ image }) =>
      image !== undefined &&
      !(inputs.includes(image) && outputs.includes(image)) &&
      'is inside a render pass instance, so its image must be both an input attachment of the subpass and one that it writes',
  );
};

export default combine(
  stateRules(BARRIERS, insideOf, {
    'None-07889': undeclared,
    'image-04073': notFedBack,

    'bufferMemoryBarrierCount-01178': ({ pass, barriers }) =>
      !pass.isDynamic &&
      eachAt(
        barriers,
        ({ buffer }) =>
          buffer !== undefined &&
          'is a buffer barrier, which cannot be inside an instance of a render pass object',
      ),

    'None-07890': ({ sources, destinations }) =>
      (sources & FRAMEBUFFER_SPACE) !== 0n &&
      ofStages(
        destinations & ~(FRAMEBUFFER_SPACE | PSEUDO_STAGES),
        (names) =>
          `inside a render pass instance, only framebuffer-space stages can wait for a framebuffer-space stage, but ${names} does`,
      ),

    'dependencyFlags-07891': ({ sources, flags }) =>
      !(flags & BY_REGION) &&
      ofStages(
        sources & FRAMEBUFFER_SPACE,
        (names) =>
          `inside a render pass instance, waiting for ${names} needs VK_DEPENDENCY_BY_REGION_BIT`,
      ),

    'None-07892': ({ sources, destinations }) =>
      ofStages(
        (sources | destinations) & NOT_GRAPHICS,
        (names) =>
          `a barrier inside a render pass instance can have only graphics stages, but this has ${names}`,
      ),

    'None-09553': ({ pass }, call) =>
      pass.isDynamic &&
      missingFeature(
        call,
        'a barrier inside dynamic rendering',
        'dynamicRenderingLocalRead',
        'shaderTileImageColorReadAccess',
        'shaderTileImageDepthReadAccess',
        'shaderTileImageStencilReadAccess',
      ),

    'None-09554': ({ pass, barriers }, call) =>
      pass.isDynamic &&
      barriers.some(({ buffer, image }) => (buffer ?? image) !== undefined) &&
      missingFeature(
        call,
        'a buffer or image barrier inside dynamic rendering',
        'dynamicRenderingLocalRead',
      ),

    'srcStageMask-09556': ({ pass, sources, destinations }) =>
      pass.isDynamic &&
      ofStages(
        (sources | destinations) & ~FRAMEBUFFER_SPACE,
        (names) =>
          `a barrier inside dynamic rendering can have only framebuffer-space stages, but this has ${names}`,
      ),
  }),

  stateRules(
    [...BARRIERS, 'vkCmdWaitEvents', 'vkCmdWaitEvents2'],
    (args: BarrierArgs, { recording }: LayerCall) => recording?.pass && barriersOf(args),
    {
      'oldLayout-01181': (barriers) =>
        eachAt(
          barriers,
          ({ oldLayout, newLayout }) =>
            oldLayout !== newLayout &&
            'changes a layout, which can be done only outside a render pass instance',
        ),
      'srcQueueFamilyIndex-01182': (barriers) =>
        eachAt(
          barriers,
          (barrier) =>
            changesFamily(barrier) &&
            'has two different queue families, which it can have only outside a render pass instance',
        ),
    },
  ),

  stateRules(
    BARRIERS,
    (args: Args, { recording }: LayerCall) =>
      ((dependencyOf(args).dependencyFlags ?? 0) & VIEW_LOCAL) !== 0 && recording,
    {
      'dependencyFlags-01186': ({ pass }) =>
        !pass && 'VK_DEPENDENCY_VIEW_LOCAL_BIT can be used only inside a render pass instance',
    },
  ),
);
