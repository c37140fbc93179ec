import { VulkanError } from '../../../../generated/commands.js';
import {
  flagNames,
  VK_ERROR_FORMAT_NOT_SUPPORTED,
  VK_IMAGE_LAYOUT_UNDEFINED,
  VK_IMAGE_TILING_OPTIMAL,
  VK_IMAGE_TYPE_2D,
  VK_SAMPLE_COUNT_1_BIT,
  VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
  VkFormat,
  VkImageCreateFlagBits,
  VkImageUsageFlagBits,
  VkSwapchainCreateFlagBitsKHR,
  VkSwapchainCreateInfoKHR,
  type VkImageCreateInfo,
  type VkImageFormatProperties,
} from '../../../../generated/index.js';
import type { OrAbsent, Requires, ValueName } from '../../../common/names.js';
import { optionalSType } from '../../../common/optional.js';
import { extentText, nameOf, namesOf } from '../../../common/wording.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, structRules } from '../../rule.js';
import { exceeds } from '../surface/conditions.js';
import { usageOf } from './create-info.js';

export const requires: Requires = [
  'VkSwapchainCreateInfoKHR',
  'VkImageCreateInfo',
  'vkGetPhysicalDeviceImageFormatProperties',
];

type Constant = OrAbsent<ValueName>;

/** The flags of a swapchain's images, by name, as a package may lack any of them. */
const IMPLIED_FLAGS: readonly (readonly [swapchain: Constant, image: Constant])[] = [
  [
    'VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR',
    'VK_IMAGE_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT',
  ],
  ['VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR', 'VK_IMAGE_CREATE_PROTECTED_BIT'],
  ['VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR', 'VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT'],
  ['VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR', 'VK_IMAGE_CREATE_EXTENDED_USAGE_BIT'],
  [
    'VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT',
    'VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT',
  ],
];

function imageFlagsOf({ flags }: VkSwapchainCreateInfoKHR): number {
  const bits: Readonly<Record<string, number>> = VkImageCreateFlagBits;
  const set = flagNames(VkSwapchainCreateFlagBitsKHR, flags);
  return IMPLIED_FLAGS.filter(([name]) => set.includes(name)).reduce(
    (all, [, name]) => all | (bits[name] ?? 0),
    0,
  );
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

/** The rules on images hold for a swapchain's as if they had been created with this. */
function impliedInfo(info: VkSwapchainCreateInfoKHR): VkImageCreateInfo {
  return {
    sType: VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
    pNext: info.pNext.filter(
      ({ sType }) => sType === optionalSType('VkImageUsageFlags2CreateInfoKHR'),
    ) as never[],
    flags: imageFlagsOf(info),
    imageType: VK_IMAGE_TYPE_2D,
    format: info.imageFormat,
    extent: { ...info.imageExtent, depth: 1 },
    mipLevels: 1,
    arrayLayers: info.imageArrayLayers,
    samples: VK_SAMPLE_COUNT_1_BIT,
    tiling: VK_IMAGE_TILING_OPTIMAL,
    usage: usageOf(info),
    sharingMode: info.imageSharingMode,
    queueFamilyIndexCount: info.queueFamilyIndexCount,
    pQueueFamilyIndices: info.pQueueFamilyIndices,
    initialLayout: VK_IMAGE_LAYOUT_UNDEFINED,
  };
}

const describeImages = observe(['vkGetSwapchainImagesKHR'], ({ swapchain }, { objects }) => {
  const state = objects.get('VkSwapchainKHR', swapchain);
  for (const image of state?.childrenOfType('VkImage') ?? []) {
    image.impliedInfo ??= state?.createInfo && impliedInfo(state.createInfo);
  }
});

const rules = structRules(VkSwapchainCreateInfoKHR, {
  'imageFormat-01778'(info, { surface, call }) {
    const { imageFormat, imageExtent, imageArrayLayers } = info;
    // A format that the surface does not offer has a rule of its own.
    const isOffered = surface?.formats?.some(({ format }) => format === imageFormat);
    if (!isOffered || !usageOf(info)) return false;
    const limits = askImageLimits(call, info);
    if (!limits) return false;

    const images = `images of ${nameOf(VkFormat, imageFormat)} for ${namesOf(VkImageUsageFlagBits, usageOf(info))}`;
    if (limits === 'unsupported') return `the physical device has no ${images}`;
    if (exceeds(imageExtent, limits.maxExtent)) {
      const message = `imageExtent is ${extentText(imageExtent)}, but ${images} are at most ${extentText(limits.maxExtent)}`;
      return { path: 'imageExtent', message };
    }
    const message = `imageArrayLayers is ${imageArrayLayers}, but ${images} have at most ${limits.maxArrayLayers}`;
    return imageArrayLayers > limits.maxArrayLayers && { path: 'imageArrayLayers', message };
  },
});

export default combine(rules, describeImages);
