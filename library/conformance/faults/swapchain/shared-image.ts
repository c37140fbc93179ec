import {
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT as COLOR,
  VK_IMAGE_USAGE_STORAGE_BIT as STORAGE,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR as presentMode,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_KHR_shared_presentable_image'];

const presentModes = [VK_PRESENT_MODE_FIFO_KHR, presentMode];
const device = { extensions: ['VK_KHR_shared_presentable_image'] };

export default faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'minImageCount-01383': ({ open, pick }) =>
    open({ device, surface: { presentModes } }).swapchain({
      presentMode,
      minImageCount: pick(1, 2),
    }),
  'imageUsage-01384': ({ open, pick }) =>
    open({
      device,
      surface: { presentModes, sharedPresentSupportedUsageFlags: pick(COLOR | STORAGE, COLOR) },
    }).swapchain({ presentMode, minImageCount: 1, imageUsage: STORAGE }),
});
