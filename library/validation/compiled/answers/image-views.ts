import {
  VK_COMPONENT_SWIZZLE_A,
  VK_COMPONENT_SWIZZLE_B,
  VK_COMPONENT_SWIZZLE_G,
  VK_COMPONENT_SWIZZLE_IDENTITY,
  VK_COMPONENT_SWIZZLE_R,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_TYPE_3D,
  VK_IMAGE_VIEW_TYPE_3D,
  VK_REMAINING_ARRAY_LAYERS,
  VK_REMAINING_MIP_LEVELS,
  type VkComponentMapping,
  type VkImageViewCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { Answers } from '../answer.js';
import type { World } from '../world.js';
import { featuresIn, mipExtent, usagesOf } from './images.js';

export const requires: Requires = [
  'vkCreateImageView',
  'VK_REMAINING_ARRAY_LAYERS',
  'VK_REMAINING_MIP_LEVELS',
];

function imageOf(world: World, view: VkImageViewCreateInfo) {
  return world.object('VkImage', view.image)?.description;
}

export function viewUsage(world: World, view: VkImageViewCreateInfo): bigint | undefined {
  const own =
    chainedMember(view, 'VkImageViewUsage2CreateInfoKHR', 'usage') ??
    chainedMember(view, 'VkImageViewUsageCreateInfo', 'usage');
  const image = imageOf(world, view);
  if (own !== undefined || !image) return own === undefined ? undefined : BigInt(own);
  const { usage, ofStencil } = usagesOf(image);
  const { aspectMask } = view.subresourceRange;
  if (aspectMask === VK_IMAGE_ASPECT_STENCIL_BIT) return ofStencil;
  return aspectMask & VK_IMAGE_ASPECT_STENCIL_BIT ? usage & ofStencil : usage;
}

export function viewLayers(world: World, view: VkImageViewCreateInfo): number | undefined {
  const { layerCount, baseArrayLayer, baseMipLevel, aspectMask } = view.subresourceRange;
  if (layerCount !== VK_REMAINING_ARRAY_LAYERS) return layerCount;
  const image = imageOf(world, view);
  if (!image) return undefined;
  // A 2D view of a 3D image has its slices for layers.
  const isSliced = image.imageType === VK_IMAGE_TYPE_3D && view.viewType !== VK_IMAGE_VIEW_TYPE_3D;
  return (
    (isSliced ? mipExtent(image, baseMipLevel, aspectMask).depth : image.arrayLayers) -
    baseArrayLayer
  );
}

export function viewLevels(world: World, view: VkImageViewCreateInfo): number | undefined {
  const { levelCount, baseMipLevel } = view.subresourceRange;
  if (levelCount !== VK_REMAINING_MIP_LEVELS) return levelCount;
  const image = imageOf(world, view);
  return image && image.mipLevels - baseMipLevel;
}

export function isIdentity({ r, g, b, a }: VkComponentMapping): boolean {
  const own = [
    VK_COMPONENT_SWIZZLE_R,
    VK_COMPONENT_SWIZZLE_G,
    VK_COMPONENT_SWIZZLE_B,
    VK_COMPONENT_SWIZZLE_A,
  ];
  return [r, g, b, a].every(
    (swizzle, at) => swizzle === VK_COMPONENT_SWIZZLE_IDENTITY || swizzle === own[at],
  );
}

export default {
  viewFeatures(world, view: VkImageViewCreateInfo) {
    const image = imageOf(world, view);
    return image && featuresIn(world, image, view.format);
  },
  viewUsage,
  viewLayers,
  viewLevels,
  identitySwizzle: (_, mapping: VkComponentMapping) => isIdentity(mapping),
} satisfies Answers;
