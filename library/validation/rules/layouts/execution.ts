import { forgetLayouts, transitionBy, UNSEEN_WORK } from '../../../state/image-layouts.js';
import type { LayoutSteps } from '../../../state/image-layouts.js';
import type { DeviceState } from '../../../state/devices.js';
import type { LayerCall } from '../../call.js';
import type { Submit } from '../queues/batches.js';
import { Rehearsal } from './rehearsal.js';

// Steps on the images themselves. Work is taken to run in the order that it is given, which holds
// unless it waits for something that is given later.

/** The devices where work may be waiting for that. */
const stalled = new WeakSet<DeviceState>();

/** With one queue, and no transitions on the host, nothing can overtake work that waits. */
function canOvertake({ createInfo, features }: DeviceState): boolean {
  const queues = createInfo?.pQueueCreateInfos.reduce((sum, info) => sum + info.queueCount, 0);
  return queues !== 1 || features.has('hostImageCopy') !== false;
}

function waitsAhead({ batches }: Submit): boolean {
  return batches.some(({ waits }) =>
    waits.some(({ semaphore, value = 0n }) =>
      semaphore ? semaphore.isTimeline && value > semaphore.promised : value > 0n,
    ),
  );
}

function isOutOfOrder(device: DeviceState, submit: Submit | undefined): boolean {
  return (
    (stalled.has(device) && [...device.queues].some((queue) => queue.isStalled)) ||
    (submit !== undefined && waitsAhead(submit) && canOvertake(device))
  );
}

/** Starts from all that has been submitted. Nothing if the order of execution is not known. */
export function rehearsalOnDevice(call: LayerCall, submit?: Submit): Rehearsal | undefined {
  const device = call.ancestor('VkDevice');
  if (!device || isOutOfOrder(device, submit)) return undefined;
  return new Rehearsal(call, (image) => image.submitted);
}

/** It must run before the submit's signals are recorded, as those of layouts/ do before queues/. */
export function execute(steps: LayoutSteps, call: LayerCall, submit?: Submit): void {
  const device = call.ancestor('VkDevice');
  if (!device) return;
  if (isOutOfOrder(device, submit)) {
    stalled.add(device);
    return forgetLayouts(device);
  }
  stalled.delete(device);
  for (const step of steps) {
    if (step === UNSEEN_WORK) forgetLayouts(device);
    else if (step.leaves !== undefined) {
      const mark = transitionBy(step, step.leaves, call);
      for (const span of step.spans) step.image.submitted.set(span, mark);
    }
  }
}
