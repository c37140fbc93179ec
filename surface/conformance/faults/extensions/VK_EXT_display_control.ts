import {
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT as VBLANK,
  VkSwapchainCounterCreateInfoEXT,
} from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';

export const displayControlFaults = faultsOf('VUID-VkSwapchainCounterCreateInfoEXT', {
  'surfaceCounters-01244': ({ open, pick }) =>
    open({
      surface: { platform: 'VK_KHR_display', supportedSurfaceCounters: pick(VBLANK, 0) },
    }).swapchain({
      pNext: [{ sType: VkSwapchainCounterCreateInfoEXT.sType, surfaceCounters: VBLANK }],
    }),
});
