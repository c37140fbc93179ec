import { VkPipelineStageFlagBits } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { namesOf } from '../../../common/wording.js';
import type { ArgsOf } from '../../call.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { unsupportedAccess } from './access-stages.js';

// The access masks of barriers against the stage masks of their command.
export const requires: Requires = [
  'vkCmdPipelineBarrier',
  'vkCmdWaitEvents',
  'VkPipelineStageFlagBits',
];

type Args = ArgsOf<'vkCmdPipelineBarrier' | 'vkCmdWaitEvents'>;
type List = `p${'' | 'Buffer' | 'Image'}MemoryBarriers`;
type Barrier = Args[List][number];
type Side = 'src' | 'dst';

/** In a transfer of ownership, each queue family ignores the other's mask. */
function isInForce(barrier: Barrier, side: Side, { call }: World): boolean {
  if (!('srcQueueFamilyIndex' in barrier)) return true;
  const family = call?.ancestor('VkCommandPool')?.createInfo?.queueFamilyIndex;
  return (
    barrier.srcQueueFamilyIndex === barrier.dstQueueFamilyIndex ||
    barrier[`${side}QueueFamilyIndex`] === family
  );
}

function supported(list: List, side: Side): Check<Args> {
  return (args, world) => {
    const stages = args[`${side}StageMask`];
    return eachOf<Barrier>(list, args[list], (barrier, name) => {
      const fault = unsupportedAccess(barrier[`${side}AccessMask`], stages);
      if (!fault || !isInForce(barrier, side, world)) return false;
      return `${name} has ${fault.access} in ${side}AccessMask, so ${side}StageMask must have ${fault.wanted}, but it is ${namesOf(VkPipelineStageFlagBits, stages)}`;
    });
  };
}

export default combine(
  rulesOn(['vkCmdPipelineBarrier', 'vkCmdWaitEvents'], {
    'srcAccessMask-02815': supported('pMemoryBarriers', 'src'),
    'dstAccessMask-02816': supported('pMemoryBarriers', 'dst'),
    'pBufferMemoryBarriers-02817': supported('pBufferMemoryBarriers', 'src'),
    'pBufferMemoryBarriers-02818': supported('pBufferMemoryBarriers', 'dst'),
    'pImageMemoryBarriers-02819': supported('pImageMemoryBarriers', 'src'),
    'pImageMemoryBarriers-02820': supported('pImageMemoryBarriers', 'dst'),
  }),

  rulesOn(['vkCmdWaitEvents'], {
    'srcQueueFamilyIndex-02803': (args) =>
      (['pBufferMemoryBarriers', 'pImageMemoryBarriers'] as const).flatMap((list) =>
        eachOf<Args[typeof list][number]>(
          list,
          args[list],
          ({ srcQueueFamilyIndex: src, dstQueueFamilyIndex: dst }, name) =>
            src !== dst &&
            `${name} goes from queue family ${src} to ${dst}, but only a pipeline barrier can transfer ownership`,
        ),
      ),
  }),
);
