import {
  VK_SHARING_MODE_EXCLUSIVE,
  type VkImageSubresourceRange,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { codecNamed } from '../../../profile/device/structs.js';
import { UNKNOWN_LAYOUT, type LayoutStep } from '../../../state/image-layouts.js';
import type { LayerCall } from '../../call.js';
import { combine } from '../../rule.js';
import { layoutRules, stepsOn } from './steps.js';

// The transitions of image memory barriers. One that vkCmdSetEvent2 is given counts at the wait.
// No rule on layouts may ship without this, so it requires none of the commands that it follows.
export const requires: Requires = ['vkCreateImage'];

interface Barrier extends Record<`${'src' | 'dst'}QueueFamilyIndex`, number> {
  readonly image: bigint;
  readonly subresourceRange: VkImageSubresourceRange;
  readonly oldLayout: number;
  readonly newLayout: number;
}

interface Dependency {
  readonly pImageMemoryBarriers: readonly Barrier[];
}

const RULE = 'oldLayout-01197';

/** The foreign, the external and the ignored family are the three highest numbers. */
const FIRST_SPECIAL_FAMILY = 2 ** 32 - 3;

function effectOf(barrier: Barrier, call: LayerCall): Pick<LayoutStep, 'expects' | 'leaves'> {
  const { oldLayout, newLayout, srcQueueFamilyIndex: from, dstQueueFamilyIndex: to } = barrier;
  const transition = { expects: oldLayout, leaves: newLayout };
  if (from === to) {
    const isIgnored =
      oldLayout === newLayout &&
      call.ancestor('VkDevice')?.features.has('synchronization2') !== false;
    return isIgnored ? {} : transition;
  }
  const sharingMode = call.objects.only('VkImage', barrier.image)?.description?.sharingMode;
  if (sharingMode === VK_SHARING_MODE_EXCLUSIVE && Math.max(from, to) < FIRST_SPECIAL_FAMILY) {
    // A release and its acquire both name the transition, which happens once, between them.
    const family = call.recording?.commandBuffer.pool?.queueFamilyIndex;
    if (family === from) return { expects: oldLayout };
    if (family === to) return transition;
  }
  return { leaves: UNKNOWN_LAYOUT };
}

/** `holder` is the path up to `pImageMemoryBarriers`. */
function stepsOf({ pImageMemoryBarriers }: Dependency, call: LayerCall, holder = ''): LayoutStep[] {
  return pImageMemoryBarriers.flatMap((barrier, index) => {
    const { expects, leaves } = effectOf(barrier, call);
    const path = `${holder}pImageMemoryBarriers[${index}].oldLayout`;
    const effect = { expects, leaves, rule: RULE, path };
    return stepsOn(call, barrier.image, [barrier.subresourceRange], effect);
  });
}

const BARRIER_2 = codecNamed('VkImageMemoryBarrier2KHR')?.name;

export default combine(
  layoutRules(['vkCmdPipelineBarrier', 'vkCmdWaitEvents'], [RULE], stepsOf, 'VkImageMemoryBarrier'),
  layoutRules(
    ['vkCmdPipelineBarrier2'],
    [RULE],
    ({ pDependencyInfo }, call) => stepsOf(pDependencyInfo, call, 'pDependencyInfo.'),
    BARRIER_2,
  ),
  layoutRules(
    ['vkCmdWaitEvents2'],
    [RULE],
    ({ pDependencyInfos }: { pDependencyInfos: readonly Dependency[] }, call) =>
      pDependencyInfos.flatMap((info, index) => stepsOf(info, call, `pDependencyInfos[${index}].`)),
    BARRIER_2,
  ),
);
