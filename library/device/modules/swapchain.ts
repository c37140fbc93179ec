import {
  VK_DEVICE_GROUP_PRESENT_MODE_LOCAL_BIT_KHR,
  VK_ERROR_DEVICE_LOST,
  VK_ERROR_INITIALIZATION_FAILED,
  VK_ERROR_NATIVE_WINDOW_IN_USE_KHR,
  VK_ERROR_OUT_OF_DATE_KHR,
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VK_ERROR_SURFACE_LOST_KHR,
  VK_NOT_READY,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  type VkAcquireNextImageInfoKHR,
  type VkPresentInfoKHR,
  type VkResult,
  type VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { INT32 } from '../../../runtime/codec/elements.js';
import type { Requires } from '../../common/names.js';
import { signal, timeOut, waitForSemaphores } from '../core/logical-device.js';
import type { ServedCall } from '../driver/served-call.js';
import { deviceModule } from '../module.js';
import { SimulatedImage } from '../objects.js';
import { windowOf } from '../presentation/surfaces.js';
import { MAX_SWAPCHAIN_IMAGES, supportsSwapchain } from '../presentation/swapchain-support.js';
import { SimulatedSwapchain, type SwapchainSettings } from '../presentation/swapchain.js';

export const requires: Requires = ['VK_KHR_swapchain'];

type AcquireInfo = Pick<VkAcquireNextImageInfoKHR, 'swapchain' | 'timeout' | 'semaphore' | 'fence'>;

/** A present to several swapchains returns the first of these that any of them gives. */
const PRECEDENCE = [VK_ERROR_SURFACE_LOST_KHR, VK_ERROR_OUT_OF_DATE_KHR, VK_SUBOPTIMAL_KHR];
/** After any other failure a present has still waited on its semaphores and let its images go. */
const NEVER_QUEUED = [
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_DEVICE_LOST,
];

function createSwapchain(info: VkSwapchainCreateInfoKHR, call: ServedCall): bigint {
  // The old swapchain is retired even if no new one comes of the call.
  const old = info.oldSwapchain === 0n ? undefined : call.get('VkSwapchainKHR', info.oldSwapchain);
  old?.retire();
  if (call.injected !== undefined) call.fail(call.injected);

  const window = windowOf(call, info.surface);
  if (window.swapchain && call.isLive(window.swapchain)) {
    call.fail(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR);
  }
  const settings = call.model.modules.reduce<SwapchainSettings>(
    (others, module) => ({ ...others, ...module.swapchainSettings?.(info) }),
    { presentModes: [info.presentMode] },
  );
  if (!supportsSwapchain(window, info, settings)) call.fail(VK_ERROR_INITIALIZATION_FAILED);
  if (info.minImageCount > MAX_SWAPCHAIN_IMAGES) call.fail(VK_ERROR_OUT_OF_DEVICE_MEMORY);

  const origin = call.origin('VkSwapchainKHR', info);
  const swapchain = call.add(new SimulatedSwapchain(origin, info, window, settings));
  while (swapchain.images.length < info.minImageCount) {
    swapchain.addImage(call.add(new SimulatedImage(call.origin('VkImage', undefined, swapchain))));
  }
  window.swapchain = swapchain;
  return swapchain.handle;
}

function acquire({ swapchain: handle, timeout, semaphore, fence }: AcquireInfo, call: ServedCall) {
  const swapchain = call.get('VkSwapchainKHR', handle);
  const status = swapchain.status();
  if (status < 0) return { result: status };
  const result = call.injected ?? (swapchain.isRetired ? VK_ERROR_OUT_OF_DATE_KHR : status);
  if (result !== VK_SUCCESS && result !== VK_SUBOPTIMAL_KHR) return { result };

  const pImageIndex = swapchain.acquire();
  if (pImageIndex === undefined) {
    const reason = swapchain.window.isStalled ? 'the window is hidden' : 'no image will come free';
    return { result: timeout === 0n ? VK_NOT_READY : timeOut(call, timeout, reason) };
  }
  signal(call, 'VkSemaphore', semaphore);
  signal(call, 'VkFence', fence);
  return { result, pImageIndex };
}

function present(info: VkPresentInfoKHR, family: number, call: ServedCall): VkResult[] {
  const targets = info.pSwapchains.map((handle, index) => {
    const swapchain = call.get('VkSwapchainKHR', handle);
    const image = info.pImageIndices[index] ?? -1;
    if (!swapchain.acquired.has(image)) call.refuse(`image ${image} is not acquired`);
    if (!swapchain.window.profile.queueFamilySupport[family]) {
      call.refuse(`queue family ${family} cannot present to the surface`);
    }
    return { swapchain, image };
  });
  if (call.injected !== undefined && NEVER_QUEUED.includes(call.injected)) call.fail(call.injected);

  waitForSemaphores(call, info.pWaitSemaphores);
  return targets.map(({ swapchain, image }, index) => {
    for (const module of call.model.modules) module.onPresent?.(info, index, swapchain, call);
    const status = swapchain.status();
    const result = status < 0 ? status : (call.injected ?? status);
    if (result < 0) swapchain.release(image);
    else swapchain.present(image);
    return result;
  });
}

export default deviceModule({
  extensions: ['VK_KHR_swapchain'],
  destroyers: ['vkDestroySwapchainKHR'],
  failByHandler: [
    'vkCreateSwapchainKHR',
    'vkAcquireNextImageKHR',
    'vkAcquireNextImage2KHR',
    'vkQueuePresentKHR',
  ],
  commands: {
    vkCreateSwapchainKHR: ({ pCreateInfo }, call) => ({
      pSwapchain: createSwapchain(pCreateInfo, call),
    }),
    vkGetSwapchainImagesKHR: ({ swapchain }, call) => ({
      pSwapchainImages: call.get('VkSwapchainKHR', swapchain).images.map(({ handle }) => handle),
    }),
    vkAcquireNextImageKHR: acquire,
    vkAcquireNextImage2KHR: ({ pAcquireInfo }, call) => acquire(pAcquireInfo, call),

    vkQueuePresentKHR({ queue, pPresentInfo }, call) {
      const results = present(pPresentInfo, call.get('VkQueue', queue).family ?? 0, call);
      call.fillMember('pPresentInfo', 'pResults', INT32, results);
      return { result: PRECEDENCE.find((code) => results.includes(code)) ?? call.injected };
    },

    vkGetDeviceGroupPresentCapabilitiesKHR: () => ({
      pDeviceGroupPresentCapabilities: {
        presentMask: [1],
        modes: VK_DEVICE_GROUP_PRESENT_MODE_LOCAL_BIT_KHR,
      },
    }),
    vkGetDeviceGroupSurfacePresentModesKHR({ surface }, call) {
      windowOf(call, surface);
      return { pModes: VK_DEVICE_GROUP_PRESENT_MODE_LOCAL_BIT_KHR };
    },
    vkGetPhysicalDevicePresentRectanglesKHR: ({ surface }, call) => ({
      pRects: [{ extent: call.get('VkSurfaceKHR', surface).window.capabilities().currentExtent }],
    }),
  },
});
