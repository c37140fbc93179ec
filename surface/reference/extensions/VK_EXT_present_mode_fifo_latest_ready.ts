import {
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT,
  VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT,
} from '../../../generated/index.js';
import type { Behaviour } from '../model.js';

export const fifoLatestReady: Behaviour = {
  extensions: ['VK_EXT_present_mode_fifo_latest_ready', 'VK_KHR_present_mode_fifo_latest_ready'],
  isOffered: ({ presentModes }) => presentModes.includes(VK_PRESENT_MODE_FIFO_LATEST_READY_EXT),
  features: {
    sType: VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT.sType,
    presentModeFifoLatestReady: true,
  },
};
