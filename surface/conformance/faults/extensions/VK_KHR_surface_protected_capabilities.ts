import { VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR } from '../../../../generated/index.js';
import { faultsOf } from '../fault.js';

export const protectionFaults = faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'flags-03187': ({ open, pick }) =>
    open({ surface: { supportsProtected: pick(true, false) } }).swapchain({
      flags: VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR,
    }),
});
