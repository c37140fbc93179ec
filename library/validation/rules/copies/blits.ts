import {
  VK_IMAGE_ASPECT_COLOR_BIT,
  VK_IMAGE_TYPE_1D,
  VK_IMAGE_TYPE_3D,
  VkImageType,
  type VkImageBlit,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import formats from '../../compiled/answers/formats.js';
import { mipExtent } from '../../compiled/answers/images.js';
import { combine } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { aspectNames } from '../resources/images.js';
import type { Span } from '../spans.js';
import { AXES, eachRegion, ofImages, readsWhatItWrites, sharedLayout } from './regions.js';
import { unequalLayerCounts, type Axis, type Side } from './regions.js';

export const requires: Requires = ['vkCmdBlitImage'];

const [X, Y, Z] = AXES;

/** In the order given, which is backwards for a blit that flips. */
function cornersOf(region: VkImageBlit, side: Side, [axis]: Axis): Span {
  const [first = 0, second = 0] = region[`${side}Offsets`].map((offset) => offset[axis]);
  return [first, second];
}

function inBounds(side: Side, axis: Axis) {
  return eachRegion<VkImageBlit>((region, images) => {
    const { mipLevel, aspectMask } = region[`${side}Subresource`];
    const size = mipExtent(images[side], mipLevel, aspectMask)[axis[1]];
    const corners = cornersOf(region, side, axis);
    return (
      corners.some((at) => at < 0 || at > size) &&
      `has ${side}Offsets with ${axis[0]} from ${corners.join(' to ')}, but both must be within 0 and ${size}, the ${axis[1]} of mip level ${mipLevel} of ${side}Image`
    );
  });
}

/** Along an axis that the image does not have, a region goes from 0 to 1. */
function flat(side: Side, axis: Axis) {
  return eachRegion<VkImageBlit>((region, images) => {
    const { imageType } = images[side];
    const [first, second] = cornersOf(region, side, axis);
    return (
      (axis === Y ? imageType === VK_IMAGE_TYPE_1D : imageType !== VK_IMAGE_TYPE_3D) &&
      (first !== 0 || second !== 1) &&
      `has ${side}Offsets with ${axis[0]} from ${first} to ${second}, but that must go from 0 to 1 in an image of ${nameOf(VkImageType, imageType)}`
    );
  });
}

function bothOrNeither(kind: 'signed' | 'unsigned') {
  const isOfKind = formats[`${kind}IntegerFormat`];
  return ofImages(
    ({ src, dst }, _, world) =>
      isOfKind(world, src.format) !== isOfKind(world, dst.format) &&
      `srcImage is ${src.texels.name} and dstImage is ${dst.texels.name}, but if one holds ${kind} integers then both must`,
  );
}

export default combine(
  rulesOn(['vkCmdBlitImage', 'VkBlitImageInfo2'], {
    'srcOffset-00243': inBounds('src', X),
    'srcOffset-00244': inBounds('src', Y),
    'srcOffset-00246': inBounds('src', Z),
    'dstOffset-00248': inBounds('dst', X),
    'dstOffset-00249': inBounds('dst', Y),
    'dstOffset-00251': inBounds('dst', Z),
    'srcImage-00245': flat('src', Y),
    'srcImage-00247': flat('src', Z),
    'dstImage-00250': flat('dst', Y),
    'dstImage-00252': flat('dst', Z),
    'srcImage-00229': bothOrNeither('signed'),
    'srcImage-00230': bothOrNeither('unsigned'),
    'srcImage-09459': sharedLayout,

    'pRegions-00217': readsWhatItWrites<VkImageBlit>((region, side, axis) => {
      const corners = cornersOf(region, side, axis);
      return [Math.min(...corners), Math.max(...corners)];
    }),

    'srcImage-00231': ofImages(
      ({ src: { texels: src }, dst: { texels: dst } }) =>
        (src.aspects | dst.aspects) !== VK_IMAGE_ASPECT_COLOR_BIT &&
        src !== dst &&
        `srcImage is ${src.name} and dstImage is ${dst.name}, but a blit of depth or stencil needs the same format in both`,
    ),
  }),

  rulesOn(['VkImageBlit', 'VkImageBlit2'], {
    'aspectMask-00238': ({ srcSubresource: src, dstSubresource: dst }) =>
      src.aspectMask !== dst.aspectMask &&
      `srcSubresource has the aspectMask ${aspectNames(src.aspectMask)} and dstSubresource has ${aspectNames(dst.aspectMask)}, but they must be the same`,

    // With that feature, the layers of one image may be the slices of the other.
    'layerCount-08800': (region, world) =>
      world.hasFeature('maintenance8') === false && unequalLayerCounts(region),
  }),
);
