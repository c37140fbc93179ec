import {
  VK_FORMAT_B8G8R8A8_SRGB as SRGB,
  VK_FORMAT_B8G8R8A8_UNORM as UNORM,
  VK_FORMAT_R5G6B5_UNORM_PACK16,
  VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR as MUTABLE,
  VkImageFormatListCreateInfo,
  type VkFormat,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultProgram } from '../fault.js';

export const requires: Requires = [
  'VK_KHR_swapchain_mutable_format',
  'VkImageFormatListCreateInfo',
];

function viewedAs(flags: number, valid: VkFormat[], wrong: VkFormat[]): FaultProgram {
  return ({ open, pick }) =>
    open({ device: { extensions: ['VK_KHR_swapchain_mutable_format'] } }).swapchain({
      flags,
      pNext: [{ sType: VkImageFormatListCreateInfo.sType, pViewFormats: pick(valid, wrong) }],
    });
}

export default faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'flags-03168': viewedAs(MUTABLE, [UNORM, SRGB], [UNORM]),
  'pNext-04099': viewedAs(MUTABLE, [SRGB, UNORM], [SRGB, VK_FORMAT_R5G6B5_UNORM_PACK16]),
  'flags-04100': viewedAs(0, [SRGB], [SRGB, UNORM]),
});
