import { VulkanError } from '../../../../generated/commands.js';
import { VK_ERROR_OUT_OF_HOST_MEMORY } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { scChain } from '../../../common/vulkan-sc.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['vulkansc'];

export default [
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
      const features = scChain('DEVICE_OBJECT_RESERVATION_CREATE_INFO', {
        swapchainRequestCount: pick(2, 1),
      });
      const program = open({ device: { features } });
      program.swapchain();
      program.swapchain({ surface: program.anotherSurface() });
    },
  }),
];
