import {
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT,
  VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';

export const requires: Requires = ['VK_EXT_present_mode_fifo_latest_ready'];

export default deviceModule({
  extensions: ['VK_EXT_present_mode_fifo_latest_ready', 'VK_KHR_present_mode_fifo_latest_ready'],
  isOffered: ({ presentModes }) => presentModes.includes(VK_PRESENT_MODE_FIFO_LATEST_READY_EXT),
  features: {
    sType: VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT.sType,
    presentModeFifoLatestReady: true,
  },
});
