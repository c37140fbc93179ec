import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { SC_IMPORT_COMMANDS } from '../../../common/vulkan-sc.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

// Whether a fence or a binary semaphore has a signal, as far as the layer can know.
export const requires: Requires = ['VkFence', 'VkSemaphore'];

export const HAS_TIMELINES = optional('VkSemaphoreTypeCreateInfo') !== undefined;

type SyncType = 'VkSemaphore' | 'VkFence';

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

function markImported(_: unknown, call: LayerCall): void {
  for (const type of ['VkFence', 'VkSemaphore'] as const) {
    for (const handle of call.handles(type)) {
      const object = call.objects.get(type, handle);
      if (object) object.isExternal = true;
    }
  }
}

export default combine(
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
