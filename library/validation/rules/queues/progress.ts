import { VK_ERROR_DEVICE_LOST, VK_SUCCESS } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { Submission } from '../../../state/submission.js';
import type { FenceState, SemaphoreState } from '../../../state/synchronization.js';
import type { LayerCall } from '../../call.js';
import { canonicalName, observe } from '../../rule.js';
import { submitOf, SUBMITS, type Batch, type Submit } from './batches.js';

// What has been submitted.
export const requires: Requires = ['vkQueueSubmit'];

/** In a package that has none of these, it is other code that waits. */
const WAITS = ['vkQueueWaitIdle', 'vkDeviceWaitIdle', 'vkWaitForFences', 'vkGetFenceStatus'];
let canWait: boolean | undefined;

const NO_WORK: Batch = { waits: [], commandBuffers: [], signals: [] };

export function recordWait(submission: Submission, semaphore: SemaphoreState, value = 0n): void {
  submission.use(semaphore);
  submission.waits.set(semaphore, value);
  if (semaphore.isTimeline)
    return submission.onFinish((isProven) => semaphore.reach(value, isProven));
  const { proves } = semaphore;
  if (proves) submission.onFinish((isProven) => proves.finish(isProven));
  semaphore.hasSignal = false;
  semaphore.proves = undefined;
}

function recordSignal(submission: Submission, semaphore: SemaphoreState, value = 0n): void {
  submission.use(semaphore);
  if (semaphore.isTimeline) {
    semaphore.promise({ value, submission });
    return submission.onFinish((isProven) => semaphore.reach(value, isProven));
  }
  semaphore.hasSignal = true;
  semaphore.proves = submission;
  semaphore.presentedWith = undefined;
}

export function recordFence(submission: Submission, fence: FenceState): void {
  submission.use(fence);
  fence.hasSignal = true;
  fence.proves = submission;
}

function recordBatch(submission: Submission, { waits, commandBuffers, signals }: Batch): void {
  for (const { semaphore, value } of waits) if (semaphore) recordWait(submission, semaphore, value);
  for (const { commandBuffer } of commandBuffers) {
    const recording = commandBuffer?.recording;
    if (!recording) continue;
    submission.use(recording);
    recording.wasSubmitted = true;
  }
  for (const { semaphore, value } of signals)
    if (semaphore) recordSignal(submission, semaphore, value);
}

function recordSubmit({ queue, batches, fence, hasForeignFence }: Submit, call: LayerCall): void {
  let submission: Submission | undefined;
  for (const batch of batches.length > 0 ? batches : [NO_WORK]) {
    submission = new Submission(queue, call.name, call.origin);
    recordBatch(submission, batch);
  }
  if (fence && submission) recordFence(submission, fence);

  // Others may wait for it where the layer cannot see, so it is not held to be pending.
  const isSeenOutside = ({ signals }: Batch) =>
    signals.some(({ semaphore }) => semaphore?.isExternal ?? true);
  canWait ??= WAITS.some(canonicalName);
  if (!canWait || hasForeignFence || fence?.isExternal || batches.some(isSeenOutside))
    queue.finishAll(false);
}

/** There is no telling any more whether the semaphores and fences of a call are signalled. */
export function loseTrackOfSignals(call: LayerCall): void {
  for (const type of ['VkSemaphore', 'VkFence'] as const) {
    for (const handle of call.handles(type)) {
      for (const object of call.objects.findAll(type, handle)) {
        object.isExternal = true;
        object.proves?.finish(false);
      }
    }
  }
}

export default observe(SUBMITS, (args, call) => {
  if (call.result < 0 && call.result !== VK_ERROR_DEVICE_LOST) return;
  const submit = call.result === VK_SUCCESS && submitOf(args, call);
  if (submit) recordSubmit(submit, call);
  else loseTrackOfSignals(call);
});
