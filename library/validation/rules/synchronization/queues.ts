import type { Requires } from '../../../common/names.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

export const requires: Requires = ['VkQueue'];

function recordQueue(
  { queueFamilyIndex, queueIndex }: { queueFamilyIndex: number; queueIndex: number },
  { objects, outputs }: ReturnedCall<{ pQueue: bigint }>,
): void {
  const queue = objects.get('VkQueue', outputs.pQueue ?? 0n);
  if (queue) [queue.family, queue.index] = [queueFamilyIndex, queueIndex];
}

export default combine(
  observe(['vkGetDeviceQueue'], recordQueue),
  observe(['vkGetDeviceQueue2'], ({ pQueueInfo }, call) => recordQueue(pQueueInfo, call)),
);
