import {
  enumName,
  findInChain,
  VK_EXT_SURFACE_MAINTENANCE_1_EXTENSION_NAME,
  VkPresentModeKHR,
  VkSurfacePresentModeCompatibilityEXT,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
} from '../../../generated/index.js';
import type { PresentModeDetails } from '../../profile.js';
import type { ExtensionQuery, SurfaceQuery } from '../index.js';

/** Registries before 1.4.321 have no constant for the second. */
const NAMES = [VK_EXT_SURFACE_MAINTENANCE_1_EXTENSION_NAME, 'VK_KHR_surface_maintenance1'];

export const queryPresentModes: ExtensionQuery = (query, { presentModes = [] }) => {
  if (!NAMES.some((name) => query.enabled.has(name))) return {};
  // A mode newer than the registry would not pass validation as an input.
  const known = [...new Set(presentModes)].filter((mode) => enumName(VkPresentModeKHR, mode));
  return { presentModeDetails: known.map((mode) => queryMode(query, mode)) };
};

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
