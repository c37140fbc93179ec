import {
  VK_PIPELINE_STAGE_2_HOST_BIT,
  VkPipelineStageFlagBits2,
  type VkDependencyInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { namesOf } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf, type Finding } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { stageOffFamily } from './families.js';

// Pipeline stages against the queue family that runs them.
export const requires: Requires = [
  'vkCmdPipelineBarrier2',
  'vkCreateCommandPool',
  'vkQueueSubmit2',
  'VkPipelineStageFlagBits2',
  'VK_PIPELINE_STAGE_2_HOST_BIT',
  'VkQueueFlagBits',
];

const RESOURCE_LISTS = ['pBufferMemoryBarriers', 'pImageMemoryBarriers'] as const;
const LISTS = ['pMemoryBarriers', ...RESOURCE_LISTS] as const;

type List = (typeof LISTS)[number];
type Barrier = VkDependencyInfo[List][number];
type Mask = 'srcStageMask' | 'dstStageMask';

/** It gives the end of a sentence about the mask. */
type StageCheck = (stages: bigint, world: World) => string | false | undefined;

const offFamily: StageCheck = (stages, world) =>
  stageOffFamily(stages, world, VkPipelineStageFlagBits2);

const onHost: StageCheck = (stages) =>
  (stages & VK_PIPELINE_STAGE_2_HOST_BIT) !== 0n &&
  'VK_PIPELINE_STAGE_2_HOST_BIT, which an event that the device sets cannot have';

/** Half of a transfer of ownership runs on another family, so those are left alone. */
function inBarriers(
  path: string,
  info: VkDependencyInfo,
  lists: readonly List[],
  mask: Mask,
  check: (stages: bigint) => ReturnType<StageCheck>,
): Finding[] {
  return lists.flatMap((list) =>
    eachOf<Barrier>(`${path}.${list}`, info[list], (barrier, name) => {
      const isTransfer =
        'srcQueueFamilyIndex' in barrier &&
        barrier.srcQueueFamilyIndex !== barrier.dstQueueFamilyIndex;
      const problem = !isTransfer && check(barrier[mask]);
      return problem && `${name} has in its ${mask} ${problem}`;
    }),
  );
}

function ofDependency(
  lists: readonly List[],
  mask: Mask,
  check = offFamily,
): Check<{ pDependencyInfo: VkDependencyInfo }> {
  return ({ pDependencyInfo }, world) =>
    inBarriers('pDependencyInfo', pDependencyInfo, lists, mask, (stages) => check(stages, world));
}

function ofDependencies(mask: Mask): Check<{ pDependencyInfos: readonly VkDependencyInfo[] }> {
  return ({ pDependencyInfos }, world) =>
    pDependencyInfos.flatMap((info, index) =>
      inBarriers(`pDependencyInfos[${index}]`, info, LISTS, mask, (stages) =>
        offFamily(stages, world),
      ),
    );
}

function ofSemaphores<List extends string>(
  list: List,
): Check<{ pSubmits: readonly Record<List, readonly { stageMask: bigint }[]>[] }> {
  return ({ pSubmits }, world) =>
    pSubmits.flatMap((submit, index) =>
      eachOf(`pSubmits[${index}].${list}`, submit[list], ({ stageMask }, name) => {
        const problem = offFamily(stageMask, world);
        return problem && `${name} has in its stageMask ${problem}`;
      }),
    );
}

export default combine(
  rulesOn(['vkCmdPipelineBarrier2'], {
    'srcStageMask-09673': ofDependency(['pMemoryBarriers'], 'srcStageMask'),
    'dstStageMask-09674': ofDependency(['pMemoryBarriers'], 'dstStageMask'),
    'srcStageMask-09675': ofDependency(RESOURCE_LISTS, 'srcStageMask'),
    'dstStageMask-09676': ofDependency(RESOURCE_LISTS, 'dstStageMask'),
  }),

  rulesOn(['vkCmdSetEvent2'], {
    'srcStageMask-03827': ofDependency(LISTS, 'srcStageMask'),
    'dstStageMask-03828': ofDependency(LISTS, 'dstStageMask'),
    'srcStageMask-09391': ofDependency(LISTS, 'srcStageMask', onHost),
    'dstStageMask-09392': ofDependency(LISTS, 'dstStageMask', onHost),
  }),

  rulesOn(['vkCmdWaitEvents2'], {
    'srcStageMask-03842': ofDependencies('srcStageMask'),
    'dstStageMask-03843': ofDependencies('dstStageMask'),
  }),

  rulesOn(['vkQueueSubmit2'], {
    'stageMask-03869': ofSemaphores('pSignalSemaphoreInfos'),
    'stageMask-03870': ofSemaphores('pWaitSemaphoreInfos'),
  }),

  rulesOn(['vkCmdWriteTimestamp2'], {
    'stage-03859': ({ stage }) =>
      (stage & (stage - 1n)) !== 0n &&
      `stage is ${namesOf(VkPipelineStageFlagBits2, stage)}, but must be a single stage`,

    'stage-03860'({ stage }, world) {
      const problem = offFamily(stage, world);
      return problem && `stage is ${problem}`;
    },
  }),
);
