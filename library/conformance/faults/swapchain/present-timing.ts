import {
  VK_SWAPCHAIN_CREATE_PRESENT_TIMING_BIT_EXT as flags,
  VkPhysicalDevicePresentTimingFeaturesEXT as Features,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_EXT_present_timing'];

export default faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'presentTiming-12232'({ open, pick }) {
    const feature = { sType: Features.sType, presentAtRelativeTime: pick(true, false) };
    open({ device: { extensions: ['VK_EXT_present_timing'], features: [feature] } }).swapchain({
      flags,
    });
  },
});
