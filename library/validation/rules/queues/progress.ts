import { VK_ERROR_DEVICE_LOST, VK_SUCCESS } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { Submission } from '../../../state/submission.js';
import type { FenceState, SemaphoreState } from '../../../state/synchronization.js';
import { askDevice } from '../../ask.js';
import type { LayerCall, ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { submitOf, SUBMITS, type Batch, type Submit } from './batches.js';

// What has been submitted, and what each wait proves to have finished.
export const requires: Requires = [
  'vkQueueSubmit',
  'vkQueueWaitIdle',
  'vkDeviceWaitIdle',
  'vkWaitForFences',
  'vkGetFenceStatus',
];

const NO_WORK: Batch = { waits: [], commandBuffers: [], signals: [] };

export function recordWait(submission: Submission, semaphore: SemaphoreState, value = 0n): void {
  submission.use(semaphore);
  submission.waits.set(semaphore, value);
  if (semaphore.isTimeline) return submission.onFinish(() => semaphore.reach(value));
  const { proves } = semaphore;
  if (proves) submission.onFinish(() => proves.finish());
  semaphore.hasSignal = false;
  semaphore.proves = undefined;
}

function recordSignal(submission: Submission, semaphore: SemaphoreState, value = 0n): void {
  submission.use(semaphore);
  if (semaphore.isTimeline) {
    semaphore.promise({ value, submission });
    return submission.onFinish(() => semaphore.reach(value));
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
  if (hasForeignFence || fence?.isExternal || batches.some(isSeenOutside)) queue.finishAll();
}

function finishDevice(call: LayerCall): void {
  for (const queue of call.ancestor('VkDevice')?.queues ?? []) queue.finishAll();
}

/** Once a device is lost, all of its work counts as finished. */
function unlessLost<Args, Outputs>(observer: (args: Args, call: ReturnedCall<Outputs>) => void) {
  return (args: Args, call: ReturnedCall<Outputs>) => {
    if (call.result === VK_ERROR_DEVICE_LOST) finishDevice(call);
    else if (call.result === VK_SUCCESS) observer(args, call);
  };
}

function fenceSignalled({ objects }: LayerCall, handle: bigint): void {
  for (const fence of objects.findAll('VkFence', handle)) fence.proves?.finish();
}

function timelineReached({ objects }: LayerCall, handle: bigint, value: bigint | undefined): void {
  for (const semaphore of objects.findAll('VkSemaphore', handle)) semaphore.reach(value ?? 0n);
}

// After a wait for any of several, only the driver can say which it was.

function isSignalled(call: LayerCall, fence: bigint): boolean {
  return (
    askDevice(call, (vkd, device) => vkd.vkGetFenceStatus(device, fence) === VK_SUCCESS) ?? true
  );
}

export default combine(
  observe(
    SUBMITS,
    unlessLost((args, call) => {
      const submit = submitOf(args, call);
      if (submit) recordSubmit(submit, call);
    }),
  ),

  observe(
    ['vkDeviceWaitIdle'],
    unlessLost((_, call) => finishDevice(call)),
  ),
  observe(
    ['vkQueueWaitIdle'],
    unlessLost((_, call) => call.ancestor('VkQueue')?.finishAll()),
  ),
  observe(
    ['vkGetFenceStatus'],
    unlessLost(({ fence }, call) => fenceSignalled(call, fence)),
  ),
  observe(
    ['vkWaitForFences'],
    unlessLost(({ pFences, waitAll }, call) => {
      for (const fence of pFences) {
        if (waitAll || pFences.length === 1 || isSignalled(call, fence))
          fenceSignalled(call, fence);
      }
    }),
  ),
  observe(['vkResetFences'], ({ pFences }, { objects }) => {
    for (const fence of pFences.flatMap((handle) => objects.findAll('VkFence', handle))) {
      fence.hasSignal = false;
      fence.proves = undefined;
    }
  }),

  observe(
    ['vkGetSemaphoreCounterValue'],
    unlessLost(({ semaphore }, call) => timelineReached(call, semaphore, call.outputs.pValue)),
  ),
  observe(['vkSignalSemaphore'], ({ pSignalInfo: { semaphore, value } }, { objects, result }) => {
    const state = objects.get('VkSemaphore', semaphore);
    if (state && result >= 0 && value > state.value) state.value = value;
  }),
  observe(
    ['vkWaitSemaphores'],
    unlessLost(({ pWaitInfo: { flags, pSemaphores, pValues } }, call) => {
      const isSure = !flags || pSemaphores.length === 1;
      for (const [index, semaphore] of pSemaphores.entries()) {
        timelineReached(call, semaphore, isSure ? pValues[index] : counterOf(call, semaphore));
      }
    }),
  ),
  observe(
    ['vkQueuePresentKHR', 'vkAcquireNextImageKHR', 'vkGetQueryPoolResults', 'vkGetEventStatus'],
    unlessLost(() => {}),
  ),
);

function counterOf(call: LayerCall, semaphore: bigint): bigint | undefined {
  return askDevice(call, (vkd, device) => {
    const name = ['vkGetSemaphoreCounterValue', 'vkGetSemaphoreCounterValueKHR'].find((other) =>
      vkd.has(other as never),
    );
    const ask = Reflect.get(vkd, name ?? '') as ((...handles: bigint[]) => bigint) | undefined;
    return ask?.(device, semaphore);
  });
}
