import {
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_TYPE_1D,
  VK_IMAGE_TYPE_3D,
  VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
  VkImageType,
  type VkImageCopy,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import { mipExtent } from '../../compiled/answers/images.js';
import { rulesOn } from '../entities.js';
import { aspectNames, notOnePlane, planeFormat, type Image } from '../resources/images.js';
import {
  AXES,
  eachRegion,
  lacksUsage,
  layerCountOf,
  ofImages,
  readsWhatItWrites,
} from './regions.js';
import { hasStencilUsage, sharedLayout, takesRemainingLayers } from './regions.js';
import type { Images, Region, Side } from './regions.js';

export const requires: Requires = ['vkCmdCopyImage'];

const TRANSFER = { src: VK_IMAGE_USAGE_TRANSFER_SRC_BIT, dst: VK_IMAGE_USAGE_TRANSFER_DST_BIT };

function hasPlanes({ src, dst }: Images): boolean {
  return src.texels.planes.length + dst.texels.planes.length > 0;
}

function isColor({ texels }: Image): boolean {
  return texels.aspects === VK_IMAGE_ASPECT_COLOR_BIT;
}

function unequalAspects({ srcSubresource: src, dstSubresource: dst }: Region): string | false {
  return (
    src.aspectMask !== dst.aspectMask &&
    `copies ${aspectNames(src.aspectMask)} to ${aspectNames(dst.aspectMask)}, but the two must be the same`
  );
}

function unevenLayers(
  { srcSubresource, dstSubresource }: Region,
  { src, dst }: Images,
): string | false {
  const [read, written] = [layerCountOf(srcSubresource, src), layerCountOf(dstSubresource, dst)];
  return (
    src.imageType === dst.imageType &&
    read !== written &&
    `has a layer count of ${read} in srcImage and of ${written} in dstImage, but they must be the same`
  );
}

/** `extent` counts the source's texels. Between block sizes, a block of one is a block of the other. */
function fitsDestination(index: 0 | 1 | 2) {
  const [axis, side] = AXES[index];
  return eachRegion<VkImageCopy>(({ dstOffset, dstSubresource, extent }, { src, dst }) => {
    if (axis === 'z' && dst.imageType !== VK_IMAGE_TYPE_3D) return false;
    const [from, to] = [src.texels.blockExtent[index], dst.texels.blockExtent[index]];
    // The last block may hang over the edge, so only its first texel has to fit.
    const least = from === to ? extent[side] : (Math.ceil(extent[side] / from) - 1) * to + 1;
    const [start, size] = [
      dstOffset[axis],
      mipExtent(dst, dstSubresource.mipLevel, dstSubresource.aspectMask)[side],
    ];
    return (
      (start < 0 || start + least > size) &&
      `has a dstOffset.${axis} of ${start} and an extent.${side} of ${extent[side]}, but must stay within 0 and ${size}, the ${side} of mip level ${dstSubresource.mipLevel} of dstImage`
    );
  });
}

/** `of` is the usage that must allow the copy: the image's own, or that which its stencil was given. */
function transferable(side: Side, of: 'image' | 'stencil') {
  return eachRegion((region, images) => {
    const image = images[side];
    const { aspectMask } = region[`${side}Subresource`];
    const stencil = hasStencilUsage(image) ? VK_IMAGE_ASPECT_STENCIL_BIT : 0;
    const aspects = aspectMask & (of === 'stencil' ? stencil : ~stencil);
    return (
      aspects !== 0 &&
      lacksUsage(image, aspects, TRANSFER[side]) &&
      `needs ${side}Image to have been created with VK_IMAGE_USAGE_TRANSFER_${side.toUpperCase()}_BIT in its ${of === 'stencil' ? 'stencilUsage' : 'usage'}`
    );
  });
}

function onePlane(side: Side) {
  return eachRegion((region, images) =>
    notOnePlane(images[side].texels, region[`${side}Subresource`].aspectMask),
  );
}

export default rulesOn(['vkCmdCopyImage', 'VkCopyImageInfo2'], {
  'aspect-06662': transferable('src', 'image'),
  'aspect-06663': transferable('dst', 'image'),
  'aspect-06664': transferable('src', 'stencil'),
  'aspect-06665': transferable('dst', 'stencil'),
  'dstOffset-00150': fitsDestination(0),
  'dstOffset-00151': fitsDestination(1),
  'dstOffset-00153': fitsDestination(2),
  'srcImage-08713': onePlane('src'),
  'dstImage-08714': onePlane('dst'),
  'srcImage-09460': sharedLayout,

  'pRegions-00124': readsWhatItWrites<VkImageCopy>((region, side, [axis, size]) => {
    const start = region[`${side}Offset`][axis];
    return [start, start + region.extent[size]];
  }),

  'srcImage-00136': ofImages(
    ({ src, dst }) =>
      src.samples !== dst.samples &&
      `srcImage has a sample count of ${src.samples} and dstImage of ${dst.samples}, but a copy needs them equal, unlike vkCmdResolveImage`,
  ),

  'srcImage-01548': ofImages((images) => {
    const [src, dst] = [images.src.texels, images.dst.texels];
    // Between depth and colour, it is the aspects that have to agree.
    if (hasPlanes(images) || isColor(images.src) !== isColor(images.dst)) return false;
    return isColor(images.src)
      ? src.blockSize !== dst.blockSize &&
          `srcImage is ${src.name} and dstImage is ${dst.name}, whose blocks have ${src.blockSize} and ${dst.blockSize} bytes, but a copy needs them equal, unlike vkCmdBlitImage`
      : src !== dst &&
          `srcImage is ${src.name} and dstImage is ${dst.name}, but depth and stencil formats must be the same`;
  }),

  'None-01549': eachRegion((region, images) => {
    const formatOf = (side: Side) => {
      const { texels } = images[side];
      return texels.planes.length > 0
        ? planeFormat(texels, region[`${side}Subresource`].aspectMask)
        : texels;
    };
    const [src, dst] = [formatOf('src'), formatOf('dst')];
    return (
      hasPlanes(images) &&
      src &&
      dst &&
      src.blockSize !== dst.blockSize &&
      `copies texels of ${src.name} to those of ${dst.name}, but a plane needs a format of its own size`
    );
  }),

  'srcImage-01551': eachRegion((region, images, world) => {
    const problem =
      !hasPlanes(images) && world.hasFeature('maintenance8') === false && unequalAspects(region);
    return problem && `${problem} without the maintenance8 feature`;
  }),

  'pRegions-12201': eachRegion(
    (region, { src, dst }) => !isColor(src) && !isColor(dst) && unequalAspects(region),
  ),

  'srcImage-07743': ofImages(
    ({ src, dst }, _, world) =>
      (src.imageType === VK_IMAGE_TYPE_1D) !== (dst.imageType === VK_IMAGE_TYPE_1D) &&
      world.hasFeature('maintenance5') === false &&
      `srcImage is of ${nameOf(VkImageType, src.imageType)} and dstImage of ${nameOf(VkImageType, dst.imageType)}, which needs the maintenance5 feature, but that is not enabled`,
  ),

  'srcImage-08793': eachRegion(
    (region, images) => !takesRemainingLayers(region) && unevenLayers(region, images),
  ),
  'srcImage-08794': eachRegion(
    (region, images) =>
      takesRemainingLayers(region) &&
      region.srcSubresource.layerCount !== region.dstSubresource.layerCount &&
      unevenLayers(region, images),
  ),
});
