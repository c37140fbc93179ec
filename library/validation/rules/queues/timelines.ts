import type { Requires } from '../../../common/names.js';
import type { SemaphoreState } from '../../../state/synchronization.js';
import type { LayerCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import { combine, stateRules, type StateCheck } from '../../rule.js';
import { propertiesOf } from '../entities.js';
import { at } from '../render-passes/subjects.js';
import { submitOf, type Batch, type SemaphoreUse, type Submit } from './batches.js';

// A timeline only ever rises.
export const requires: Requires = ['vkQueueSubmit', 'vkSignalSemaphore'];

/** Every device allows this much, so one that says less has not answered. */
const LEAST_DIFFERENCE = 2n ** 31n - 1n;

/** An imported payload may be of another kind, and have any value. */
function isOwnTimeline(semaphore: SemaphoreState | undefined): semaphore is SemaphoreState {
  return semaphore?.isTimeline === true && !semaphore.isExternal;
}

/** A signal from another queue may run first or last, so only the same value clashes with it. */
const noAdvance: StateCheck<Submit> = ({ queue, batches }, { name }) => {
  const isOrdered = name !== 'vkQueueBindSparse';
  const earlier: SemaphoreUse[] = [];
  return batches.flatMap(({ signals }) => {
    const findings = signals.flatMap(({ path, semaphore, value }) => {
      if (!isOwnTimeline(semaphore) || value === undefined) return [];
      const clashes = semaphore.signals.filter((other) =>
        other.submission.queue === queue && other.submission.isOrdered && isOrdered
          ? other.value >= value
          : other.value === value,
      );
      const inCall = earlier.filter((other) => isOrdered && other.semaphore === semaphore);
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

/** The timeline, or else a pending signal, is at what has been promised, and none is above that. */
function whyTooFar(value: bigint, promised: bigint, { gpu }: LayerCall): string | false {
  const { maxTimelineSemaphoreValueDifference: limit } = propertiesOf(
    gpu,
    'VkPhysicalDeviceTimelineSemaphoreProperties',
  ) as { maxTimelineSemaphoreValueDifference?: bigint };
  return (
    limit !== undefined &&
    limit >= LEAST_DIFFERENCE &&
    (value - promised > limit || promised - value > limit) &&
    `${value}, which differs from the timeline's ${promised} by more than maxTimelineSemaphoreValueDifference, ${limit}`
  );
}

function tooFar(side: 'waits' | 'signals'): StateCheck<Submit> {
  return ({ batches }, call) =>
    batches.flatMap((batch, index) =>
      batch[side].flatMap(({ path, semaphore, value }) => {
        if (!isOwnTimeline(semaphore) || value === undefined) return [];
        const problem = whyTooFar(value, semaphore.promised, call);
        const isBridged = ({ signals }: Batch) =>
          signals.some((other) => other.semaphore === semaphore);
        if (!problem || batches.slice(0, index).some(isBridged)) return [];
        return at(path, `is given the value ${problem}`);
      }),
    );
}

export default combine(
  stateRules(
    ['vkQueueSubmit'],
    submitOf,
    {
      'pSignalSemaphores-03242': noAdvance,
      'pWaitSemaphores-03243': tooFar('waits'),
      'pSignalSemaphores-03244': tooFar('signals'),
    },
    'VkSubmitInfo',
  ),
  stateRules(
    ['vkQueueSubmit2'],
    submitOf,
    {
      'semaphore-03882': noAdvance,
      'semaphore-03884': tooFar('waits'),
      'semaphore-03883': tooFar('signals'),
    },
    'VkSubmitInfo2',
  ),
  stateRules(
    ['vkQueueBindSparse'],
    submitOf,
    {
      'pSignalSemaphores-03249': noAdvance,
      'pWaitSemaphores-03250': tooFar('waits'),
      'pSignalSemaphores-03251': tooFar('signals'),
    },
    'VkBindSparseInfo',
  ),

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
        // A lower one that is not held up may well have run. An equal one is wrong either way.
        const signal = semaphore.signals.find(
          (other) =>
            other.value > semaphore.value &&
            (other.value === value || (other.value < value && other.submission.isStalled)),
        );
        return (
          signal &&
          at(
            'pSignalInfo.value',
            `is ${value}, but must be less than the ${signal.value} that is to be signalled by ${pendingText(signal)}`,
          )
        );
      },

      'value-03260'({ semaphore, value }, call) {
        const problem = whyTooFar(value, semaphore.promised, call);
        return problem && at('pSignalInfo.value', `is ${problem}`);
      },
    },
    'VkSemaphoreSignalInfo',
  ),
);
