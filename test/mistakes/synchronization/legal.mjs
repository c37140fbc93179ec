// Barriers and submits that only look wrong.
import { chained, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { barrier, submit } = partsOf(VK);
  const BOTTOM = VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;

  return [
    legal('all-graphics-stands-for-vertex-input', (s) =>
      barrier(s, false, '', {
        dst: VK.PIPELINE_STAGE_ALL_GRAPHICS_BIT,
        dstAccessMask: VK.ACCESS_INDEX_READ_BIT | VK.ACCESS_SHADER_READ_BIT,
      }),
    ),
    legal('memory-read-at-any-stage', (s) =>
      barrier(s, false, '', { dst: BOTTOM, dstAccessMask: VK.ACCESS_MEMORY_READ_BIT }),
    ),
    legal('release-ignores-the-destination-access', (s) =>
      barrier(s, false, 'Buffer', {
        dst: BOTTOM,
        dstAccessMask: VK.ACCESS_SHADER_READ_BIT,
        srcQueueFamilyIndex: 0,
        dstQueueFamilyIndex: VK.QUEUE_FAMILY_EXTERNAL,
      }),
    ),
    legal('binary-semaphore-ignores-its-value', (s) =>
      submit(s, {
        pNext: chained(VK, 'TIMELINE_SEMAPHORE_SUBMIT_INFO', { pSignalSemaphoreValues: [0n, 1n] }),
        pSignalSemaphores: [s.create('Semaphore'), s.timeline()],
      }),
    ),
  ];
};
