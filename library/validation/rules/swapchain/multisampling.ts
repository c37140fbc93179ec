import {
  findInChain,
  VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME,
  VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
  VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT,
  VkSurfacePresentModeEXT,
  VkSwapchainCreateFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  VkSwapchainFlagsSurfaceCapabilitiesEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { detailsForMode } from '../../../profile/surface-profile.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { combine, commandRules, structRules } from '../../rule.js';
import { CAPABILITIES_2, needsSurface } from '../surface/capabilities2.js';
import { modeName, unsupportedBits } from '../surface/conditions.js';
import { flagNeedsFeature } from './create-info.js';

export const requires: Requires = [
  'VK_EXT_multisampled_render_to_swapchain',
  'VK_EXT_surface_maintenance1',
];

function askSupportedFlags(
  call: LayerCall | undefined,
  { surface, presentMode }: VkSwapchainCreateInfoKHR,
): number | undefined {
  const canAsk =
    call
      ?.ancestor('VkDevice')
      ?.extensions.has(VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME) &&
    call?.ancestor('VkInstance')?.extensions.has(VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME);
  if (!canAsk) return undefined;
  const answer = askGpu(call, (vki, gpu) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(
      gpu,
      { surface, pNext: [{ sType: VkSurfacePresentModeEXT.sType, presentMode }] },
      { pNext: [{ sType: VkSwapchainFlagsSurfaceCapabilitiesEXT.sType }] },
    ),
  );
  return (
    answer && findInChain(answer, VkSwapchainFlagsSurfaceCapabilitiesEXT)?.swapchainSupportedFlags
  );
}

export default combine(
  commandRules(CAPABILITIES_2, {
    'pNext-12446': needsSurface(VkSwapchainFlagsSurfaceCapabilitiesEXT),
  }),
  structRules(VkSwapchainCreateInfoKHR, {
    'multisampledRenderToSwapchain-12447': flagNeedsFeature(
      VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT,
      'multisampledRenderToSwapchain',
    ),

    'flags-12448'(info, { surface = {}, call }) {
      // The question names a present mode, so it is valid only where the surface has details for it.
      if (info.flags === 0 || !detailsForMode(surface, info.presentMode)) return false;
      const [supported, where] = [
        askSupportedFlags(call, info),
        `in ${modeName(info.presentMode)}`,
      ];
      return unsupportedBits('flags', VkSwapchainCreateFlagBitsKHR, info.flags, supported, where);
    },
  }),
);
