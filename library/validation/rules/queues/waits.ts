import { VK_ERROR_DEVICE_LOST, VK_SUCCESS } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { askDevice } from '../../ask.js';
import type { LayerCall, ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { SUBMITS } from './batches.js';

// What each wait proves to have finished.
export const requires: Requires = ['vkQueueSubmit'];

/** Other code may have made the device, and the program still have got its queues. */
function finishDevice(call: LayerCall, isProven: boolean): void {
  const [handle = 0n] = call.handles('VkDevice');
  const device = call.ancestor('VkDevice') ?? call.objects.findAll('VkDevice', handle).at(-1);
  for (const queue of device?.queues ?? []) queue.finishAll(isProven);
}

/** Once a device is lost, all of its work counts as finished. */
function unlessLost<Args, Outputs>(observer: (args: Args, call: ReturnedCall<Outputs>) => void) {
  return (args: Args, call: ReturnedCall<Outputs>) => {
    if (call.result === VK_ERROR_DEVICE_LOST) finishDevice(call, false);
    else if (call.result === VK_SUCCESS) observer(args, call);
  };
}

function fenceSignalled({ objects }: LayerCall, handle: bigint, isProven = true): void {
  for (const fence of objects.findAll('VkFence', handle)) fence.proves?.finish(isProven);
}

function timelineReached({ objects }: LayerCall, handle: bigint, value = 0n, isProven = true) {
  for (const semaphore of objects.findAll('VkSemaphore', handle)) semaphore.reach(value, isProven);
}

// After a wait for any of several, only the driver can say which it was.

/** By any of the command's names, as this package or this device may lack some. */
function ask(call: LayerCall, names: readonly string[], handle: bigint): unknown {
  return askDevice(call, (vkd, device) => {
    const name = names.find((other) => other in vkd && vkd.has(other as never));
    const command = Reflect.get(vkd, name ?? '') as ((...handles: bigint[]) => unknown) | undefined;
    return command?.(device, handle);
  });
}

function askSignalled(call: LayerCall, fence: bigint): boolean | undefined {
  const status = ask(call, ['vkGetFenceStatus'], fence);
  return status === undefined ? undefined : status === VK_SUCCESS;
}

function askCounter(call: LayerCall, semaphore: bigint): bigint | undefined {
  const names = ['vkGetSemaphoreCounterValue', 'vkGetSemaphoreCounterValueKHR'];
  return ask(call, names, semaphore) as bigint | undefined;
}

interface TimelineWait {
  readonly pWaitInfo: { flags: number } & Record<'pSemaphores' | 'pValues', readonly bigint[]>;
}

export default combine(
  observe(
    ['vkDeviceWaitIdle'],
    unlessLost((_, call) => finishDevice(call, true)),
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
        const isSignalled = waitAll || pFences.length === 1 || askSignalled(call, fence);
        if (isSignalled !== false) fenceSignalled(call, fence, isSignalled === true);
      }
    }),
  ),
  observe(['vkResetFences'], ({ pFences }, { objects, result }) => {
    if (result < 0) return;
    for (const fence of pFences.flatMap((handle) => objects.findAll('VkFence', handle))) {
      fence.hasSignal = false;
      fence.proves = undefined;
    }
  }),

  observe(
    ['vkGetSemaphoreCounterValue'],
    unlessLost(({ semaphore }: { semaphore: bigint }, call: ReturnedCall<{ pValue: bigint }>) =>
      timelineReached(call, semaphore, call.outputs.pValue),
    ),
  ),
  observe(['vkSignalSemaphore'], ({ pSignalInfo: { semaphore, value } }, { objects, result }) => {
    const state = objects.get('VkSemaphore', semaphore);
    if (state && result >= 0 && value > state.value) state.value = value;
  }),
  // The driver signals this one, when it sees fit.
  observe(
    ['vkLatencySleepNV'],
    ({ pSleepInfo }: { pSleepInfo: { signalSemaphore: bigint } }, { objects }) => {
      const semaphore = objects.get('VkSemaphore', pSleepInfo.signalSemaphore);
      if (semaphore) semaphore.isExternal = true;
    },
  ),
  observe(
    ['vkWaitSemaphores'],
    unlessLost(
      ({ pWaitInfo: { flags, pSemaphores, pValues } }: TimelineWait, call: ReturnedCall) => {
        const isForAll = !flags || pSemaphores.length === 1;
        for (const [index, semaphore] of pSemaphores.entries()) {
          const value = isForAll ? pValues[index] : askCounter(call, semaphore);
          timelineReached(call, semaphore, value ?? pValues[index], value !== undefined);
        }
      },
    ),
  ),

  observe(
    [
      ...SUBMITS,
      'vkQueuePresentKHR',
      'vkAcquireNextImageKHR',
      'vkAcquireNextImage2KHR',
      'vkWaitForPresentKHR',
      'vkWaitForPresent2KHR',
      'vkGetSwapchainStatusKHR',
      'vkCreateSwapchainKHR',
      'vkGetQueryPoolResults',
      'vkGetEventStatus',
    ],
    unlessLost(() => {}),
  ),
);
