import type { Requires } from '../../common/names.js';
import { queueFamiliesOf } from '../core/physical-device.js';
import { deviceModule } from '../module.js';
import { queriedWindow, windowOf } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_surface'];

export default deviceModule({
  // The last two add only values and a way to ask, and no command or struct.
  extensions: ['VK_KHR_surface', 'VK_EXT_swapchain_colorspace', 'VK_GOOGLE_surfaceless_query'],
  destroyers: ['vkDestroySurfaceKHR'],
  commands: {
    vkGetPhysicalDeviceSurfaceSupportKHR({ queueFamilyIndex, surface }, call) {
      if (queueFamilyIndex >= queueFamiliesOf(call.model).length) {
        call.refuse(`there is no queue family ${queueFamilyIndex}`);
      }
      const { queueFamilySupport } = windowOf(call, surface).profile;
      return { pSupported: queueFamilySupport[queueFamilyIndex] ?? false };
    },
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR: ({ surface }, call) => ({
      pSurfaceCapabilities: windowOf(call, surface).capabilities(),
    }),
    vkGetPhysicalDeviceSurfaceFormatsKHR: ({ surface }, call) => ({
      pSurfaceFormats: queriedWindow(call, surface).profile.formats,
    }),
    vkGetPhysicalDeviceSurfacePresentModesKHR: ({ surface }, call) => ({
      pPresentModes: queriedWindow(call, surface).profile.presentModes,
    }),
  },
});
