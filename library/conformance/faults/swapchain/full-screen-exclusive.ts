import {
  VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT,
  VK_KHR_WIN32_SURFACE_EXTENSION_NAME,
  VkSurfaceCapabilitiesFullScreenExclusiveEXT,
  VkSurfaceFullScreenExclusiveInfoEXT,
  VkSurfaceFullScreenExclusiveWin32InfoEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { onNullSurface, onUnsupportedSurface, type Query } from '../surface/programs.js';
import { square } from '../test-program.js';

export const requires: Requires = ['VK_EXT_full_screen_exclusive', 'VK_KHR_win32_surface'];

const WIN32 = {
  surface: {
    platform: VK_KHR_WIN32_SURFACE_EXTENSION_NAME,
    capabilities: { currentExtent: square(64) },
  },
};
const MONITOR = { sType: VkSurfaceFullScreenExclusiveWin32InfoEXT.sType, hmonitor: 1n };
const CONTROL = {
  sType: VkSurfaceFullScreenExclusiveInfoEXT.sType,
  fullScreenExclusive: VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT,
};

const queryModes2: Query = ({ vki, gpu }, surface) =>
  vki.vkGetPhysicalDeviceSurfacePresentModes2EXT(gpu, { surface });

export default faultsOf('VUID', {
  'vkGetPhysicalDeviceSurfacePresentModes2EXT-pSurfaceInfo-06521': onNullSurface(queryModes2),
  'vkGetPhysicalDeviceSurfacePresentModes2EXT-pSurfaceInfo-06522':
    onUnsupportedSurface(queryModes2),
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pNext-02671'({ open, pick }) {
    const { vki, gpu, surface } = open(WIN32);
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(
      gpu,
      { surface, pNext: pick([MONITOR], []) },
      { pNext: [{ sType: VkSurfaceCapabilitiesFullScreenExclusiveEXT.sType }] },
    );
  },
  'VkPhysicalDeviceSurfaceInfo2KHR-pNext-02672'({ open, pick }) {
    const { vki, gpu, surface } = open(WIN32);
    const pNext = pick([CONTROL, MONITOR], [CONTROL]);
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface, pNext });
  },
  'VkSwapchainCreateInfoKHR-pNext-02679': ({ open, pick }) =>
    open(WIN32).swapchain({ pNext: pick([CONTROL, MONITOR], [CONTROL]) }),
});
