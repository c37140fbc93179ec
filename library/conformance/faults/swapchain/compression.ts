import {
  VK_EXT_IMAGE_COMPRESSION_CONTROL_SWAPCHAIN_EXTENSION_NAME as extensionName,
  VkImageCompressionControlEXT,
  VkImageCompressionPropertiesEXT,
  VkPhysicalDeviceImageCompressionControlSwapchainFeaturesEXT as Features,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = [
  'VK_EXT_image_compression_control_swapchain',
  'VK_KHR_get_surface_capabilities2',
];

export default faultsOf('VUID', {
  'VkSurfaceFormat2KHR-pNext-06750'({ open, pick }) {
    const pProperties = pick([{ extensionName }], []);
    const { vki, gpu, surface } = open({
      tamper: { vkEnumerateDeviceExtensionProperties: () => ({ pProperties }) },
    });
    const pNext = [{ sType: VkImageCompressionPropertiesEXT.sType }];
    vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface }, { pNext });
  },
  'VkSwapchainCreateInfoKHR-pNext-06752'({ open, pick }) {
    const feature = { sType: Features.sType, imageCompressionControlSwapchain: pick(true, false) };
    open({ device: { features: [feature] } }).swapchain({
      pNext: [{ sType: VkImageCompressionControlEXT.sType }],
    });
  },
});
