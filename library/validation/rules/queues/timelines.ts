import type { Requires } from '../../../common/names.js';
import type { SemaphoreState } from '../../../state/synchronization.js';
import { pendingText } from '../../recording-states.js';
import { combine, stateRules, type StateCheck } from '../../rule.js';
import { at } from '../render-passes/subjects.js';
import { submitOf, type SemaphoreUse, type Submit } from './batches.js';

// A timeline only ever rises.
export const requires: Requires = ['vkQueueSubmit', 'vkSignalSemaphore'];

/** An imported payload may be of another kind, and have any value. */
function isOwnTimeline(semaphore: SemaphoreState | undefined): semaphore is SemaphoreState {
  return semaphore?.isTimeline === true && !semaphore.isExternal;
}

/** A signal from another queue may run first or last, so only the same value clashes with it. */
const noAdvance: StateCheck<Submit> = ({ queue, batches }) => {
  const earlier: SemaphoreUse[] = [];
  return batches.flatMap(({ signals }) => {
    const findings = signals.flatMap(({ path, semaphore, value }) => {
      if (!isOwnTimeline(semaphore) || value === undefined) return [];
      const clashes = semaphore.signals.filter((other) =>
        other.submission.queue === queue ? other.value >= value : other.value === value,
      );
      const inCall = earlier.filter((other) => other.semaphore === semaphore);
      const reached = [semaphore, ...clashes, ...inCall].findLast(
        (other) => (other.value ?? 0n) >= value,
      );
      return reached
        ? at(
            path,
            `is signalled with ${value}, but a signal must raise the timeline, which is at ${reached.value} by then`,
          )
        : [];
    });
    earlier.push(...signals);
    return findings;
  });
};

export default combine(
  stateRules(['vkQueueSubmit'], submitOf, { 'pSignalSemaphores-03242': noAdvance }, 'VkSubmitInfo'),
  stateRules(['vkQueueSubmit2'], submitOf, { 'semaphore-03882': noAdvance }, 'VkSubmitInfo2'),

  stateRules(
    ['vkSignalSemaphore'],
    ({ pSignalInfo: { semaphore: handle, value } }, { objects }) => {
      const semaphore = objects.only('VkSemaphore', handle);
      return isOwnTimeline(semaphore) && { semaphore, value };
    },
    {
      'value-03258': ({ semaphore, value }) =>
        value <= semaphore.value &&
        at(
          'pSignalInfo.value',
          `is ${value}, but a signal must raise the timeline, which is at ${semaphore.value}`,
        ),

      'value-03259'({ semaphore, value }) {
        // One that waits for nothing may well have run, and then the rule above is the one broken.
        const signal = semaphore.signals.find((other) => other.value > semaphore.value);
        return (
          signal &&
          signal.value <= value &&
          signal.submission.queue.isStalled &&
          at(
            'pSignalInfo.value',
            `is ${value}, but must be less than the ${signal.value} that is to be signalled by ${pendingText(signal)}`,
          )
        );
      },
    },
    'VkSemaphoreSignalInfo',
  ),
);
