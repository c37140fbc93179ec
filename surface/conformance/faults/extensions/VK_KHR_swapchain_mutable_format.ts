import {
  VK_FORMAT_B8G8R8A8_SRGB as SRGB,
  VK_FORMAT_B8G8R8A8_UNORM as UNORM,
  VK_FORMAT_R5G6B5_UNORM_PACK16,
  VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR as MUTABLE,
  VkImageFormatListCreateInfo,
  type VkFormat,
} from '../../../../generated/index.js';
import { faultsOf, type Program } from '../fault.js';

function viewedAs(flags: number, sound: VkFormat[], wrong: VkFormat[]): Program {
  return ({ open, pick }) =>
    open().swapchain({
      flags,
      pNext: [{ sType: VkImageFormatListCreateInfo.sType, pViewFormats: pick(sound, wrong) }],
    });
}

export const mutableFormatFaults = faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'flags-03168': viewedAs(MUTABLE, [UNORM, SRGB], [UNORM]),
  'pNext-04099': viewedAs(MUTABLE, [SRGB, UNORM], [SRGB, VK_FORMAT_R5G6B5_UNORM_PACK16]),
  'flags-04100': viewedAs(0, [SRGB], [SRGB, UNORM]),
});
