import {
  VK_IMAGE_ASPECT_DEPTH_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  type FormatInfo,
  type VkBufferImageCopy,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { mipExtent } from '../../compiled/answers/images.js';
import type { World } from '../../compiled/world.js';
import { combine } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { bufferSize } from '../resources/buffers.js';
import { imageOf, notOnePlane, planeFormat, type Image } from '../resources/images.js';
import { inRegions, layerCountOf, type Problem } from './regions.js';

export const requires: Requires = ['vkCmdCopyBufferToImage', 'vkCmdCopyImageToBuffer'];

type Region = VkBufferImageCopy & { readonly pNext?: readonly unknown[] };

type Copy = { readonly pRegions: readonly Region[] } & (
  | { readonly srcBuffer: bigint; readonly dstImage: bigint }
  | { readonly srcImage: bigint; readonly dstBuffer: bigint }
);

/** A region with a chain is left alone, as that may rotate it. */
function eachRegion(
  check: (region: Region, image: Image, copy: Copy, world: World) => Problem,
): Check<Copy> {
  return (copy, world) => {
    const image = imageOf(world, 'dstImage' in copy ? copy.dstImage : copy.srcImage);
    return (
      image &&
      inRegions(
        copy.pRegions,
        (region) => !region.pNext?.length && check(region, image, copy, world),
      )
    );
  };
}

/** The bytes that one block of an aspect takes in a buffer. */
function bytesPerBlock(texels: FormatInfo, aspectMask: number): number | undefined {
  if (texels.planes.length > 0) return planeFormat(texels, aspectMask)?.blockSize;
  if (aspectMask & ~texels.aspects) return undefined;
  if (aspectMask === VK_IMAGE_ASPECT_STENCIL_BIT) return 1;
  if (aspectMask !== VK_IMAGE_ASPECT_DEPTH_BIT)
    return aspectMask & VK_IMAGE_ASPECT_DEPTH_BIT ? undefined : texels.blockSize;
  return texels.components.find(({ name }) => name === 'D')?.bits === 16 ? 2 : 4;
}

/** From the region's first byte to its last. The last row and slice are not padded. */
function bytesOf(region: Region, image: Image): number {
  const { bufferRowLength, bufferImageHeight, imageExtent, imageSubresource } = region;
  const { width, height, depth } = imageExtent;
  const [across, down, deep] = image.texels.blockExtent;
  const row = Math.ceil((bufferRowLength || width) / across);
  const slice = row * Math.ceil((bufferImageHeight || height) / down);
  const slices = Math.ceil(depth / deep) * layerCountOf(imageSubresource, image);
  if (width * height * slices <= 0) return 0;
  const blocks =
    (slices - 1) * slice + (Math.ceil(height / down) - 1) * row + Math.ceil(width / across);
  return blocks * (bytesPerBlock(image.texels, imageSubresource.aspectMask) ?? 0);
}

const fitsBuffer = eachRegion((region, image, copy, world) => {
  const [name, buffer] =
    'srcBuffer' in copy ? ['srcBuffer', copy.srcBuffer] : ['dstBuffer', copy.dstBuffer];
  const [size, bytes] = [bufferSize(world, buffer), BigInt(bytesOf(region, image))];
  return (
    size !== undefined &&
    bytes > 0n &&
    region.bufferOffset + bytes > size &&
    `takes ${bytes} bytes of ${image.texels.name} from offset ${region.bufferOffset}, so ${name} must have ${region.bufferOffset + bytes}, but it has ${size}`
  );
});

const onePlane = eachRegion(({ imageSubresource }, { texels }) =>
  notOnePlane(texels, imageSubresource.aspectMask),
);

const alignedToPlane = eachRegion(({ bufferOffset, imageSubresource }, { texels }) => {
  const size = planeFormat(texels, imageSubresource.aspectMask)?.blockSize ?? 1;
  return (
    bufferOffset % BigInt(size) !== 0n &&
    `has a bufferOffset of ${bufferOffset}, which must be a multiple of ${size}, the size of a texel of that plane`
  );
});

const wholeBlocks = eachRegion(
  ({ imageOffset, imageExtent: { width }, imageSubresource }, image) => {
    const [block] = image.texels.blockExtent;
    const edge = mipExtent(image, imageSubresource.mipLevel, imageSubresource.aspectMask).width;
    return (
      width % block !== 0 &&
      imageOffset.x + width !== edge &&
      `has a width of ${width}, which must be a multiple of ${block}, the width of a block of ${image.texels.name}, or reach the edge at ${edge}`
    );
  },
);

export default combine(
  rulesOn(['vkCmdCopyBufferToImage', 'VkCopyBufferToImageInfo2'], {
    'pRegions-00171': fitsBuffer,
    'dstImage-07981': onePlane,
    'dstImage-00207': wholeBlocks,
    'dstImage-07976': alignedToPlane,
  }),
  rulesOn(['vkCmdCopyImageToBuffer', 'VkCopyImageToBufferInfo2'], {
    'pRegions-00183': fitsBuffer,
    'srcImage-07981': onePlane,
    'srcImage-00207': wholeBlocks,
    'srcImage-07976': alignedToPlane,
  }),
);
