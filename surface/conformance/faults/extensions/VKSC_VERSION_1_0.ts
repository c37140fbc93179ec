import { VulkanError } from '../../../../generated/commands.js';
import {
  VK_ERROR_OUT_OF_HOST_MEMORY,
  type VkDeviceCreateInfoInit,
} from '../../../../generated/index.js';
import { SC_RESERVATION } from '../../../rules/vulkan-sc.js';
import { faultsOf } from '../fault.js';

export const vulkanScFaults = [
  ...faultsOf('GUARANTEE-VkPhysicalDeviceVulkanSC10Properties', {
    deviceNoDynamicHostAllocations({ open, pick }) {
      const result = VK_ERROR_OUT_OF_HOST_MEMORY;
      const { vki, gpu, surface } = open({
        deviceNoDynamicHostAllocations: pick(false, true),
        surface: { queueFamilySupport: [true, true] },
        tamper: {
          vkGetPhysicalDeviceSurfaceSupportKHR: (answer, { queueFamilyIndex }) =>
            queueFamilyIndex === 1 ? { result } : answer,
        },
      });
      try {
        vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 1, surface);
      } catch (error) {
        if (!(error instanceof VulkanError)) throw error;
      }
    },
  }),
  ...faultsOf('VUID-vkCreateSwapchainKHR', {
    'device-05068'({ open, pick }) {
      const reservation: unknown = [{ sType: SC_RESERVATION, swapchainRequestCount: pick(2, 1) }];
      const scene = open({ device: { features: reservation as VkDeviceCreateInfoInit['pNext'] } });
      scene.swapchain();
      scene.swapchain({ surface: scene.anotherSurface() });
    },
  }),
];
