import {
  findInChain,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';

export const requires: Requires = ['VK_EXT_surface_maintenance1'];

export default deviceModule({
  extensions: ['VK_EXT_surface_maintenance1', 'VK_KHR_surface_maintenance1'],
  presentModeIn: (info) => findInChain(info, VkSurfacePresentModeEXT)?.presentMode,
  surfaceCapabilities(window, mode) {
    if (mode === undefined) return [];
    const { scaling, compatibleModes } = window.details(mode);
    return [
      { sType: VkSurfacePresentScalingCapabilitiesEXT.sType, ...scaling },
      {
        sType: VkSurfacePresentModeCompatibilityEXT.sType,
        pPresentModes: compatibleModes,
      },
    ];
  },
});
