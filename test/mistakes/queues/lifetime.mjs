// Fences, semaphores and command buffers in the wrong state for a submit, and waits that prove too little.
import { mistake } from '../cases.js';
import { partsOf } from './parts.js';

const IDS = {
  vkQueueSubmit: {
    signalledFence: 'vkQueueSubmit-fence-00063',
    busyFence: 'vkQueueSubmit-fence-00064',
    unsignalled: 'vkQueueSubmit-pWaitSemaphores-03238',
    signalled: 'vkQueueSubmit-pSignalSemaphores-00067',
    noAdvance: 'VkSubmitInfo-pSignalSemaphores-03242',
    notExecutable: 'vkQueueSubmit-pCommandBuffers-00070',
    busy: 'vkQueueSubmit-pCommandBuffers-00071',
  },
  vkQueueSubmit2: {
    signalledFence: 'vkQueueSubmit2-fence-04894',
    busyFence: 'vkQueueSubmit2-fence-04895',
    unsignalled: 'vkQueueSubmit2-semaphore-03873',
    signalled: 'vkQueueSubmit2-semaphore-03868',
    noAdvance: 'VkSubmitInfo2-semaphore-03882',
    notExecutable: 'vkQueueSubmit2-commandBuffer-03874',
    busy: 'vkQueueSubmit2-commandBuffer-03875',
  },
  vkQueueBindSparse: {
    signalledFence: 'vkQueueBindSparse-fence-01113',
    busyFence: 'vkQueueBindSparse-fence-01114',
    unsignalled: 'vkQueueBindSparse-pWaitSemaphores-03245',
    signalled: 'vkQueueBindSparse-pSignalSemaphores-01115',
    noAdvance: 'VkBindSparseInfo-pSignalSemaphores-03249',
  },
};

export default (VK) => {
  const { submitWith, submit, work, signal, wait, reach } = partsOf(VK);
  const SIMULTANEOUS = VK.COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;

  function casesOf([how, ids]) {
    const send = submitWith(how);
    const one = (name, id, run) => (id ? [mistake(`${name}-in-${how}`, id, run)] : []);
    return [
      one('fence-created-signalled', ids.signalledFence, (s, pick) =>
        send(s, {}, s.create('Fence', { flags: pick(0, VK.FENCE_CREATE_SIGNALED_BIT) })),
      ),
      one('fence-of-pending-work', ids.busyFence, (s, pick) => {
        const { fence, finish } = s.hold(s.commands());
        send(s, {}, pick(s.create('Fence'), fence));
        finish();
      }),
      one('two-waits-for-one-signal', ids.unsignalled, (s, pick) => {
        const both = [s.create('Semaphore')];
        send(s, { signals: both });
        send(s, [{ waits: both }, { waits: pick([], both) }]);
      }),
      one('two-signals-with-no-wait', ids.signalled, (s, pick) => {
        const both = [s.create('Semaphore')];
        send(s, { signals: both });
        send(s, [{ waits: pick(both, []) }, { signals: both }]);
      }),
      one('timeline-signalled-with-its-value', ids.noAdvance, (s, pick) =>
        send(s, { signals: [[s.timeline(5), pick(6n, 5n)]] }),
      ),
      one('never-recorded', ids.notExecutable, (s, pick) =>
        send(s, { commands: [pick(work(s).cmd, s.allocateCommands())] }),
      ),
      one('submitted-while-pending', ids.busy, (s, pick) => {
        const cmd = s.commands({ flags: pick(SIMULTANEOUS, 0) });
        const { finish } = s.hold(cmd);
        send(s, { commands: [cmd] });
        finish();
      }),
      one('twice-in-one-submit', ids.busy, (s, pick) => {
        const { cmd } = work(s, { flags: pick(SIMULTANEOUS, 0) });
        send(s, { commands: [cmd, cmd] });
      }),
    ].flat();
  }

  /** `prove` is given the signals of some finished work, and of later work that is held back. */
  const unproven = (name, prove) =>
    mistake(name, 'vkDestroyBuffer-buffer-00922', (s, pick) => {
      const [gate, timeline] = [s.timeline(), s.timeline()];
      const [early, late] = [work(s), work(s)];
      const fences = [s.create('Fence'), s.create('Fence')];
      submit(s, { ...early, signals: [[timeline, 1n]] }, fences[0]);
      submit(s, { ...late, waits: [[gate, 1n]], signals: [[timeline, 2n]] }, fences[1]);
      prove(s, { fences, timeline, gate });
      s.destroy(pick(early, late).buffer);
      signal(s, gate, 1n);
    });

  return [
    ...Object.entries(IDS).flatMap(casesOf),

    unproven('wait-for-an-earlier-fence', (s, { fences }) => wait(s, fences[0])),
    unproven('wait-for-an-earlier-value', (s, { timeline }) => reach(s, timeline, 1n)),
    unproven('wait-that-times-out', (s, { fences }) => {
      wait(s, fences[0]);
      s.vk.vkWaitForFences(s.device, [fences[1]], true, 0);
      s.vk.vkGetFenceStatus(s.device, fences[1]);
    }),
    unproven('counter-below-the-signal', (s, { timeline }) => {
      while (s.vk.vkGetSemaphoreCounterValue(s.device, timeline) < 1n);
    }),

    mistake(
      'one-time-commands-submitted-again',
      'UNASSIGNED-DrawState-CommandBufferSingleSubmitViolation',
      (s, pick) => {
        const batch = work(s, { flags: pick(0, VK.COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT) });
        submit(s, batch);
        s.vk.vkQueueWaitIdle(s.queue);
        submit(s, batch);
      },
      { also: ['vkQueueSubmit-pCommandBuffers-00070'] },
    ),
    mistake('timeline-lowered-by-a-later-batch', IDS.vkQueueSubmit.noAdvance, (s, pick) => {
      const timeline = s.timeline();
      submit(s, [{ signals: [[timeline, 5n]] }, { signals: [[timeline, pick(6n, 4n)]] }]);
    }),
    mistake('host-signals-the-current-value', 'VkSemaphoreSignalInfo-value-03258', (s, pick) =>
      signal(s, s.timeline(5), pick(6n, 5n)),
    ),
    mistake(
      'host-repeats-a-submitted-signal',
      'VkSemaphoreSignalInfo-value-03259',
      (s, pick) => {
        const timeline = s.timeline();
        submit(s, { signals: [[timeline, 5n]] });
        if (pick(true, false)) s.vk.vkQueueWaitIdle(s.queue);
        signal(s, timeline, pick(6n, 5n));
      },
      { also: ['VkSemaphoreSignalInfo-value-03258'] },
    ),
    mistake('host-overtakes-a-pending-signal', 'VkSemaphoreSignalInfo-value-03259', (s, pick) => {
      const [gate, timeline] = [s.timeline(), s.timeline()];
      submit(s, { waits: [[gate, 1n]], signals: [[timeline, 5n]] });
      signal(s, timeline, pick(4n, 6n));
      signal(s, gate, 1n);
    }),
  ];
};
