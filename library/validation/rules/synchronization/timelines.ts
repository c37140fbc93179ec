import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';

// What the arguments and a semaphore's creation settle.
export const requires: Requires = [
  'vkQueueSubmit',
  'vkWaitSemaphores',
  'vkSignalSemaphore',
  'VkTimelineSemaphoreSubmitInfo',
];

/** An imported payload may be of another kind, and have any value. */
function ownSemaphore(world: World, handle: bigint) {
  const semaphore = world.object('VkSemaphore', handle);
  return semaphore?.isExternal ? undefined : semaphore;
}

export default combine(
  rulesOn(['VkSubmitInfo'], {
    'pWaitSemaphores-03239': (submit, world) =>
      chainedMember(submit, 'VkTimelineSemaphoreSubmitInfo', 'sType') === undefined &&
      (['pWaitSemaphores', 'pSignalSemaphores'] as const).flatMap((list) =>
        eachOf(
          list,
          submit[list],
          (handle, name) =>
            ownSemaphore(world, handle)?.isTimeline &&
            `${name} is a timeline semaphore, so pNext must have a VkTimelineSemaphoreSubmitInfo with its value`,
        ),
      ),
  }),

  rulesOn(['VkSemaphoreWaitInfo'], {
    'pSemaphores-03256': ({ pSemaphores }, world) =>
      eachOf(
        'pSemaphores',
        pSemaphores,
        (handle, name) =>
          ownSemaphore(world, handle)?.isTimeline === false &&
          `${name} is a binary semaphore, but the host can wait only for one created with VK_SEMAPHORE_TYPE_TIMELINE`,
      ),
  }),
);
