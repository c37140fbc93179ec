import {
  findInChain,
  VK_ERROR_FEATURE_NOT_PRESENT,
  VK_FENCE_CREATE_SIGNALED_BIT,
  VK_NOT_READY,
  VK_SUCCESS,
  VK_TIMEOUT,
  VkPhysicalDeviceFeatures2,
  type VkDeviceCreateInfo,
  type VkSemaphore,
} from '../../generated/index.js';
import { execute } from './command-buffers.js';
import { enableExtensions } from './instance.js';
import type { Behaviour, Call, Model } from './model.js';
import { offeredFeatures, queueFamiliesOf } from './physical-device.js';

const FOR_EVER = 2n ** 64n - 1n;

/** Nothing happens while a call waits, so what is not ready now never will be. */
export function timeOut(call: Call, timeout: bigint, reason: string): number {
  return timeout === FOR_EVER ? call.refuse(`it would never return, as ${reason}`) : VK_TIMEOUT;
}

export function waitForSemaphores(call: Call, handles: readonly VkSemaphore[]): void {
  for (const handle of handles) {
    const semaphore = call.get('VkSemaphore', handle);
    if (!semaphore.isSignaled) call.refuse('it waits on a semaphore that nothing has signalled');
    semaphore.isSignaled = false;
  }
}

/** A null handle is skipped. */
export function signal(call: Call, type: 'VkFence' | 'VkSemaphore', handle: bigint): void {
  if (handle !== 0n) call.get(type, handle).isSignaled = true;
}

function hasFeatures(model: Model, info: VkDeviceCreateInfo): boolean {
  const core = findInChain(info, VkPhysicalDeviceFeatures2)?.features ?? info.pEnabledFeatures;
  const offered = offeredFeatures(model);
  const isCovered = (wanted: object, held: Readonly<Record<string, unknown>> = {}) =>
    Object.entries(wanted).every(([name, value]) => value !== true || held[name] === true);
  return (
    isCovered(core ?? {}) &&
    info.pNext.every((link) =>
      isCovered(
        link,
        offered.find(({ sType }) => sType === link.sType),
      ),
    )
  );
}

/** Devices, queues, fences and binary semaphores. Work is done as soon as it is submitted. */
export const logicalDevices: Behaviour = {
  extensions: [],
  destroyers: ['vkDestroyDevice', 'vkDestroyFence', 'vkDestroySemaphore'],
  commands: {
    vkCreateDevice({ pCreateInfo }, call) {
      const { model } = call;
      const extensions = enableExtensions(call, 'device', pCreateInfo.ppEnabledExtensionNames);
      if (!model.enablesAnything && !hasFeatures(model, pCreateInfo)) {
        call.fail(VK_ERROR_FEATURE_NOT_PRESENT);
      }
      const queues = new Map<number, bigint[]>();
      for (const { queueFamilyIndex: family, queueCount } of pCreateInfo.pQueueCreateInfos) {
        if (queueCount > (queueFamiliesOf(model)[family]?.queueCount ?? 0)) {
          call.refuse(`queue family ${family} does not have ${queueCount} queues`);
        }
        queues.set(
          family,
          Array.from({ length: queueCount }, () => 0n),
        );
      }
      return { pDevice: call.create('VkDevice', { extensions, queues }) };
    },

    vkGetDeviceQueue({ device, queueFamilyIndex: family, queueIndex }, call) {
      const queues = call.get('VkDevice', device).queues.get(family) ?? [];
      if (queueIndex >= queues.length) {
        call.refuse(`the device was not created with queue ${queueIndex} of family ${family}`);
      }
      return { pQueue: (queues[queueIndex] ||= call.create('VkQueue', { family })) };
    },

    vkQueueSubmit({ pSubmits, fence }, call) {
      for (const { pWaitSemaphores, pCommandBuffers, pSignalSemaphores } of pSubmits) {
        waitForSemaphores(call, pWaitSemaphores);
        for (const buffer of pCommandBuffers) execute(call, buffer);
        for (const semaphore of pSignalSemaphores) signal(call, 'VkSemaphore', semaphore);
      }
      signal(call, 'VkFence', fence);
    },
    vkQueueWaitIdle() {},
    vkDeviceWaitIdle() {},

    vkCreateSemaphore: (_, call) => ({
      pSemaphore: call.create('VkSemaphore', { isSignaled: false }),
    }),
    vkCreateFence: ({ pCreateInfo: { flags } }, call) => ({
      pFence: call.create('VkFence', { isSignaled: (flags & VK_FENCE_CREATE_SIGNALED_BIT) !== 0 }),
    }),
    vkGetFenceStatus: ({ fence }, call) => ({
      result: call.get('VkFence', fence).isSignaled ? VK_SUCCESS : VK_NOT_READY,
    }),
    vkResetFences({ pFences }, call) {
      for (const fence of pFences) call.get('VkFence', fence).isSignaled = false;
    },
    vkWaitForFences({ pFences, waitAll, timeout }, call) {
      const signaled = pFences.map((fence) => call.get('VkFence', fence).isSignaled);
      const isDone = waitAll ? !signaled.includes(false) : signaled.includes(true);
      return {
        result: isDone ? VK_SUCCESS : timeOut(call, timeout, 'nothing will signal a fence'),
      };
    },
  },
};
