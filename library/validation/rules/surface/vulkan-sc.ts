import { VK_ERROR_OUT_OF_HOST_MEMORY } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hasScStruct, scChain, scStructsIn } from '../../../common/vulkan-sc.js';
import { askGpu } from '../../ask.js';
import { commandRule } from '../../rule.js';

export const requires: Requires = ['vulkansc', 'VK_KHR_surface', 'vkGetPhysicalDeviceProperties2'];

const PROPERTIES = 'PHYSICAL_DEVICE_VULKAN_SC_1_0_PROPERTIES';
const entity = 'VkPhysicalDeviceVulkanSC10Properties';

const noDynamicHostAllocations = commandRule(
  [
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
  {
    id: `GUARANTEE-${entity}-deviceNoDynamicHostAllocations`,
    entity,
    failed(_, call) {
      if (call.result !== VK_ERROR_OUT_OF_HOST_MEMORY) return false;
      const properties = askGpu(call, (vki, gpu) =>
        vki.vkGetPhysicalDeviceProperties2(gpu, { pNext: scChain(PROPERTIES, {}) }),
      );
      return (
        scStructsIn(properties, PROPERTIES).some((sc) => sc.deviceNoDynamicHostAllocations) &&
        'the driver returned VK_ERROR_OUT_OF_HOST_MEMORY, which one with deviceNoDynamicHostAllocations never may'
      );
    },
  },
);

export default hasScStruct(PROPERTIES) ? noDynamicHostAllocations : {};
