import type { Requires } from '../../../common/names.js';
import type { QueueState } from '../../../state/devices.js';
import { Submission } from '../../../state/submission.js';
import type { SemaphoreState } from '../../../state/synchronization.js';
import type { LayerCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import { combine, stateRules, type Finding, type StateCheck } from '../../rule.js';
import { at } from '../render-passes/subjects.js';
import { submitOf, type Submit } from './batches.js';

// A binary semaphore must be signalled and waited for in turn.
export const requires: Requires = ['vkQueueSubmit', 'VkSemaphore'];

interface Step {
  readonly path: string;
  readonly semaphore: SemaphoreState;
  readonly isWait: boolean;
  /** Just before this step. */
  readonly hasSignal: boolean;
  /** No earlier step of the call names it. */
  readonly isFirst: boolean;
  readonly queue: QueueState;
}

/** The waits and signals of a call, in order, on the binary semaphores that the layer follows. */
function stepsOf(args: Parameters<typeof submitOf>[0], call: LayerCall): Step[] | undefined {
  const submit: Submit | undefined = submitOf(args, call);
  if (!submit) return undefined;
  const steps: Step[] = [];
  for (const { waits, signals } of submit.batches) {
    for (const use of [...waits, ...signals]) {
      const { path, semaphore } = use;
      if (!semaphore || semaphore.isTimeline || semaphore.isExternal) continue;
      const last = steps.findLast((step) => step.semaphore === semaphore);
      const hasSignal = last ? !last.isWait : semaphore.hasSignal;
      const isWait = waits.includes(use);
      steps.push({ path, semaphore, isWait, hasSignal, isFirst: !last, queue: submit.queue });
    }
  }
  return steps.length > 0 ? steps : undefined;
}

/** The pending work of another queue that has taken a semaphore's last signal. */
export function rivalWait(
  semaphore: SemaphoreState | undefined,
  queue: QueueState | undefined,
): string | false {
  if (!semaphore || semaphore.hasSignal || semaphore.isTimeline || semaphore.isExternal)
    return false;
  const submission = [...semaphore.dependents].findLast((other) => other instanceof Submission);
  return (
    submission !== undefined &&
    submission.queue !== queue &&
    submission.waits.has(semaphore) &&
    `is already waited for on another queue, by ${pendingText({ submission })}`
  );
}

const unsignalled: StateCheck<Step[]> = (steps, call) =>
  steps
    .filter(({ isWait, hasSignal }) => isWait && !hasSignal)
    .filter(({ semaphore, isFirst, queue }) => !(isFirst && rivalWait(semaphore, queue)))
    .map(({ path, semaphore }) =>
      at(
        path,
        `is ${call.label(semaphore)}, but nothing has been submitted that signals it for this wait`,
      ),
    );

const contested: StateCheck<Step[]> = (steps) =>
  steps.flatMap(({ path, semaphore, isWait, isFirst, queue }) => {
    const problem = isWait && isFirst && rivalWait(semaphore, queue);
    return problem ? at(path, problem) : [];
  });

const signalled: StateCheck<Step[]> = (steps, call) =>
  steps.flatMap(({ path, semaphore, isWait, hasSignal }): Finding[] => {
    const { presentedWith } = semaphore;
    if (isWait || !(hasSignal || presentedWith)) return [];
    const is = `is ${call.label(semaphore)}`;
    if (hasSignal)
      return [at(path, `${is}, which is signalled again before anything has waited for it`)];
    if (!presentedWith || presentedWith.swapchain.destruction) return [];
    // It goes wrong only if the presentation engine is slow, which cannot be seen from here.
    const problem = `${is}, which the present of image ${presentedWith.image} may still be waiting for. Keep one such semaphore for each swapchain image`;
    return [{ ...at(path, problem), severity: 'warning' }];
  });

export default combine(
  stateRules(['vkQueueSubmit'], stepsOf, {
    'pWaitSemaphores-03238': unsignalled,
    'pWaitSemaphores-00068': contested,
    'pSignalSemaphores-00067': signalled,
  }),
  stateRules(['vkQueueSubmit2'], stepsOf, {
    'semaphore-03873': unsignalled,
    'semaphore-03871': contested,
    'semaphore-03868': signalled,
  }),
  stateRules(['vkQueueBindSparse'], stepsOf, {
    'pWaitSemaphores-03245': unsignalled,
    'pWaitSemaphores-01116': contested,
    'pSignalSemaphores-01115': signalled,
  }),
);
