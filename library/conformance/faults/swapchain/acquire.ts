import {
  UINT64_MAX,
  VK_FENCE_CREATE_SIGNALED_BIT,
  VK_NOT_READY,
  VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
  VK_SEMAPHORE_TYPE_BINARY,
  VK_SEMAPHORE_TYPE_TIMELINE,
  VkPhysicalDeviceTimelineSemaphoreFeatures,
  VkSemaphoreTypeCreateInfo,
  type VkAcquireNextImageInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultContext, type FaultProgram } from '../fault.js';
import type { ProgramOptions, TestProgram } from '../test-program.js';

export const requires: Requires = [
  'VkSemaphoreTypeCreateInfo',
  'VkPhysicalDeviceTimelineSemaphoreFeatures',
];

type Acquisition = Pick<VkAcquireNextImageInfoKHR, 'swapchain' | 'timeout' | 'semaphore' | 'fence'>;

/** Sets the stage, and says how the last call differs from a plain one. */
type Preparation = (
  program: TestProgram,
  swapchain: bigint,
  pick: FaultContext['pick'],
) => Partial<Acquisition>;

export const WITH_TIMELINES: ProgramOptions = {
  device: {
    features: [{ sType: VkPhysicalDeviceTimelineSemaphoreFeatures.sType, timelineSemaphore: true }],
  },
};

export function semaphoreOfType(program: TestProgram, pick: FaultContext['pick']): bigint {
  const semaphoreType = pick(VK_SEMAPHORE_TYPE_BINARY, VK_SEMAPHORE_TYPE_TIMELINE);
  return program.semaphore({ pNext: [{ sType: VkSemaphoreTypeCreateInfo.sType, semaphoreType }] });
}

export function waitingFor(semaphore: bigint) {
  return { pWaitSemaphores: [semaphore], pWaitDstStageMask: [VK_PIPELINE_STAGE_ALL_COMMANDS_BIT] };
}

const retired: Preparation = (program, swapchain, pick) => ({
  swapchain: pick(program.swapchain({ oldSwapchain: swapchain }), swapchain),
});

const signalledSemaphore: Preparation = (program, swapchain, pick) => {
  const { vkd, queue } = program.logical;
  const semaphore = program.semaphore();
  program.acquire(swapchain, semaphore);
  vkd.vkQueueSubmit(queue, pick([waitingFor(semaphore)], []));
  vkd.vkQueueWaitIdle(queue);
  return { semaphore };
};

const busySemaphore: Preparation = (program, swapchain, pick) => {
  const { vkd, queue } = program.logical;
  const semaphore = program.semaphore();
  program.acquire(swapchain, semaphore);
  vkd.vkQueueSubmit(queue, [waitingFor(semaphore)]);
  if (pick(true, false)) vkd.vkQueueWaitIdle(queue);
  return { semaphore };
};

const signalledFence: Preparation = (program, _, pick) => ({
  fence: program.fence(pick<number>(0, VK_FENCE_CREATE_SIGNALED_BIT)),
});

const SLOW_QUEUE: ProgramOptions = {
  tamper: { vkGetFenceStatus: () => ({ result: VK_NOT_READY }) },
};

const busyFence: Preparation = (program, _, pick) => {
  const [idle, busy] = [program.fence(), program.fence()];
  program.logical.vkd.vkQueueSubmit(program.logical.queue, [], busy);
  return { fence: pick(idle, busy) };
};

const nothingToSignal: Preparation = (program, _, pick) => ({
  semaphore: 0n,
  fence: pick(program.fence(), 0n),
});

const timelineSemaphore: Preparation = (program, _, pick) => ({
  semaphore: semaphoreOfType(program, pick),
});

/** Of three images the surface may keep two. */
const endlessWait: Preparation = (program, swapchain, pick) => {
  for (let held = 0; held < pick(1, 2); held++) program.acquire(swapchain);
  return { timeout: UINT64_MAX };
};

function acquiringWith(acquire: (program: TestProgram, acquisition: Acquisition) => unknown) {
  return (prepare: Preparation, setup?: ProgramOptions): FaultProgram =>
    ({ open, pick }) => {
      const program = open(setup);
      const swapchain = program.swapchain();
      const plain = { swapchain, timeout: 0n, semaphore: program.semaphore(), fence: 0n };
      acquire(program, { ...plain, ...prepare(program, swapchain, pick) });
    };
}

const byParameters = acquiringWith(({ logical: { vkd, device } }, info) =>
  vkd.vkAcquireNextImageKHR(device, info.swapchain, info.timeout, info.semaphore, info.fence),
);

const byInfo = acquiringWith(({ logical: { vkd, device } }, info) =>
  vkd.vkAcquireNextImage2KHR(device, { ...info, deviceMask: 1 }),
);

export default [
  ...faultsOf('VUID-vkAcquireNextImageKHR', {
    'swapchain-01285': byParameters(retired),
    'semaphore-01286': byParameters(signalledSemaphore),
    'semaphore-01779': byParameters(busySemaphore),
    'fence-01287': byParameters(signalledFence),
    'fence-10066': byParameters(busyFence, SLOW_QUEUE),
    'semaphore-01780': byParameters(nothingToSignal),
    'semaphore-03265': byParameters(timelineSemaphore, WITH_TIMELINES),
    'surface-07783': byParameters(endlessWait),
  }),
  ...faultsOf('VUID-vkAcquireNextImage2KHR', { 'surface-07784': byInfo(endlessWait) }),
  ...faultsOf('VUID-VkAcquireNextImageInfoKHR', {
    'swapchain-01675': byInfo(retired),
    'semaphore-01288': byInfo(signalledSemaphore),
    'semaphore-01781': byInfo(busySemaphore),
    'fence-01289': byInfo(signalledFence),
    'fence-10067': byInfo(busyFence, SLOW_QUEUE),
    'semaphore-01782': byInfo(nothingToSignal),
    'semaphore-03266': byInfo(timelineSemaphore, WITH_TIMELINES),
  }),
];
