import { VulkanError } from '../../../../generated/commands.js';
import {
  VK_ERROR_FORMAT_NOT_SUPPORTED,
  VK_IMAGE_TILING_OPTIMAL,
  VK_IMAGE_TYPE_2D,
  VkFormat,
  VkImageCreateFlagBits,
  VkImageUsageFlagBits,
  VkSwapchainCreateFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  flagNames,
  type VkImageFormatProperties,
} from '../../../../generated/index.js';
import type { LayerCall } from '../../../../runtime/validation/rules.js';
import { nameOf, namesOf, extentText } from '../../../wording.js';
import { exceeds } from '../../conditions.js';
import { askGpu } from '../../layer/ask.js';
import { structRules } from '../../rule.js';
import { usageOf } from './surface-limits.js';

/** The flags of a swapchain's images, by name, as a package may lack any of them. */
const IMPLIED_FLAGS: Readonly<Record<string, readonly string[]>> = {
  VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR: [
    'VK_IMAGE_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT',
  ],
  VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR: ['VK_IMAGE_CREATE_PROTECTED_BIT'],
  VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR: [
    'VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT',
    'VK_IMAGE_CREATE_EXTENDED_USAGE_BIT',
  ],
  VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT: [
    'VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT',
  ],
};

function imageFlagsOf({ flags }: VkSwapchainCreateInfoKHR): number {
  const bits: Readonly<Record<string, number>> = VkImageCreateFlagBits;
  return flagNames(VkSwapchainCreateFlagBitsKHR, flags)
    .flatMap((name) => IMPLIED_FLAGS[name] ?? [])
    .reduce((all, name) => all | (bits[name] ?? 0), 0);
}

function askImageLimits(
  call: LayerCall | undefined,
  info: VkSwapchainCreateInfoKHR,
): VkImageFormatProperties | 'unsupported' | undefined {
  return askGpu(call, (vki, gpu) => {
    if (!vki.has('vkGetPhysicalDeviceImageFormatProperties')) return undefined;
    try {
      return vki.vkGetPhysicalDeviceImageFormatProperties(
        gpu,
        info.imageFormat,
        VK_IMAGE_TYPE_2D,
        VK_IMAGE_TILING_OPTIMAL,
        usageOf(info),
        imageFlagsOf(info),
      );
    } catch (error) {
      const isRefusal =
        error instanceof VulkanError && error.result === VK_ERROR_FORMAT_NOT_SUPPORTED;
      if (isRefusal) return 'unsupported';
      throw error;
    }
  });
}

export const swapchainImpliedImage = structRules(VkSwapchainCreateInfoKHR, {
  'imageFormat-01778'(info, { formats }, { call }) {
    const { imageFormat, imageExtent, imageArrayLayers } = info;
    // A format that the surface does not offer has a rule of its own.
    if (!formats?.some(({ format }) => format === imageFormat) || !usageOf(info)) return false;
    const limits = askImageLimits(call, info);
    if (!limits) return false;

    const images = `images of ${nameOf(VkFormat, imageFormat)} for ${namesOf(VkImageUsageFlagBits, usageOf(info))}`;
    if (limits === 'unsupported') return `the physical device has no ${images}`;
    if (exceeds(imageExtent, limits.maxExtent)) {
      const message = `it is ${extentText(imageExtent)}, and ${images} are at most ${extentText(limits.maxExtent)}`;
      return { path: 'imageExtent', message };
    }
    const message = `it is ${imageArrayLayers}, and ${images} have at most ${limits.maxArrayLayers}`;
    return imageArrayLayers > limits.maxArrayLayers && { path: 'imageArrayLayers', message };
  },
});
