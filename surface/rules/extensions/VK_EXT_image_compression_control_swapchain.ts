import {
  findInChain,
  VK_EXT_IMAGE_COMPRESSION_CONTROL_SWAPCHAIN_EXTENSION_NAME as EXTENSION,
  VkImageCompressionControlEXT,
  VkImageCompressionPropertiesEXT,
  VkSurfaceFormat2KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import { structNeedsFeature } from '../features.js';
import { askGpu } from '../layer/ask.js';
import { callRules, combine, structRules } from '../rule.js';

export const imageCompressionControlSwapchain = combine(
  callRules<{ pSurfaceFormats: VkSurfaceFormat2KHR[] | null }>(
    'vkGetPhysicalDeviceSurfaceFormats2KHR',
    {
      'pNext-06750'({ pSurfaceFormats }, call) {
        const index = (pSurfaceFormats ?? []).findIndex((format) =>
          findInChain(format, VkImageCompressionPropertiesEXT),
        );
        if (index < 0) return false;
        const offered = askGpu(call, (vki, gpu) => vki.vkEnumerateDeviceExtensionProperties(gpu));
        return (
          offered?.every(({ extensionName }) => extensionName !== EXTENSION) && {
            path: `pSurfaceFormats[${index}].pNext`,
            message: `${VkImageCompressionPropertiesEXT.name} needs ${EXTENSION}, and the physical device lacks it`,
          }
        );
      },
    },
    VkSurfaceFormat2KHR.name,
  ),
  structRules(VkSwapchainCreateInfoKHR, {
    'pNext-06752': structNeedsFeature(
      VkImageCompressionControlEXT,
      'imageCompressionControlSwapchain',
    ),
  }),
);
