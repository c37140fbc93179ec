import {
  formatInfo,
  VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_ASPECT_DEPTH_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VkFormat,
  VkFormatFeatureFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf, namesOf } from '../../../common/wording.js';
import { formatFeatures } from '../../compiled/answers/device.js';
import type { World } from '../../compiled/world.js';
import { lacksExtension, lacksFeature } from './subjects.js';

// What rules on attachments ask of formats and sample counts.

export const requires: Requires = ['VkFormat', 'VkFormatFeatureFlagBits', 'VkImageAspectFlagBits'];

export function formatText(format: number): string {
  return nameOf(VkFormat, format);
}

export function samplesText(samples: number): string {
  return `${samples} sample${samples === 1 ? '' : 's'}`;
}

export function hasDepth(format: VkFormat): boolean {
  return ((formatInfo(format)?.aspects ?? 0) & VK_IMAGE_ASPECT_DEPTH_BIT) !== 0;
}

export function hasStencil(format: VkFormat): boolean {
  return ((formatInfo(format)?.aspects ?? 0) & VK_IMAGE_ASPECT_STENCIL_BIT) !== 0;
}

/** Says so if the format is known to have none of the `wanted` features in either tiling. */
export function unsupported(world: World, format: VkFormat, wanted: number): string | false {
  const features = formatFeatures(world.gpu, format, 'linear', 'optimal');
  if (features === undefined || features & BigInt(wanted)) return false;
  // An extension reports linear color attachments by a bit of its own.
  if (wanted & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT && world.hasFeature('linearColorAttachment'))
    return false;
  const names = namesOf(VkFormatFeatureFlagBits, wanted).replace(' | ', ' or ');
  return `${formatText(format)}, but needs a format for which the physical device has ${names}`;
}

/** Whether the device is known to have nothing that lets color and depth differ in their samples. */
export function cannotMixSamples(world: World): boolean {
  return (
    lacksExtension(world, 'VK_AMD_mixed_attachment_samples') &&
    lacksExtension(world, 'VK_NV_framebuffer_mixed_samples') &&
    lacksFeature(world, 'multisampledRenderToSingleSampled')
  );
}
