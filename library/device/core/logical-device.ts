import {
  findInChain,
  UINT64_MAX,
  VK_ERROR_FEATURE_NOT_PRESENT,
  VK_NOT_READY,
  VK_SUCCESS,
  VK_TIMEOUT,
  VkPhysicalDeviceFeatures2,
  type VkDeviceCreateInfo,
  type VkSemaphore,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ServedCall } from '../driver/served-call.js';
import type { Model } from '../model.js';
import { deviceModule } from '../module.js';
import { execute } from './command-buffers.js';
import { checkExtensions } from './instance.js';
import { offeredFeatures, queueFamiliesOf } from './physical-device.js';

export const requires: Requires = [
  'vkCreateDevice',
  'vkGetDeviceQueue',
  'vkQueueSubmit',
  'vkQueueWaitIdle',
  'vkDeviceWaitIdle',
  'vkCreateSemaphore',
  'vkCreateFence',
  'vkGetFenceStatus',
  'vkResetFences',
  'vkWaitForFences',
];

/** Nothing happens while a call waits, so what is not ready now never will be. */
export function timeOut(call: ServedCall, timeout: bigint, reason: string): number {
  return timeout === UINT64_MAX
    ? call.refuse(`the call would never return, as ${reason}`)
    : VK_TIMEOUT;
}

export function waitForSemaphores(call: ServedCall, handles: readonly VkSemaphore[]): void {
  for (const handle of handles) {
    const semaphore = call.get('VkSemaphore', handle);
    if (!semaphore.hasSignal)
      call.refuse('the call waits on a semaphore that nothing has signalled');
    semaphore.hasSignal = false;
  }
}

/** A null handle is skipped. */
export function signal(call: ServedCall, type: 'VkFence' | 'VkSemaphore', handle: bigint): void {
  if (handle !== 0n) call.get(type, handle).hasSignal = true;
}

function hasFeatures(model: Model, info: VkDeviceCreateInfo): boolean {
  const core = findInChain(info, VkPhysicalDeviceFeatures2)?.features ?? info.pEnabledFeatures;
  const offered = offeredFeatures(model);
  const isCovered = (wanted: object, held: object = {}) =>
    Object.entries(wanted).every(
      ([name, value]) => value !== true || Reflect.get(held, name) === true,
    );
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
export const logicalDevices = deviceModule({
  extensions: [],
  destroyers: ['vkDestroyDevice', 'vkDestroyFence', 'vkDestroySemaphore'],
  commands: {
    vkCreateDevice({ pCreateInfo }, call) {
      const { model } = call;
      checkExtensions(call, 'device', pCreateInfo.ppEnabledExtensionNames);
      if (!model.enablesAnything && !hasFeatures(model, pCreateInfo)) {
        call.fail(VK_ERROR_FEATURE_NOT_PRESENT);
      }
      for (const { queueFamilyIndex: family, queueCount } of pCreateInfo.pQueueCreateInfos) {
        if (queueCount > (queueFamiliesOf(model)[family]?.queueCount ?? 0)) {
          call.refuse(`queue family ${family} does not have ${queueCount} queues`);
        }
      }
      return { pDevice: call.create('VkDevice', pCreateInfo).handle };
    },

    vkGetDeviceQueue({ device, queueFamilyIndex: family, queueIndex }, call) {
      const state = call.get('VkDevice', device);
      const info = state.createInfo?.pQueueCreateInfos.findLast(
        (one) => one.queueFamilyIndex === family,
      );
      if (queueIndex >= (info?.queueCount ?? 0)) {
        call.refuse(`the device was not created with queue ${queueIndex} of family ${family}`);
      }
      const queue =
        state
          .childrenOfType('VkQueue')
          .find((one) => one.family === family && one.index === queueIndex) ??
        call.create('VkQueue');
      [queue.family, queue.index] = [family, queueIndex];
      return { pQueue: queue.handle };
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

    vkCreateSemaphore: ({ pCreateInfo }, call) => ({
      pSemaphore: call.create('VkSemaphore', pCreateInfo).handle,
    }),
    vkCreateFence: ({ pCreateInfo }, call) => ({
      pFence: call.create('VkFence', pCreateInfo).handle,
    }),
    vkGetFenceStatus: ({ fence }, call) => ({
      result: call.get('VkFence', fence).hasSignal ? VK_SUCCESS : VK_NOT_READY,
    }),
    vkResetFences({ pFences }, call) {
      for (const fence of pFences) call.get('VkFence', fence).hasSignal = false;
    },
    vkWaitForFences({ pFences, waitAll, timeout }, call) {
      const signaled = pFences.map((fence) => call.get('VkFence', fence).hasSignal);
      const isDone = waitAll ? !signaled.includes(false) : signaled.includes(true);
      return {
        result: isDone ? VK_SUCCESS : timeOut(call, timeout, 'nothing will signal a fence'),
      };
    },
  },
});
