import {
  formatInfo,
  VK_IMAGE_ASPECT_DEPTH_BIT as DEPTH,
  VK_IMAGE_ASPECT_STENCIL_BIT as STENCIL,
  VK_IMAGE_TYPE_3D,
  type VkImageCreateInfo,
  type VkImageSubresourceRange,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional, optionalSType } from '../../../common/optional.js';
import { ImageLayouts, type ImageShape } from '../../../state/image-layouts.js';
import { isOfType, type ObjectState } from '../../../state/object-state.js';
import type { ImageState } from '../../../state/resources.js';
import type { Span } from '../../../state/subresource-map.js';
import type { LayerCall } from '../../call.js';
import { imageFlags } from '../resources/images.js';

// Which images have their layouts followed, and which of their subresources a command means.
export const requires: Requires = ['vkCreateImage', 'vkCreateImageView'];

/** Any other struct may tie an image to something outside, such as external memory or a codec. */
const PLAIN_STRUCTS = [
  'VkImageFormatListCreateInfo',
  'VkImageStencilUsageCreateInfo',
  'VkImageCompressionControlEXT',
  'VkImageCreateFlags2CreateInfoKHR',
  'VkImageUsageFlags2CreateInfoKHR',
] as const;

function isFollowed(info: VkImageCreateInfo): boolean {
  const shared =
    (optional('VK_IMAGE_CREATE_ALIAS_BIT') ?? 0) | (optional('VK_IMAGE_CREATE_DISJOINT_BIT') ?? 0);
  const sliced =
    (optional('VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT') ?? 0) |
    (optional('VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT') ?? 0);
  return (
    !(imageFlags(info) & (info.imageType === VK_IMAGE_TYPE_3D ? shared | sliced : shared)) &&
    info.pNext.every(({ sType }) => PLAIN_STRUCTS.some((name) => optionalSType(name) === sType))
  );
}

function shapeOf({ format, mipLevels, arrayLayers, initialLayout }: VkImageCreateInfo): ImageShape {
  const mask = formatInfo(format)?.aspects ?? 0;
  const aspects: ImageShape['aspects'][number][] = [];
  if (mask & DEPTH) aspects.push('depth');
  if (mask & STENCIL) aspects.push('stencil');
  // The planes of an image that is not disjoint share a layout.
  if (aspects.length === 0) aspects.push('color');
  return { aspects, levels: mipLevels, layers: arrayLayers, initialLayout };
}

/** A swapchain may gain an alias at any time, so this is not kept. */
function isAliased({ parent }: ObjectState): boolean {
  return parent !== undefined && isOfType(parent, 'VkSwapchainKHR') && parent.isAliased;
}

export function layoutsOf(image: ImageState | undefined): ImageLayouts | undefined {
  const info = image?.description;
  if (!info || isAliased(image)) return undefined;
  image.layouts ??= isFollowed(info) && new ImageLayouts(image, shapeOf(info), image.createdAt);
  return image.layouts || undefined;
}

export function layoutsAt({ objects }: LayerCall, image: bigint): ImageLayouts | undefined {
  return layoutsOf(objects.only('VkImage', image));
}

/** A `VkImageSubresourceLayers`, which a package may lack. */
type Layers = Readonly<Record<'aspectMask' | 'mipLevel' | 'baseArrayLayer' | 'layerCount', number>>;

export type Subresources = VkImageSubresourceRange | Layers;

/** What lies outside the image is left out, which also gives `VK_REMAINING_*` its meaning. */
export function spansOf({ shape }: ImageLayouts, range: Subresources): Span[] {
  const { aspects, levels, layers } = shape;
  const firstLevel = 'mipLevel' in range ? range.mipLevel : range.baseMipLevel;
  const endLevel = Math.min(levels, firstLevel + ('mipLevel' in range ? 1 : range.levelCount));
  const endLayer = Math.min(layers, range.baseArrayLayer + range.layerCount);
  const spans: { start: number; end: number }[] = [];
  if (range.baseArrayLayer >= endLayer) return spans;
  for (const [index, aspect] of aspects.entries()) {
    if (aspect !== 'color' && !(range.aspectMask & (aspect === 'depth' ? DEPTH : STENCIL)))
      continue;
    for (let level = firstLevel; level < endLevel; level++) {
      const base = (index * levels + level) * layers;
      const last = spans.at(-1);
      if (last?.end === base + range.baseArrayLayer) last.end = base + endLayer;
      else spans.push({ start: base + range.baseArrayLayer, end: base + endLayer });
    }
  }
  return spans;
}

export interface Viewed {
  readonly image: ImageLayouts;
  readonly range: VkImageSubresourceRange;
  readonly spans: readonly Span[];
}

const views = new WeakMap<ObjectState, Viewed>();

export function viewedBy(view: ObjectState<'VkImageView'> | undefined): Viewed | undefined {
  if (!view?.createInfo) return undefined;
  let viewed = views.get(view);
  if (!viewed) {
    const [image, range] = [
      layoutsOf(view.referenced('VkImage')),
      view.createInfo.subresourceRange,
    ];
    if (!image) return undefined;
    views.set(view, (viewed = { image, range, spans: spansOf(image, range) }));
  }
  return isAliased(viewed.image.object) ? undefined : viewed;
}

/** The part of an attachment that is rendered to: the layers of its views, or else the first few. */
export function renderedSpans(
  { image, range }: Viewed,
  aspectMask: number,
  layers: number,
  viewMask: number,
): Span[] {
  const part = (first: number, count: number) =>
    spansOf(image, {
      ...range,
      aspectMask,
      baseArrayLayer: range.baseArrayLayer + first,
      layerCount: Math.min(count, range.layerCount - first),
    });
  if (!viewMask) return part(0, layers);
  const spans = [];
  for (let view = 0; view < 32; view++) if ((viewMask >>> view) & 1) spans.push(...part(view, 1));
  return spans;
}

/** Such as `mip level 2, layer 0 of the depth aspect of `. It is empty if the image has no other. */
export function subresourceText({ aspects, levels, layers }: ImageShape, index: number): string {
  const [level, layer] = [Math.floor(index / layers) % levels, index % layers];
  const place = levels * layers > 1 ? `mip level ${level}, layer ${layer} of ` : '';
  const aspect = aspects[Math.floor(index / (levels * layers))];
  return aspects.length > 1 ? `${place}the ${aspect} aspect of ` : place;
}
