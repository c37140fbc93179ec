import { VulkanError } from '../../../../generated/commands.js';
import {
  formatInfo,
  VK_ERROR_FORMAT_NOT_SUPPORTED,
  VK_IMAGE_TILING_LINEAR,
  VK_IMAGE_TILING_OPTIMAL,
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_SAMPLED_BIT,
  VK_IMAGE_USAGE_STORAGE_BIT,
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT,
  VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
  VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT,
  VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT,
  type VkExtent3D,
  type VkFormat,
  type VkImageCreateInfo,
  type VkImageFormatProperties,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional, optionalSType } from '../../../common/optional.js';
import { askGpu, serves } from '../../ask.js';
import type { Answers } from '../answer.js';
import type { World } from '../world.js';
import { formatFeatures } from './device.js';

export const requires: Requires = [
  'vkCreateImage',
  'vkGetPhysicalDeviceImageFormatProperties',
  'VkFormatFeatureFlagBits',
];

/** The features of a format in an image's tiling. Those of a DRM modifier are not known. */
export function featuresIn(
  { gpu }: World,
  { tiling, format: own }: VkImageCreateInfo,
  format: VkFormat = own,
) {
  if (tiling === VK_IMAGE_TILING_LINEAR) return formatFeatures(gpu, format, 'linear');
  return tiling === VK_IMAGE_TILING_OPTIMAL ? formatFeatures(gpu, format, 'optimal') : undefined;
}

/** The extent of a mip level, in the texels of the plane that `aspectMask` picks. */
export function mipExtent(image: VkImageCreateInfo, level: number, aspectMask: number): VkExtent3D {
  const plane = formatInfo(image.format)?.planes.find(({ aspect }) => aspect === aspectMask);
  const round =
    image.flags & (optional('VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV') ?? 0) ? Math.ceil : Math.floor;
  const side = (size: number, divisor = 1) => Math.max(round(size / divisor / 2 ** level), 1);
  const { width, height, depth } = image.extent;
  return {
    width: side(width, plane?.widthDivisor),
    height: side(height, plane?.heightDivisor),
    depth: side(depth),
  };
}

type Limits = VkImageFormatProperties | 'unsupported' | undefined;

/** Several rules ask of one create info. */
const asked = new WeakMap<VkImageCreateInfo, Limits>();

function limitsOf(world: World, image: VkImageCreateInfo): Limits {
  if (!asked.has(image)) asked.set(image, askLimits(world, image));
  return asked.get(image);
}

/** Anything else in the chain can change the answer, and the simple query takes none of it. */
function isPlain(world: World, image: VkImageCreateInfo): boolean {
  const isHint = ({ sType }: { sType: number }) =>
    sType === optionalSType('VkImageFormatListCreateInfoKHR');
  return image.pNext.every(isHint) && image.usage !== 0 && featuresIn(world, image) !== undefined;
}

/** What every format allows. Some allow more, which only the driver can tell. */
function guaranteedLimits(world: World, { imageType, flags }: VkImageCreateInfo) {
  const limits = world.gpu?.properties('VkPhysicalDeviceLimits');
  if (!limits || world.call) return undefined;
  const isCube = flags & (optional('VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT') ?? 0);
  const side = limits[`maxImageDimension${isCube ? 'Cube' : `${imageType + 1}D`}`];
  world.isGuess = true;
  return {
    maxExtent: { width: side, height: side, depth: side },
    maxArrayLayers: limits.maxImageArrayLayers,
  };
}

function askLimits(world: World, image: VkImageCreateInfo): Limits {
  if (!isPlain(world, image)) return undefined;
  if (featuresIn(world, image) === 0n) return 'unsupported';
  return askGpu(world.call, (vki, gpu) => {
    if (!serves(vki, 'vkGetPhysicalDeviceImageFormatProperties')) return undefined;
    const { format, imageType, tiling, usage, flags } = image;
    try {
      return vki.vkGetPhysicalDeviceImageFormatProperties(
        gpu,
        format,
        imageType,
        tiling,
        usage,
        flags,
      );
    } catch (error) {
      if (error instanceof VulkanError && error.result === VK_ERROR_FORMAT_NOT_SUPPORTED)
        return 'unsupported';
      throw error;
    }
  });
}

const FEATURE_FOR_USAGE = [
  [VK_IMAGE_USAGE_SAMPLED_BIT, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT],
  [VK_IMAGE_USAGE_STORAGE_BIT, VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT],
  [VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT],
  [VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT],
] as const;

/** With no driver to ask, the format's features can still rule a usage out. */
function lacksFeature(world: World, image: VkImageCreateInfo): boolean {
  const features = featuresIn(world, image);
  const isForViews = image.flags & (optional('VK_IMAGE_CREATE_EXTENDED_USAGE_BIT') ?? 0);
  if (features === undefined || isForViews || !isPlain(world, image)) return false;
  // An extension reports linear color attachments by a bit of its own.
  const exempt = image.tiling === VK_IMAGE_TILING_LINEAR ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : 0;
  return FEATURE_FOR_USAGE.some(
    ([usage, feature]) => image.usage & usage & ~exempt && !(features & BigInt(feature)),
  );
}

/** The usage of an image, and that of its stencil aspect. */
export function usagesOf(image: VkImageCreateInfo): Record<'usage' | 'ofStencil', bigint> {
  const usage = BigInt(
    chainedMember(image, 'VkImageUsageFlags2CreateInfoKHR', 'usage') ?? image.usage,
  );
  const ofStencil =
    chainedMember(image, 'VkImageStencilUsage2CreateInfoKHR', 'stencilUsage') ??
    chainedMember(image, 'VkImageStencilUsageCreateInfo', 'stencilUsage');
  return { usage, ofStencil: BigInt(ofStencil ?? usage) };
}

type Subresource = { aspectMask: number } & ({ mipLevel: number } | { baseMipLevel: number });

export default {
  imageFeatures: (world, image: VkImageCreateInfo) => featuresIn(world, image),
  imageUsage(_, image: VkImageCreateInfo) {
    const { usage, ofStencil } = usagesOf(image);
    return usage === ofStencil ? usage : undefined;
  },
  imageLimits(world, image: VkImageCreateInfo) {
    const limits = limitsOf(world, image);
    return limits === 'unsupported' ? undefined : (limits ?? guaranteedLimits(world, image));
  },
  supportedImage(world, image: VkImageCreateInfo) {
    const limits = limitsOf(world, image);
    // A list of view formats may make a refused image possible.
    if (limits && image.pNext.length === 0) return limits !== 'unsupported';
    return lacksFeature(world, image) ? false : undefined;
  },
  mipExtent: (_, image: VkImageCreateInfo, part: Subresource) =>
    mipExtent(image, 'mipLevel' in part ? part.mipLevel : part.baseMipLevel, part.aspectMask),
} satisfies Answers;
