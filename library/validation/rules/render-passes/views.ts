import {
  formatInfo,
  VK_IMAGE_VIEW_TYPE_3D,
  VkImageUsageFlagBits,
  type VkFormat,
  type VkRect2D,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import { namesOf } from '../../../common/wording.js';
import { viewLayers, viewLevels, viewUsage } from '../../compiled/answers/image-views.js';
import { mipExtent } from '../../compiled/answers/images.js';
import type { World } from '../../compiled/world.js';

// Image views as attachments.

export const requires: Requires = ['vkCreateImageView', 'VkImageUsageFlagBits', 'VkRect2D'];

/** What is known of one, or of what an imageless framebuffer expects. */
export interface View {
  readonly path: string;
  readonly format?: VkFormat;
  readonly samples?: number;
  readonly usage?: bigint;
  readonly width?: number;
  readonly height?: number;
  readonly layers?: number;
  readonly levels?: number;
}

export type Side = 'width' | 'height';

export function viewAt(world: World, path: string, handle: bigint): View {
  const view = world.object('VkImageView', handle)?.createInfo;
  if (!view) return { path };
  const image = world.object('VkImage', view.image)?.description;
  const { baseMipLevel, aspectMask } = view.subresourceRange;
  // A view of the blocks of a compressed image, or of an external format, has a size of its own.
  const isInTexels = image && formatInfo(image.format)?.blockExtent[0] === 1;
  const extent = isInTexels ? mipExtent(image, baseMipLevel, aspectMask) : undefined;
  // An attachment has all of its format's aspects, whichever the view names.
  const hasTwoUsages = image?.pNext.some((link) => 'stencilUsage' in link);
  return {
    path,
    format: view.format,
    samples: image?.samples,
    usage: hasTwoUsages ? undefined : viewUsage(world, view),
    width: extent?.width,
    height: extent?.height,
    layers: view.viewType === VK_IMAGE_VIEW_TYPE_3D ? undefined : viewLayers(world, view),
    levels: viewLevels(world, view),
  };
}

/** Names the `wanted` usages if the view is known to have none of them. */
export function missingUsage({ usage }: View, wanted: number): string | false {
  return (
    usage !== undefined &&
    !(usage & BigInt(wanted)) &&
    namesOf(VkImageUsageFlagBits, wanted).replace(' | ', ' or ')
  );
}

export function oneLevel({ levels = 1 }: View): string | false {
  return levels > 1 && `has ${levels} mip levels, but an attachment must have 1`;
}

export function layersText(layers: number): string {
  return `${layers} layer${layers === 1 ? '' : 's'}`;
}

/** A view mask needs a layer for its highest view. */
export function layersFor(viewMask: number): number {
  return 32 - Math.clz32(viewMask);
}

/** Where the render area ends, unless each device of a group has its own. */
export function areaEnd(
  info: ChainHead & { renderArea: VkRect2D },
  side: Side,
): number | undefined {
  if (chainedMember(info, 'VkDeviceGroupRenderPassBeginInfo', 'deviceRenderAreaCount'))
    return undefined;
  const { offset, extent } = info.renderArea;
  return (side === 'width' ? offset.x : offset.y) + extent[side];
}
