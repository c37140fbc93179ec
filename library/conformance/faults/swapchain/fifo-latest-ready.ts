import {
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT as LATEST_READY,
  VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT as Features,
  VkSwapchainPresentModesCreateInfoEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultContext } from '../fault.js';
import { maintenanceFeature, modes } from './maintenance1.js';

export const requires: Requires = ['VK_EXT_present_mode_fifo_latest_ready'];

function programOf({ open, pick }: FaultContext) {
  const presentModes = [FIFO, LATEST_READY];
  const presentModeDetails = [{ presentMode: FIFO, compatibleModes: presentModes }];
  const feature = { sType: Features.sType, presentModeFifoLatestReady: pick(true, false) };
  return open({
    surface: { presentModes, presentModeDetails },
    device: {
      extensions: ['VK_EXT_present_mode_fifo_latest_ready'],
      features: [feature, maintenanceFeature()],
    },
  });
}

export default [
  ...faultsOf('VUID-VkSwapchainCreateInfoKHR', {
    'presentModeFifoLatestReady-10161': (context) =>
      programOf(context).swapchain({ presentMode: LATEST_READY }),
  }),
  ...faultsOf(`VUID-${VkSwapchainPresentModesCreateInfoEXT.name}`, {
    'presentModeFifoLatestReady-10160': (context) =>
      programOf(context).swapchain({ pNext: [modes(FIFO, LATEST_READY)] }),
  }),
];
