import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { SC_IMPORT_COMMANDS } from '../../../common/vulkan-sc.js';
import type { LayerCall, ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

// What has been submitted to fences and semaphores. When the work completes is not recorded.
export const requires: Requires = ['VkFence', 'VkSemaphore'];

export const HAS_TIMELINES = optional('VkSemaphoreTypeCreateInfo') !== undefined;

type SyncType = 'VkSemaphore' | 'VkFence';

interface Batch {
  readonly pWaitSemaphores: readonly bigint[];
  readonly pSignalSemaphores: readonly bigint[];
}

interface Batch2 {
  readonly pWaitSemaphoreInfos: readonly { semaphore: bigint }[];
  readonly pSignalSemaphoreInfos: readonly { semaphore: bigint }[];
}

export function setSignal(
  { objects }: LayerCall,
  type: SyncType,
  handles: readonly bigint[],
  hasSignal: boolean,
): void {
  for (const handle of handles) {
    const object = objects.get(type, handle);
    if (object) object.hasSignal = hasSignal;
  }
}

/** Unknown for a timeline semaphore, and for an object that is shared with the outside. */
export function hasSignal(call: LayerCall, type: SyncType, handle: bigint): boolean | undefined {
  const object = call.objects.get(type, handle);
  if (!object || object.isExternal) return undefined;
  return object.type === 'VkSemaphore' && object.isTimeline ? undefined : object.hasSignal;
}

export function notBinary(call: LayerCall, name: string, semaphore: bigint): string | undefined {
  if (!call.objects.get('VkSemaphore', semaphore)?.isTimeline) return undefined;
  return `${name} is a timeline semaphore, but must be a binary one`;
}

function submit(batches: readonly Batch[], call: ReturnedCall): void {
  if (call.result < 0) return;
  for (const { pWaitSemaphores, pSignalSemaphores } of batches) {
    setSignal(call, 'VkSemaphore', pWaitSemaphores, false);
    setSignal(call, 'VkSemaphore', pSignalSemaphores, true);
  }
  setSignal(call, 'VkFence', call.handles('VkFence'), true);
}

function submit2(batches: readonly Batch2[], call: ReturnedCall): void {
  const plain = batches.map(({ pWaitSemaphoreInfos, pSignalSemaphoreInfos }) => ({
    pWaitSemaphores: pWaitSemaphoreInfos.map(({ semaphore }) => semaphore),
    pSignalSemaphores: pSignalSemaphoreInfos.map(({ semaphore }) => semaphore),
  }));
  submit(plain, call);
}

function markImported(_: unknown, call: LayerCall): void {
  for (const type of ['VkFence', 'VkSemaphore'] as const) {
    for (const handle of call.handles(type)) {
      const object = call.objects.get(type, handle);
      if (object) object.isExternal = true;
    }
  }
}

export default combine(
  observe(['vkQueueSubmit'], ({ pSubmits }, call) => submit(pSubmits, call)),
  observe(['vkQueueSubmit2', 'vkQueueSubmit2KHR'], ({ pSubmits }, call) => submit2(pSubmits, call)),
  observe(['vkQueueBindSparse'], ({ pBindInfo }, call) => submit(pBindInfo, call)),
  observe(['vkResetFences'], ({ pFences }, call) => setSignal(call, 'VkFence', pFences, false)),
  observe(
    [
      'vkImportFenceFdKHR',
      'vkImportFenceWin32HandleKHR',
      'vkImportSemaphoreFdKHR',
      'vkImportSemaphoreWin32HandleKHR',
      'vkImportSemaphoreZirconHandleFUCHSIA',
    ],
    markImported,
  ),
  { observers: [{ commands: SC_IMPORT_COMMANDS, observe: markImported }] },
);
