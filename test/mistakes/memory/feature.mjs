// Allocations against the device's memory.
import { mistakesOf } from '../cases.js';

const allocating = mistakesOf('vkAllocateMemory');

export default () => [
  allocating('memory-type-not-found', 'pAllocateInfo-01714', (s, pick) =>
    s.memory(64, { memoryTypeIndex: pick(0, 5) }),
  ),
  allocating(
    'larger-than-the-heap',
    ['pAllocateInfo-01713', 'UNASSIGNED-vkAllocateMemory-maxMemoryAllocationSize'],
    (s, pick) => s.memory(pick(64, 2n ** 50n)),
  ),
];
