import {
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
} from '../../../generated/index.js';
import type { ChainMaker } from '../maintenance.js';

export const maintenanceChain: ChainMaker = (scaling, modes) => [
  ...(Object.values(scaling).some(Boolean)
    ? [{ sType: VkSwapchainPresentScalingCreateInfoEXT.sType, ...scaling }]
    : []),
  ...(modes.length > 1
    ? [{ sType: VkSwapchainPresentModesCreateInfoEXT.sType, pPresentModes: modes }]
    : []),
];
