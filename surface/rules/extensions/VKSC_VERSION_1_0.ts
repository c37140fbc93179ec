import { chainedStruct } from '../../../generated/chain-table.js';
import {
  VK_ERROR_OUT_OF_HOST_MEMORY,
  type VkPhysicalDeviceProperties2Init,
} from '../../../generated/index.js';
import type { ReturnedCall, Verdict } from '../../../runtime/validation/rules.js';
import { askGpu } from '../layer/ask.js';
import { createInfoOf, liveChildren, objectOfCall } from '../layer/objects.js';
import { callRules, chainedMembers, combine, type Rules } from '../rule.js';
import { SC_PROPERTIES, SC_RESERVATION } from '../vulkan-sc.js';

function inPackageWith(sType: number | undefined, rules: Rules): Rules {
  return sType !== undefined && chainedStruct(sType) ? rules : {};
}

function checkHostMemory(call: ReturnedCall): Verdict {
  if (call.result !== VK_ERROR_OUT_OF_HOST_MEMORY) return false;
  const wanted = { pNext: [{ sType: SC_PROPERTIES }] } as VkPhysicalDeviceProperties2Init;
  const properties = askGpu(call, (vki, gpu) => vki.vkGetPhysicalDeviceProperties2(gpu, wanted));
  return (
    properties &&
    chainedMembers(properties, 'deviceNoDynamicHostAllocations').includes(true) &&
    'the driver returned VK_ERROR_OUT_OF_HOST_MEMORY, which one with deviceNoDynamicHostAllocations never may'
  );
}

const noDynamicHostAllocations: Rules = {
  commands: [
    {
      id: 'GUARANTEE-VkPhysicalDeviceVulkanSC10Properties-deviceNoDynamicHostAllocations',
      entity: 'VkPhysicalDeviceVulkanSC10Properties',
      commands: [
        'vkGetPhysicalDeviceSurfaceSupportKHR',
        'vkGetPhysicalDeviceSurfaceCapabilitiesKHR',
        'vkGetPhysicalDeviceSurfaceCapabilities2KHR',
        'vkGetPhysicalDeviceSurfaceCapabilities2EXT',
        'vkGetPhysicalDeviceSurfaceFormatsKHR',
        'vkGetPhysicalDeviceSurfaceFormats2KHR',
        'vkGetPhysicalDeviceSurfacePresentModesKHR',
        'vkCreateSwapchainKHR',
        'vkGetSwapchainImagesKHR',
        'vkAcquireNextImageKHR',
        'vkAcquireNextImage2KHR',
        'vkQueuePresentKHR',
      ],
      failed: checkHostMemory,
    },
  ],
};

const reservedSwapchains = callRules('vkCreateSwapchainKHR', {
  'device-05068'(_, call) {
    const device = objectOfCall(call, 'VkDevice');
    const info = createInfoOf(device);
    const requests = info ? chainedMembers<number>(info, 'swapchainRequestCount') : [];
    const reserved = requests.reduce((sum, count) => sum + count, 0);
    const live = liveChildren(device, 'VkSwapchainKHR').length;
    return (
      requests.length > 0 &&
      live >= reserved &&
      `this would be its swapchain number ${live + 1}, and its swapchainRequestCount reserves ${reserved}`
    );
  },
});

export const vulkanSc = combine(
  inPackageWith(SC_PROPERTIES, noDynamicHostAllocations),
  inPackageWith(SC_RESERVATION, reservedSwapchains),
);
