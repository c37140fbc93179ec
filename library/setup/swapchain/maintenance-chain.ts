import {
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ChainMaker } from './maintenance.js';

export const requires: Requires = ['VK_EXT_swapchain_maintenance1'];

export const maintenanceChain: ChainMaker | undefined = (scaling, modes) => [
  ...(Object.values(scaling).some(Boolean)
    ? [{ sType: VkSwapchainPresentScalingCreateInfoEXT.sType, ...scaling }]
    : []),
  ...(modes.length > 1
    ? [{ sType: VkSwapchainPresentModesCreateInfoEXT.sType, pPresentModes: modes }]
    : []),
];
