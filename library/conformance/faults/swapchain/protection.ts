import { VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_KHR_surface_protected_capabilities'];

export default faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'flags-03187': ({ open, pick }) =>
    open({ surface: { supportsProtected: pick(true, false) } }).swapchain({
      flags: VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR,
    }),
});
