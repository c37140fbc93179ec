import {
  findInChain,
  VK_EXT_IMAGE_COMPRESSION_CONTROL_SWAPCHAIN_EXTENSION_NAME as EXTENSION,
  VkImageCompressionControlEXT,
  VkImageCompressionPropertiesEXT,
  VkSurfaceFormat2KHR,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { askGpu } from '../../ask.js';
import { combine, commandRules, structRules } from '../../rule.js';
import { structNeedsFeature } from '../features.js';

export const requires: Requires = [
  'VK_EXT_image_compression_control_swapchain',
  'VK_KHR_get_surface_capabilities2',
  'VK_KHR_swapchain',
  'vkEnumerateDeviceExtensionProperties',
];

export default combine(
  commandRules(
    'vkGetPhysicalDeviceSurfaceFormats2KHR',
    {
      'pNext-06750'({ pSurfaceFormats }, call) {
        const index = pSurfaceFormats.findIndex((format) =>
          findInChain(format, VkImageCompressionPropertiesEXT),
        );
        if (index < 0) return false;
        const offered = askGpu(call, (vki, gpu) => vki.vkEnumerateDeviceExtensionProperties(gpu));
        return (
          offered?.every(({ extensionName }) => extensionName !== EXTENSION) && {
            path: `pSurfaceFormats[${index}].pNext`,
            message: `${VkImageCompressionPropertiesEXT.name} needs ${EXTENSION}, but the physical device lacks it`,
          }
        );
      },
    },
    VkSurfaceFormat2KHR,
  ),
  structRules(VkSwapchainCreateInfoKHR, {
    'pNext-06752': structNeedsFeature(
      VkImageCompressionControlEXT,
      'imageCompressionControlSwapchain',
    ),
  }),
);
