import { VK_SEMAPHORE_TYPE_BINARY } from '../../../generated/index.js';
import type { LayerCall, TrackedObject } from '../../../runtime/validation/rules.js';
import { chainedMembers, combine, observe } from '../rule.js';
import { createInfoOf } from './objects.js';

// What has been submitted to fences and semaphores. When the work completes is not tracked.

interface Batch {
  readonly pWaitSemaphores?: readonly bigint[];
  readonly pSignalSemaphores?: readonly bigint[];
  readonly pWaitSemaphoreInfos?: readonly { semaphore: bigint }[];
  readonly pSignalSemaphoreInfos?: readonly { semaphore: bigint }[];
}

/** Semaphores with a signal that no wait has taken, and fences with one since their last reset. */
const signalled = new WeakSet<TrackedObject>();
/** Those whose payload came from outside, where others may signal or reset it. */
const imported = new WeakSet<TrackedObject>();

type SyncType = 'VkSemaphore' | 'VkFence';

export function setSignalled(
  { layer }: LayerCall,
  type: SyncType,
  handles: readonly bigint[],
  isSignalled: boolean,
): void {
  for (const handle of handles) {
    const object = layer.object(type, handle);
    if (object) signalled[isSignalled ? 'add' : 'delete'](object);
  }
}

/** Unknown for a timeline semaphore, and for an object that is shared with the outside. */
export function hasSubmittedSignal(
  call: LayerCall,
  type: SyncType,
  handle: bigint,
): boolean | undefined {
  const object = call.layer.object(type, handle);
  const mayBeExported = createInfoOf(object)?.pNext.some((link) => !('semaphoreType' in link));
  if (!object || mayBeExported || imported.has(object)) return undefined;
  return type === 'VkSemaphore' && isTimeline(call, handle) ? undefined : signalled.has(object);
}

export function isTimeline({ layer }: LayerCall, semaphore: bigint): boolean {
  const info = createInfoOf(layer.object('VkSemaphore', semaphore));
  const [type = VK_SEMAPHORE_TYPE_BINARY] = info ? chainedMembers(info, 'semaphoreType') : [];
  return type !== VK_SEMAPHORE_TYPE_BINARY;
}

export const signalTracking = combine(
  observe<{ pSubmits?: Batch[]; pBindInfo?: Batch[]; fence: bigint }>(
    ['vkQueueSubmit', 'vkQueueSubmit2', 'vkQueueBindSparse'],
    ({ pSubmits, pBindInfo, fence }, call) => {
      if (call.result < 0) return;
      for (const batch of pSubmits ?? pBindInfo ?? []) {
        const waits = batch.pWaitSemaphores ?? semaphoresOf(batch.pWaitSemaphoreInfos);
        const signals = batch.pSignalSemaphores ?? semaphoresOf(batch.pSignalSemaphoreInfos);
        setSignalled(call, 'VkSemaphore', waits, false);
        setSignalled(call, 'VkSemaphore', signals, true);
      }
      setSignalled(call, 'VkFence', [fence], true);
    },
  ),
  observe<{ pFences: bigint[] }>(['vkResetFences'], ({ pFences }, call) =>
    setSignalled(call, 'VkFence', pFences, false),
  ),
  observe<Record<string, { semaphore?: bigint; fence?: bigint }>>(
    [
      'vkImportFenceFdKHR',
      'vkImportFenceWin32HandleKHR',
      'vkImportFenceSciSyncFenceNV',
      'vkImportFenceSciSyncObjNV',
      'vkImportSemaphoreFdKHR',
      'vkImportSemaphoreWin32HandleKHR',
      'vkImportSemaphoreZirconHandleFUCHSIA',
      'vkImportSemaphoreSciSyncObjNV',
    ],
    (args, { layer }) => {
      for (const { semaphore = 0n, fence = 0n } of Object.values(args)) {
        const object = layer.object('VkSemaphore', semaphore) ?? layer.object('VkFence', fence);
        if (object) imported.add(object);
      }
    },
  ),
);

function semaphoresOf(infos: Batch['pWaitSemaphoreInfos'] = []): bigint[] {
  return infos.map(({ semaphore }) => semaphore);
}
