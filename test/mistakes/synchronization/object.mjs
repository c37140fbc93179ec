// Barriers beyond their image, semaphores of the wrong kind, and values that cannot raise a timeline.
import { chained, inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { submit, submit2 } = partsOf(VK);
  const signalling = (value) =>
    chained(VK, 'TIMELINE_SEMAPHORE_SUBMIT_INFO', { pSignalSemaphoreValues: [value] });

  return [
    ...inBoth('VkImageMemoryBarrier', 'VkImageMemoryBarrier2')(
      'barrier-past-the-last-layer',
      'subresourceRange-01725',
      (s, pick, isSecond) => {
        const subresourceRange = s.range({ layerCount: pick(2, 3) });
        const barrier = {
          image: s.image({ arrayLayers: 2 }),
          newLayout: VK.IMAGE_LAYOUT_GENERAL,
          subresourceRange,
        };
        const all = VK.PIPELINE_STAGE_ALL_COMMANDS_BIT;
        if (isSecond) s.commands().pipelineBarrier2({ pImageMemoryBarriers: [barrier] });
        else s.commands().pipelineBarrier(all, all, 0, [], [], [barrier]);
      },
    ),
    mistake('timeline-without-values', 'VkSubmitInfo-pWaitSemaphores-03239', (s, pick) =>
      submit(s, { pNext: pick(signalling(1n), []), pSignalSemaphores: [s.timeline()] }),
    ),
    mistake('submit-signals-the-initial-value', 'VkSubmitInfo-pSignalSemaphores-03242', (s, pick) =>
      submit(s, { pNext: signalling(pick(1n, 0n)), pSignalSemaphores: [s.timeline()] }),
    ),
    mistake('submit2-signals-the-initial-value', 'VkSubmitInfo2-semaphore-03882', (s, pick) =>
      submit2(s, { pSignalSemaphoreInfos: [{ semaphore: s.timeline(), value: pick(1, 0) }] }),
    ),
    mistake('host-signals-the-initial-value', 'VkSemaphoreSignalInfo-value-03258', (s, pick) =>
      s.vk.vkSignalSemaphore(s.device, { semaphore: s.timeline(5), value: pick(6, 5) }),
    ),
    mistake('batch-signals-what-it-waits-for', 'VkSubmitInfo2-semaphore-03881', (s, pick) => {
      const semaphore = s.timeline(1);
      submit2(s, {
        pWaitSemaphoreInfos: [{ semaphore, value: pick(1, 2) }],
        pSignalSemaphoreInfos: [{ semaphore, value: 2 }],
      });
    }),
    mistake('host-waits-for-binary', 'VkSemaphoreWaitInfo-pSemaphores-03256', (s, pick) =>
      s.vk.vkWaitSemaphores(
        s.device,
        { pSemaphores: [pick(s.timeline(), s.create('Semaphore'))], pValues: [0n] },
        0n,
      ),
    ),
  ];
};
