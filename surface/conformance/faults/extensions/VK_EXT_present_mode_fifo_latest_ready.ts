import {
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_FIFO_LATEST_READY_EXT as LATEST_READY,
  VkPhysicalDevicePresentModeFifoLatestReadyFeaturesEXT as Features,
  VkSwapchainPresentModesCreateInfoEXT,
} from '../../../../generated/index.js';
import { faultsOf, type Trial } from '../fault.js';
import { maintenanceFeature, modes } from './VK_EXT_swapchain_maintenance1.js';

function sceneOf({ open, pick }: Trial) {
  const presentModes = [FIFO, LATEST_READY];
  const presentModeDetails = [{ presentMode: FIFO, compatibleModes: presentModes }];
  const feature = { sType: Features.sType, presentModeFifoLatestReady: pick(true, false) };
  return open({
    surface: { presentModes, presentModeDetails },
    device: { features: [feature, maintenanceFeature()] },
  });
}

export const fifoLatestReadyFaults = [
  ...faultsOf('VUID-VkSwapchainCreateInfoKHR', {
    'presentModeFifoLatestReady-10161': (trial) =>
      sceneOf(trial).swapchain({ presentMode: LATEST_READY }),
  }),
  ...faultsOf(`VUID-${VkSwapchainPresentModesCreateInfoEXT.name}`, {
    'presentModeFifoLatestReady-10160': (trial) =>
      sceneOf(trial).swapchain({ pNext: [modes(FIFO, LATEST_READY)] }),
  }),
];
