import {
  VK_FENCE_CREATE_SIGNALED_BIT,
  VK_NOT_READY,
  VK_SEMAPHORE_TYPE_BINARY,
  VK_SEMAPHORE_TYPE_TIMELINE,
  VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
  VkSemaphoreTypeCreateInfo,
  type VkAcquireNextImageInfoKHR,
} from '../../../../../generated/index.js';
import { faultsOf, type Program, type Trial } from '../../fault.js';
import type { Scene, Setup } from '../../scene.js';

type Acquisition = Pick<VkAcquireNextImageInfoKHR, 'swapchain' | 'timeout' | 'semaphore' | 'fence'>;

/** Sets the stage, and says how the last call differs from a plain one. */
type Preparation = (scene: Scene, swapchain: bigint, pick: Trial['pick']) => Partial<Acquisition>;

export function semaphoreOfType(scene: Scene, pick: Trial['pick']): bigint {
  const semaphoreType = pick(VK_SEMAPHORE_TYPE_BINARY, VK_SEMAPHORE_TYPE_TIMELINE);
  return scene.semaphore({ pNext: [{ sType: VkSemaphoreTypeCreateInfo.sType, semaphoreType }] });
}

const retired: Preparation = (scene, swapchain, pick) => ({
  swapchain: pick(scene.swapchain({ oldSwapchain: swapchain }), swapchain),
});

const signalledSemaphore: Preparation = (scene, swapchain, pick) => {
  const { vkd, queue } = scene.logical;
  const semaphore = scene.semaphore();
  scene.acquire(swapchain, semaphore);
  const wait = {
    pWaitSemaphores: [semaphore],
    pWaitDstStageMask: [VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
  };
  vkd.vkQueueSubmit(queue, pick([wait], []));
  return { semaphore };
};

const signalledFence: Preparation = (scene, _, pick) => ({
  fence: scene.fence(pick<number>(0, VK_FENCE_CREATE_SIGNALED_BIT)),
});

const SLOW_QUEUE: Setup = { tamper: { vkGetFenceStatus: () => ({ result: VK_NOT_READY }) } };

const busyFence: Preparation = (scene, _, pick) => {
  const [idle, busy] = [scene.fence(), scene.fence()];
  scene.logical.vkd.vkQueueSubmit(scene.logical.queue, [], busy);
  return { fence: pick(idle, busy) };
};

const nothingToSignal: Preparation = (scene, _, pick) => ({
  semaphore: 0n,
  fence: pick(scene.fence(), 0n),
});

const timelineSemaphore: Preparation = (scene, _, pick) => ({
  semaphore: semaphoreOfType(scene, pick),
});

/** Of three images the surface may keep two. */
const endlessWait: Preparation = (scene, swapchain, pick) => {
  for (let held = 0; held < pick(1, 2); held++) scene.acquire(swapchain);
  return { timeout: 2n ** 64n - 1n };
};

function acquiringWith(acquire: (scene: Scene, acquisition: Acquisition) => unknown) {
  return (prepare: Preparation, setup?: Setup): Program =>
    ({ open, pick }) => {
      const scene = open(setup);
      const swapchain = scene.swapchain();
      const plain = { swapchain, timeout: 0n, semaphore: scene.semaphore(), fence: 0n };
      acquire(scene, { ...plain, ...prepare(scene, swapchain, pick) });
    };
}

const byParameters = acquiringWith(({ logical: { vkd, device } }, info) =>
  vkd.vkAcquireNextImageKHR(device, info.swapchain, info.timeout, info.semaphore, info.fence),
);

const byInfo = acquiringWith(({ logical: { vkd, device } }, info) =>
  vkd.vkAcquireNextImage2KHR(device, { ...info, deviceMask: 1 }),
);

export const acquireFaults = [
  ...faultsOf('VUID-vkAcquireNextImageKHR', {
    'swapchain-01285': byParameters(retired),
    'semaphore-01286': byParameters(signalledSemaphore),
    'fence-01287': byParameters(signalledFence),
    'fence-10066': byParameters(busyFence, SLOW_QUEUE),
    'semaphore-01780': byParameters(nothingToSignal),
    'semaphore-03265': byParameters(timelineSemaphore),
    'surface-07783': byParameters(endlessWait),
  }),
  ...faultsOf('VUID-vkAcquireNextImage2KHR', { 'surface-07784': byInfo(endlessWait) }),
  ...faultsOf('VUID-VkAcquireNextImageInfoKHR', {
    'swapchain-01675': byInfo(retired),
    'semaphore-01288': byInfo(signalledSemaphore),
    'fence-01289': byInfo(signalledFence),
    'fence-10067': byInfo(busyFence, SLOW_QUEUE),
    'semaphore-01782': byInfo(nothingToSignal),
    'semaphore-03266': byInfo(timelineSemaphore),
  }),
];
