import {
  formatInfo,
  VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
  VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
  VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT,
  VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT,
  VK_WHOLE_SIZE,
  type VkBufferViewCreateInfo as View,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { formatFeatures } from '../../compiled/answers/device.js';
import type { World } from '../../compiled/world.js';
import { propertiesOf, rulesOn, type Check } from '../entities.js';
import { bufferSize, bufferViewUsage } from './buffers.js';
import { formatName } from './images.js';

export const requires: Requires = [
  'vkCreateBufferView',
  'VkFormatFeatureFlagBits',
  'VK_WHOLE_SIZE',
];

const KINDS = {
  uniform: {
    usage: VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
    feature: VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT,
  },
  storage: {
    usage: VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
    feature: VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT,
  },
};

type Kind = keyof typeof KINDS;

function isUsedAs(kind: Kind, view: View, world: World): boolean {
  return ((bufferViewUsage(world, view) ?? 0n) & BigInt(KINDS[kind].usage)) !== 0n;
}

function tooManyTexels({ format }: View, { gpu }: World, bytes: bigint): string | false {
  const { maxTexelBufferElements: limit = Infinity } = propertiesOf(gpu, 'VkPhysicalDeviceLimits');
  const size = formatInfo(format)?.blockSize;
  const texels = size ? bytes / BigInt(size) : 0n;
  return (
    texels > limit &&
    `range covers ${texels} texels of ${formatName(format)}, but maxTexelBufferElements is ${limit}`
  );
}

function supported(kind: Kind): Check<View> {
  return (view, world) => {
    const features = view.format ? formatFeatures(world.gpu, view.format, 'buffer') : 0n;
    return (
      features !== undefined &&
      isUsedAs(kind, view, world) &&
      !(features & BigInt(KINDS[kind].feature)) &&
      `format is ${formatName(view.format)}, which the device does not support in a ${kind} texel buffer, though the view has that usage`
    );
  };
}

/** The least that the device could ask for, whichever of its limits is in force. */
function alignmentOf(kind: Kind, { format }: View, { gpu }: World): number {
  const finer =
    gpu?.properties('VkPhysicalDeviceTexelBufferAlignmentProperties') ??
    gpu?.properties('VkPhysicalDeviceTexelBufferAlignmentPropertiesEXT');
  const size = formatInfo(format)?.blockSize ?? 1;
  return Math.min(
    Number(propertiesOf(gpu, 'VkPhysicalDeviceLimits').minTexelBufferOffsetAlignment ?? 1),
    Number(finer?.[`${kind}TexelBufferOffsetAlignmentBytes`] ?? Infinity),
    // A texel of three components is aligned as one of them.
    finer?.[`${kind}TexelBufferOffsetSingleTexelAlignment`] ? size / (size % 3 ? 1 : 3) : Infinity,
  );
}

function aligned(kind: Kind): Check<View> {
  return (view, world) => {
    const alignment = isUsedAs(kind, view, world) ? alignmentOf(kind, view, world) : 1;
    return (
      Number(view.offset) % alignment > 0 && {
        path: 'offset',
        message: `offset is ${view.offset}, but must be a multiple of ${alignment} in a ${kind} texel buffer of ${formatName(view.format)}`,
      }
    );
  };
}

export default rulesOn(['VkBufferViewCreateInfo'], {
  'range-00930': (view, world) =>
    view.range !== VK_WHOLE_SIZE && tooManyTexels(view, world, view.range),
  'range-04059': (view, world) =>
    view.range === VK_WHOLE_SIZE &&
    tooManyTexels(view, world, (bufferSize(world, view.buffer) ?? 0n) - view.offset),
  'format-08778': supported('uniform'),
  'format-08779': supported('storage'),
  'buffer-02750': aligned('storage'),
  'buffer-02751': aligned('uniform'),
});
