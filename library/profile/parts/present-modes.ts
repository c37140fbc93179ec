import {
  enumName,
  findInChain,
  VkPresentGravityFlagBitsEXT,
  VkPresentModeKHR,
  VkPresentScalingFlagBitsEXT,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ProfilePart, SurfaceQuery } from '../part.js';
import type { PresentModeDetails } from '../surface-profile.js';

export const requires: Requires = ['VK_EXT_surface_maintenance1'];

const NAMES = ['VK_EXT_surface_maintenance1', 'VK_KHR_surface_maintenance1'] as const;

export default {
  query(query, { presentModes = [] }) {
    if (!NAMES.some((name) => query.isEnabled(name))) return {};
    // A mode newer than the registry would not pass validation as an input.
    const known = [...new Set(presentModes)].filter((mode) => enumName(VkPresentModeKHR, mode));
    return { presentModeDetails: known.map((mode) => queryMode(query, mode)) };
  },
  names: {
    supportedPresentScaling: VkPresentScalingFlagBitsEXT,
    supportedPresentGravityX: VkPresentGravityFlagBitsEXT,
    supportedPresentGravityY: VkPresentGravityFlagBitsEXT,
  },
} satisfies ProfilePart;

function queryMode(
  { vki, gpu, surface }: SurfaceQuery,
  presentMode: VkPresentModeKHR,
): PresentModeDetails {
  const answer = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(
    gpu,
    { surface, pNext: [{ sType: VkSurfacePresentModeEXT.sType, presentMode }] },
    {
      pNext: [
        { sType: VkSurfacePresentModeCompatibilityEXT.sType },
        { sType: VkSurfacePresentScalingCapabilitiesEXT.sType },
      ],
    },
  );
  const { minImageCount, maxImageCount } = answer.surfaceCapabilities;
  const compatibility = findInChain(answer, VkSurfacePresentModeCompatibilityEXT);
  const scaling = findInChain(answer, VkSurfacePresentScalingCapabilitiesEXT);
  return {
    presentMode,
    minImageCount,
    maxImageCount,
    compatibleModes: compatibility?.pPresentModes,
    scaling: scaling && {
      supportedPresentScaling: scaling.supportedPresentScaling,
      supportedPresentGravityX: scaling.supportedPresentGravityX,
      supportedPresentGravityY: scaling.supportedPresentGravityY,
      minScaledImageExtent: scaling.minScaledImageExtent,
      maxScaledImageExtent: scaling.maxScaledImageExtent,
    },
  };
}
