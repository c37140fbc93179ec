import {
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_LAYOUT_GENERAL,
  VK_REMAINING_ARRAY_LAYERS,
  VkImageLayout,
  type VkImageSubresourceLayers as Layers,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import { usagesOf } from '../../compiled/answers/images.js';
import type { World } from '../../compiled/world.js';
import { eachOf, type Finding, type Verdict } from '../../rule.js';
import type { Check } from '../entities.js';
import { imageOf, type Image } from '../resources/images.js';
import { overlap, type Span } from '../spans.js';

// What copies, blits and resolves between two images have in common.
export const requires: Requires = ['vkCmdCopyImage', 'VK_REMAINING_ARRAY_LAYERS'];

export type Side = 'src' | 'dst';
export type Problem = string | false | undefined;
export type Images = Readonly<Record<Side, Image>>;

export interface Region {
  readonly srcSubresource: Layers;
  readonly dstSubresource: Layers;
}

export interface Transfer<R extends Region = Region> {
  readonly srcImage: bigint;
  readonly dstImage: bigint;
  readonly srcImageLayout: VkImageLayout;
  readonly dstImageLayout: VkImageLayout;
  readonly pRegions: readonly R[];
}

export const AXES = [
  ['x', 'width'],
  ['y', 'height'],
  ['z', 'depth'],
] as const;

export type Axis = (typeof AXES)[number];

/** The check gives the rest of a sentence about the region. */
export function inRegions<R>(regions: readonly R[], check: (region: R) => Problem): Finding[] {
  return eachOf('pRegions', regions, (region, name) => {
    const problem = check(region);
    return problem && `${name} ${problem}`;
  });
}

export function ofImages<T extends Transfer>(
  check: (images: Images, transfer: T, world: World) => Verdict,
): Check<T> {
  return (transfer, world) => {
    const [src, dst] = [imageOf(world, transfer.srcImage), imageOf(world, transfer.dstImage)];
    return src && dst && check({ src, dst }, transfer, world);
  };
}

export function eachRegion<R extends Region = Region>(
  check: (region: R, images: Images, world: World) => Problem,
): NoInfer<Check<Transfer<R>>> {
  return ofImages<Transfer<R>>((images, { pRegions }, world) =>
    inRegions(pRegions, (region) => check(region, images, world)),
  );
}

export function layerCountOf({ baseArrayLayer, layerCount }: Layers, image: Image): number {
  return layerCount === VK_REMAINING_ARRAY_LAYERS ? image.arrayLayers - baseArrayLayer : layerCount;
}

export function takesRemainingLayers({ srcSubresource, dstSubresource }: Region): boolean {
  return [srcSubresource, dstSubresource].some(
    (one) => one.layerCount === VK_REMAINING_ARRAY_LAYERS,
  );
}

export function unequalLayerCounts(region: Region): string | false {
  const [src, dst] = [region.srcSubresource.layerCount, region.dstSubresource.layerCount];
  return (
    src !== dst &&
    !takesRemainingLayers(region) &&
    `srcSubresource has a layerCount of ${src} and dstSubresource of ${dst}, but they must be the same`
  );
}

function shareLayers(a: Layers, b: Layers, image: Image): boolean {
  const span = (one: Layers): Span => [
    one.baseArrayLayer,
    one.baseArrayLayer + layerCountOf(one, image),
  ];
  return (
    a.mipLevel === b.mipLevel && (a.aspectMask & b.aspectMask) !== 0 && overlap(span(a), span(b))
  );
}

/** Within one image, no texel may be both read and written. */
export function readsWhatItWrites<R extends Region>(
  spanOf: (region: R, side: Side, axis: Axis) => Span,
): Check<Transfer<R>> {
  return ofImages(
    ({ src }, { srcImage, dstImage, pRegions }) =>
      srcImage === dstImage &&
      inRegions(pRegions, (read) => {
        const index = pRegions.findIndex(
          (written) =>
            shareLayers(read.srcSubresource, written.dstSubresource, src) &&
            AXES.every((axis) => overlap(spanOf(read, 'src', axis), spanOf(written, 'dst', axis))),
        );
        return (
          index >= 0 &&
          `reads texels that pRegions[${index}] writes, but within one image the two must not overlap`
        );
      }),
  );
}

/** A subresource that is both read and written can be in only one layout. */
export const sharedLayout: Check<Transfer> = ofImages(({ src }, transfer) => {
  const { srcImage, dstImage, pRegions } = transfer;
  if (
    srcImage !== dstImage ||
    !pRegions.some((one) => shareLayers(one.srcSubresource, one.dstSubresource, src))
  )
    return false;
  const allowed = [VK_IMAGE_LAYOUT_GENERAL, optional('VK_IMAGE_LAYOUT_SHARED_PRESENT_KHR')];
  return (['srcImageLayout', 'dstImageLayout'] as const)
    .filter((path) => !allowed.some((layout) => layout === transfer[path]))
    .map((path) => ({
      path,
      message: `${path} is ${nameOf(VkImageLayout, transfer[path])}, but must be VK_IMAGE_LAYOUT_GENERAL, as a region reads and writes the same mip level and layer of one image`,
    }));
});

export function hasStencilUsage(image: Image): boolean {
  return image.pNext.some((link) => 'stencilUsage' in link);
}

export function lacksUsage(image: Image, aspectMask: number, usage: number): boolean {
  const usages = usagesOf(image);
  return !(
    (aspectMask === VK_IMAGE_ASPECT_STENCIL_BIT ? usages.ofStencil : usages.usage) & BigInt(usage)
  );
}
