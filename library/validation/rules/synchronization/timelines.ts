import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';

// What the arguments and a semaphore's creation settle. Its value over time is not recorded.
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

/** A timeline never falls, so its initial value is the least that it can have. */
export function noAdvance(world: World, handle: bigint, value: bigint | undefined): string | false {
  const semaphore = ownSemaphore(world, handle);
  const initial = chainedMember(semaphore?.createInfo, 'VkSemaphoreTypeCreateInfo', 'initialValue');
  if (!semaphore?.isTimeline || initial === undefined || value === undefined) return false;
  return (
    value <= initial &&
    `${value}, but a signal must raise the timeline, which started at ${initial}`
  );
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

    'pSignalSemaphores-03242'(submit, world) {
      const values = chainedMember(
        submit,
        'VkTimelineSemaphoreSubmitInfo',
        'pSignalSemaphoreValues',
      );
      return eachOf('pSignalSemaphores', submit.pSignalSemaphores, (handle, name, index) => {
        const problem = noAdvance(world, handle, values?.[index]);
        return problem && `${name} is signalled with ${problem}`;
      });
    },
  }),

  rulesOn(['VkSemaphoreSignalInfo'], {
    'value-03258'({ semaphore, value }, world) {
      const problem = noAdvance(world, semaphore, value);
      return problem && `value is ${problem}`;
    },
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
