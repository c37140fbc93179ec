import {
  findInChain,
  VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME,
  VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
  VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT,
  VkSurfacePresentModeEXT,
  VkSwapchainCreateFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  VkSwapchainFlagsSurfaceCapabilitiesEXT,
} from '../../../generated/index.js';
import type { LayerCall } from '../../../runtime/validation/rules.js';
import { detailsForMode } from '../../profile.js';
import { modeName, unsupportedBits } from '../conditions.js';
import { flagNeedsFeature } from '../features.js';
import { askGpu } from '../layer/ask.js';
import { enabledExtensions } from '../layer/objects.js';
import { callRules, combine, structRules } from '../rule.js';
import { CAPABILITIES_2, needsSurface } from './VK_KHR_get_surface_capabilities2.js';

function askSupportedFlags(
  call: LayerCall | undefined,
  { surface, presentMode }: VkSwapchainCreateInfoKHR,
): number | undefined {
  const canAsk =
    enabledExtensions(call, 'VkDevice')?.includes(
      VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME,
    ) &&
    enabledExtensions(call, 'VkInstance')?.includes(
      VK_KHR_GET_SURFACE_CAPABILITIES_2_EXTENSION_NAME,
    );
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

export const multisampledRenderToSwapchain = combine(
  callRules(CAPABILITIES_2, {
    'pNext-12446': needsSurface(VkSwapchainFlagsSurfaceCapabilitiesEXT),
  }),
  structRules(VkSwapchainCreateInfoKHR, {
    'multisampledRenderToSwapchain-12447': flagNeedsFeature(
      VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT,
      'multisampledRenderToSwapchain',
    ),

    'flags-12448'(info, surface, { call }) {
      // The question names a present mode, so it is valid only where the surface has details for it.
      if (info.flags === 0 || !detailsForMode(surface, info.presentMode)) return false;
      const [supported, where] = [
        askSupportedFlags(call, info),
        `in ${modeName(info.presentMode)}`,
      ];
      return unsupportedBits(VkSwapchainCreateFlagBitsKHR, info.flags, supported, where);
    },
  }),
);
