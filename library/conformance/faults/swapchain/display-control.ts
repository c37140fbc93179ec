import {
  VK_SURFACE_COUNTER_VBLANK_BIT_EXT as VBLANK,
  VkSwapchainCounterCreateInfoEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_EXT_display_control'];

export default faultsOf('VUID-VkSwapchainCounterCreateInfoEXT', {
  'surfaceCounters-01244': ({ open, pick }) =>
    open({
      surface: { platform: 'VK_KHR_display', supportedSurfaceCounters: pick(VBLANK, 0) },
    }).swapchain({
      pNext: [{ sType: VkSwapchainCounterCreateInfoEXT.sType, surfaceCounters: VBLANK }],
    }),
});
