import {
  VK_ACCESS_MEMORY_READ_BIT,
  VK_ACCESS_MEMORY_WRITE_BIT,
  VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
  VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
  VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT,
  VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
  VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
  VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
  VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
  VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedStructIn } from '../../../common/optional.js';
import type { Pass } from '../render-passes/pass.js';

// Whether a subpass's dependency on itself allows a barrier. In doubt, it does.
export const requires: Requires = [
  'vkCreateRenderPass',
  'vkCmdPipelineBarrier',
  'VK_ACCESS_MEMORY_READ_BIT',
];

export type Masks = Readonly<Record<`${'src' | 'dst'}${'Stage' | 'Access'}Mask`, number | bigint>>;

/** In their logical order. */
const FRAMEBUFFER_STAGES = [
  VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT,
  VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
  VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
  VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
].map(BigInt);

export const FRAMEBUFFER_SPACE = FRAMEBUFFER_STAGES.reduce((all, stage) => all | stage);

/** Those that stand for other stages, or for none. */
export const PSEUDO_STAGES = BigInt(
  VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT |
    VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT |
    VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT |
    VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
);

const ANY_ACCESS = BigInt(VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
/** The later ones overlap these. */
const FIRST_ACCESSES = BigInt(VK_ACCESS_MEMORY_READ_BIT - 1);

/** The first scope takes in the stages before those it names, and the second those after. */
function coversStages(declared: Masks, used: Masks, side: 'src' | 'dst'): boolean {
  const [own, theirs] = [BigInt(declared[`${side}StageMask`]), BigInt(used[`${side}StageMask`])];
  if (own & (side === 'src' ? PSEUDO_STAGES : ~FRAMEBUFFER_SPACE)) return true;
  const stages = side === 'src' ? FRAMEBUFFER_STAGES.toReversed() : FRAMEBUFFER_STAGES;
  const outermost = stages.find((stage) => stage & (own | theirs));
  return outermost === undefined || (own & outermost) !== 0n;
}

function coversAccesses(declared: Masks, used: Masks, side: 'src' | 'dst'): boolean {
  const [own, theirs] = [BigInt(declared[`${side}AccessMask`]), BigInt(used[`${side}AccessMask`])];
  return (own & ANY_ACCESS) !== 0n || own >> 32n !== 0n || !(theirs & FIRST_ACCESSES & ~own);
}

export function selfDependencies({ info }: Pass, subpass: number) {
  return info.pDependencies.filter(
    ({ srcSubpass, dstSubpass }) => srcSubpass === subpass && dstSubpass === subpass,
  );
}

export function covers(dependency: Pass['info']['pDependencies'][number], used: Masks): boolean {
  const chained: Masks | undefined = chainedStructIn(
    { pNext: dependency.pNext ?? [] },
    'VkMemoryBarrier2KHR',
  );
  const declared = chained ?? dependency;
  return (['src', 'dst'] as const).every(
    (side) => coversStages(declared, used, side) && coversAccesses(declared, used, side),
  );
}
