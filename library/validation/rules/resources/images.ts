import {
  formatInfo,
  VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT,
  VK_IMAGE_TILING_LINEAR,
  VK_IMAGE_TYPE_2D,
  VK_SAMPLE_COUNT_1_BIT,
  VkFormat,
  VkImageAspectFlagBits,
  type FormatInfo,
  type VkImageCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { nameOf, namesOf, wordList } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { rulesOn } from '../entities.js';

// Rules on creating an image, and what other rules ask of one.
export const requires: Requires = ['vkCreateImage', 'VkImageAspectFlagBits'];

export const BLOCK_VIEWS = optional('VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT') ?? 0;

/** An image's create info with what the registry says of its format, which an external one lacks. */
export type Image = VkImageCreateInfo & { readonly texels: FormatInfo };

export function imageOf(world: World, handle: bigint): Image | undefined {
  const info = world.object('VkImage', handle)?.description;
  const texels = info && formatInfo(info.format);
  return texels && { ...info, texels };
}

/** The low 32 bits, wherever they were given. */
export function imageFlags(image: VkImageCreateInfo): number {
  const wide = chainedMember(image, 'VkImageCreateFlags2CreateInfoKHR', 'flags');
  return wide === undefined ? image.flags : Number(BigInt.asUintN(32, wide));
}

export function formatName(format: VkFormat): string {
  return nameOf(VkFormat, format);
}

export function aspectNames(aspectMask: number): string {
  return namesOf(VkImageAspectFlagBits, aspectMask);
}

/** The format that one plane is viewed and copied as. */
export function planeFormat({ planes }: FormatInfo, aspectMask: number): FormatInfo | undefined {
  const plane = planes.find(({ aspect }) => aspect === aspectMask);
  return plane && formatInfo(plane.compatible);
}

/** Says so if the format has planes and the mask is not exactly one of them. */
export function notOnePlane(texels: FormatInfo, aspectMask: number): string | false {
  return (
    texels.planes.length > 0 &&
    !planeFormat(texels, aspectMask) &&
    `has the aspectMask ${aspectNames(aspectMask)}, but ${texels.name} takes ${wordList(texels.planes.map(({ aspect }) => aspectNames(aspect)))}`
  );
}

/** Says why an image of one format, which has no planes, cannot be viewed in another. */
export function unviewable(own: FormatInfo, format: VkFormat, flags: number): string | false {
  const view = formatInfo(format);
  if (!view || own.planes.length > 0 || view.class === own.class) return false;
  const asBlocks = (flags & BLOCK_VIEWS) !== 0;
  if (asBlocks && !view.compressed && view.blockSize === own.blockSize) return false;
  const other = asBlocks ? `, or be uncompressed with texels of ${own.blockSize} bytes` : '';
  return `${view.name}, of the ${view.class} class, but must be of the ${own.class} class as ${own.name} is${other}`;
}

export default rulesOn(['VkImageCreateInfo'], {
  // A chained struct may name a format of the platform's own.
  'pNext-01975': ({ format, pNext }) =>
    !format &&
    !pNext.some((link) => Reflect.get(link, 'externalFormat')) && {
      path: 'format',
      message: 'format is VK_FORMAT_UNDEFINED, but an image needs a format',
    },

  'samples-02257'(image) {
    if (image.samples <= VK_SAMPLE_COUNT_1_BIT) return false;
    const unmet = [
      image.imageType !== VK_IMAGE_TYPE_2D && 'be 2D',
      image.mipLevels > 1 && `have 1 mip level and not ${image.mipLevels}`,
      image.tiling === VK_IMAGE_TILING_LINEAR && 'have optimal tiling',
      (imageFlags(image) & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT) !== 0 && 'not be cube compatible',
    ].filter((need) => need !== false);
    return (
      unmet.length > 0 && `samples is ${image.samples}, so the image must ${wordList(unmet, 'and')}`
    );
  },

  'pNext-06722'(image) {
    const own = formatInfo(image.format);
    const formats = chainedMember(image, 'VkImageFormatListCreateInfo', 'pViewFormats') ?? [];
    return formats.flatMap((format, index) => {
      const problem = own && unviewable(own, format, imageFlags(image));
      return problem ? `pViewFormats[${index}] is ${problem}` : [];
    });
  },
});
