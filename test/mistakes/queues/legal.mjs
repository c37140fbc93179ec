// Each way to know that work has finished, and orders of signals that only look wrong.
import { legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { submitWith, submit, work, signal, wait, reach } = partsOf(VK);

  /** After `prove`, all that the work needed is destroyed. */
  const proven = (name, prove) =>
    legal(`finished-by-${name}`, (s) => {
      const [batch, fence, timeline] = [work(s), s.create('Fence'), s.timeline()];
      submit(s, { ...batch, signals: [[timeline, 5n]] }, fence);
      prove(s, { fence, timeline });
      s.destroy(batch.buffer);
      s.destroy(batch.cmd.pool);
    });

  return [
    proven('an-idle-queue', (s) => s.vk.vkQueueWaitIdle(s.queue)),
    proven('an-idle-device', (s) => s.vk.vkDeviceWaitIdle(s.device)),
    proven('the-fence-of-an-empty-submit', (s) => {
      const later = s.create('Fence');
      submit(s, [], later);
      wait(s, later);
    }),
    proven('a-later-signal', (s) => {
      const later = s.timeline();
      submitWith('vkQueueSubmit2')(s, { signals: [[later, 1n]] });
      reach(s, later, 1n);
    }),
    proven('the-status-of-its-fence', (s, { fence }) => {
      while (s.vk.vkGetFenceStatus(s.device, fence) !== VK.SUCCESS);
    }),
    proven('the-counter', (s, { timeline }) => {
      while (s.vk.vkGetSemaphoreCounterValue(s.device, timeline) < 5n);
    }),
    proven('a-value-that-only-it-can-reach', (s, { timeline }) => reach(s, timeline, 3n)),

    legal('two-frames-in-flight', (s) => {
      const flags = VK.FENCE_CREATE_SIGNALED_BIT;
      const frames = [0, 1].map(() => ({
        ...work(s),
        fence: s.create('Fence', { flags }),
        link: [s.create('Semaphore')],
      }));
      for (let frame = 0; frame < 6; frame++) {
        const { commands, fence, link } = frames[frame % 2];
        wait(s, fence);
        s.vk.vkResetFences(s.device, [fence]);
        submit(s, [{ commands, signals: link }, { waits: link }], fence);
      }
    }),
    legal('binary-semaphore-waited-for-and-signalled-by-one-batch', (s) => {
      const link = [s.create('Semaphore')];
      submit(s, { signals: link });
      for (let turn = 0; turn < 3; turn++) submit(s, { waits: link, signals: link });
    }),
    legal('signalled-semaphore-destroyed', (s) => {
      const [semaphore, fence] = [s.create('Semaphore'), s.create('Fence')];
      submit(s, { signals: [semaphore] }, fence);
      wait(s, fence);
      s.destroy(semaphore);
    }),
    legal('fence-reset-twice-and-never-used', (s) => {
      const fence = s.create('Fence');
      s.vk.vkResetFences(s.device, [fence]);
      s.vk.vkResetFences(s.device, [fence]);
    }),
    legal('host-and-queue-take-turns-on-a-timeline', (s) => {
      const timeline = s.timeline();
      submit(
        s,
        [1n, 3n].map((value) => ({
          waits: [[timeline, value]],
          signals: [[timeline, value + 1n]],
        })),
      );
      signal(s, timeline, 1n);
      reach(s, timeline, 2n);
      signal(s, timeline, 3n);
      reach(s, timeline, 4n);
    }),
    legal('wait-for-a-value-long-past', (s) => {
      const timeline = s.timeline(9);
      submit(s, {
        waits: [
          [timeline, 0n],
          [timeline, 3n],
        ],
        signals: [[timeline, 10n]],
      });
    }),
  ];
};
