import {
  VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME,
  VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME,
  VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT as flags,
  VkPhysicalDeviceMultisampledRenderToSwapchainFeaturesEXT as Features,
  VkSwapchainFlagsSurfaceCapabilitiesEXT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';
import { alsoReporting, queryCapabilities2 } from '../surface/capabilities2.js';
import { onNullSurface } from '../surface/programs.js';
import type { ProgramOptions } from '../test-program.js';

export const requires: Requires = [
  'VK_EXT_multisampled_render_to_swapchain',
  'VK_GOOGLE_surfaceless_query',
];

const { sType } = VkSwapchainFlagsSurfaceCapabilitiesEXT;

function multisampling(multisampledRenderToSwapchain: boolean, supported: number): ProgramOptions {
  return {
    device: {
      extensions: [VK_EXT_MULTISAMPLED_RENDER_TO_SWAPCHAIN_EXTENSION_NAME],
      features: [{ sType: Features.sType, multisampledRenderToSwapchain }],
    },
    tamper: alsoReporting({ sType, swapchainSupportedFlags: supported }),
  };
}

export default faultsOf('VUID', {
  'vkGetPhysicalDeviceSurfaceCapabilities2KHR-pNext-12446': onNullSurface(
    queryCapabilities2([{ sType }]),
    [VK_GOOGLE_SURFACELESS_QUERY_EXTENSION_NAME],
  ),
  'VkSwapchainCreateInfoKHR-multisampledRenderToSwapchain-12447': ({ open, pick }) =>
    open(multisampling(pick(true, false), flags)).swapchain({ flags }),
  'VkSwapchainCreateInfoKHR-flags-12448': ({ open, pick }) =>
    open(multisampling(true, pick(flags, 0))).swapchain({ flags }),
});
