import {
  findInChain,
  VK_PRESENT_GRAVITY_CENTERED_BIT_EXT,
  VK_PRESENT_GRAVITY_MAX_BIT_EXT,
  VK_PRESENT_GRAVITY_MIN_BIT_EXT,
  VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT,
  VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT,
  VK_PRESENT_SCALING_STRETCH_BIT_EXT,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
} from '../../../generated/index.js';
import type { Behaviour } from '../model.js';

const ANY_GRAVITY =
  VK_PRESENT_GRAVITY_MIN_BIT_EXT |
  VK_PRESENT_GRAVITY_MAX_BIT_EXT |
  VK_PRESENT_GRAVITY_CENTERED_BIT_EXT;

export const surfaceMaintenance1: Behaviour = {
  extensions: ['VK_EXT_surface_maintenance1', 'VK_KHR_surface_maintenance1'],
  scalingFlags: {
    supportedPresentScaling:
      VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT |
      VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT |
      VK_PRESENT_SCALING_STRETCH_BIT_EXT,
    supportedPresentGravityX: ANY_GRAVITY,
    supportedPresentGravityY: ANY_GRAVITY,
  },
  presentModeIn: (pNext) => findInChain({ pNext }, VkSurfacePresentModeEXT)?.presentMode,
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
};
