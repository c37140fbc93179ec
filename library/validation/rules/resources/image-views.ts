import {
  formatInfo,
  VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT,
  VK_IMAGE_TYPE_3D,
  VK_IMAGE_USAGE_SAMPLED_BIT,
  VK_IMAGE_VIEW_TYPE_2D,
  VK_IMAGE_VIEW_TYPE_2D_ARRAY,
  VK_REMAINING_ARRAY_LAYERS,
  VkImageType,
  VkImageUsageFlagBits,
  VkImageViewType,
  type VkFormat,
  type VkImageViewCreateInfo as View,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { nameOf, namesOf, wordList } from '../../../common/wording.js';
import formats from '../../compiled/answers/formats.js';
import { viewUsage } from '../../compiled/answers/image-views.js';
import { mipExtent, usagesOf } from '../../compiled/answers/images.js';
import type { World } from '../../compiled/world.js';
import type { Verdict } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { aspectNames, BLOCK_VIEWS, formatName, imageFlags, imageOf } from './images.js';
import { planeFormat, unviewable, type Image } from './images.js';

export const requires: Requires = [
  'vkCreateImageView',
  'VkImageUsageFlagBits',
  'VK_REMAINING_ARRAY_LAYERS',
];

const SLICE_VIEWS = optional('VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT') ?? 0;

/** By image type. Other rules ask for the flags that a cube, or a slice of a 3D image, needs. */
const VIEW_TYPES: Readonly<Record<string, readonly string[]>> = {
  VK_IMAGE_TYPE_1D: ['1D', '1D_ARRAY'],
  VK_IMAGE_TYPE_2D: ['2D', '2D_ARRAY', 'CUBE', 'CUBE_ARRAY'],
  VK_IMAGE_TYPE_3D: ['3D', '2D', '2D_ARRAY'],
};

function ofImage(check: (view: View, image: Image, world: World) => Verdict): Check<View> {
  return (view, world) => {
    const image = imageOf(world, view.image);
    return image && check(view, image, world);
  };
}

/** A 2D view of a 3D image has its slices for layers. */
function inSlices(member: 'baseArrayLayer' | 'layerCount'): Check<View> {
  return ofImage(({ viewType, subresourceRange }, image) => {
    const { aspectMask, baseMipLevel, baseArrayLayer: first, layerCount: count } = subresourceRange;
    const isFlat = viewType === VK_IMAGE_VIEW_TYPE_2D || viewType === VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    if (!isFlat || image.imageType !== VK_IMAGE_TYPE_3D || !(imageFlags(image) & SLICE_VIEWS))
      return false;
    const { depth } = mipExtent(image, baseMipLevel, aspectMask);
    const limit = `${depth}, the depth of mip level ${baseMipLevel}`;
    const message =
      member === 'baseArrayLayer'
        ? first >= depth && `baseArrayLayer is ${first}, but must be less than ${limit}`
        : count !== VK_REMAINING_ARRAY_LAYERS &&
          first + count > depth &&
          `layerCount is ${count} and baseArrayLayer is ${first}, but their sum must be at most ${limit}`;
    return message && { path: `subresourceRange.${member}`, message };
  });
}

function conversionOf(view: View): bigint {
  return chainedMember(view, 'VkSamplerYcbcrConversionInfo', 'conversion') ?? 0n;
}

export default rulesOn(['VkImageViewCreateInfo'], {
  'subResourceRange-01021': ofImage(({ viewType }, { imageType }) => {
    const [own, ofView] = [nameOf(VkImageType, imageType), nameOf(VkImageViewType, viewType)];
    const allowed = VIEW_TYPES[own]?.map((end) => `VK_IMAGE_VIEW_TYPE_${end}`);
    return (
      allowed?.includes(ofView) === false && {
        path: 'viewType',
        message: `viewType is ${ofView}, but an image of ${own} takes ${wordList(allowed)}`,
      }
    );
  }),

  'image-02724': inSlices('baseArrayLayer'),
  'subresourceRange-02725': inSlices('layerCount'),

  'image-01583': ofImage(({ format }, image) => {
    const problem =
      (imageFlags(image) & BLOCK_VIEWS) !== 0 && unviewable(image.texels, format, BLOCK_VIEWS);
    return problem && { path: 'format', message: `format is ${problem}` };
  }),

  'image-01586': ofImage(({ format, subresourceRange: { aspectMask } }, image) => {
    const plane =
      imageFlags(image) & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
        ? planeFormat(image.texels, aspectMask)
        : undefined;
    const problem = plane && unviewable(plane, format, 0);
    return problem
      ? { path: 'format', message: `format is ${problem}, to view ${aspectNames(aspectMask)}` }
      : false;
  }),

  'pNext-01585': ofImage(({ format }, image) => {
    const listed: readonly VkFormat[] =
      chainedMember(image, 'VkImageFormatListCreateInfo', 'pViewFormats') ?? [];
    return (
      listed.length > 0 &&
      !listed.includes(format) && {
        path: 'format',
        message: `format is ${formatName(format)}, but the image's pViewFormats allows only ${wordList(listed.map(formatName))}`,
      }
    );
  }),

  'subresourceRange-07818': ofImage(
    ({ subresourceRange: { aspectMask } }, { texels }) =>
      texels.planes.filter(({ aspect }) => aspect & aspectMask).length > 1 &&
      `subresourceRange has the aspectMask ${aspectNames(aspectMask)}, but must have one plane, or VK_IMAGE_ASPECT_COLOR_BIT for all of them`,
  ),

  'pNext-02662': ofImage((view, image) => {
    const { usage, ofStencil } = usagesOf(image);
    const extra = BigInt(chainedMember(view, 'VkImageViewUsageCreateInfo', 'usage') ?? 0) & ~usage;
    return (
      usage === ofStencil &&
      extra !== 0n &&
      `pNext gives the view ${namesOf(VkImageUsageFlagBits, Number(extra))}, which the image must have been created with too`
    );
  }),

  'format-06415': (view, world) =>
    formats.ycbcrFormat(world, view.format) &&
    !conversionOf(view) &&
    ((viewUsage(world, view) ?? 0n) & BigInt(VK_IMAGE_USAGE_SAMPLED_BIT)) !== 0n &&
    `format is ${formatName(view.format)}, so a view that is sampled needs a VkSamplerYcbcrConversionInfo in pNext`,

  'pNext-06658'(view, world) {
    const format = world.object('VkSamplerYcbcrConversion', conversionOf(view))?.createInfo?.format;
    return (
      format !== undefined &&
      formatInfo(format) &&
      format !== view.format && {
        path: 'format',
        message: `format is ${formatName(view.format)}, but must be ${formatName(format)}, which the Y′CbCr conversion was created for`,
      }
    );
  },
});
