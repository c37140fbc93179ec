import { optional } from '../../../common/optional.js';
import type { DeviceFacts } from '../../../profile/device/facts.js';
import { hasAny } from '../../../profile/device/structs.js';
import type { Answers } from '../answer.js';

/** The features that only `VkFormatProperties3` reports. */
const WIDE_FEATURES = BigInt.asUintN(64, -1n << 31n);

function transferFeatures(): bigint {
  return BigInt(
    (optional('VK_FORMAT_FEATURE_TRANSFER_SRC_BIT') ?? 0) |
      (optional('VK_FORMAT_FEATURE_TRANSFER_DST_BIT') ?? 0),
  );
}

/** A feature that a driver is too old to report is not known to be missing. */
export function formatFeatures(
  gpu: DeviceFacts | undefined,
  format: number,
  ...uses: readonly ('linear' | 'optimal' | 'buffer')[]
): bigint | undefined {
  const features = format ? gpu?.formatFeatures(format) : undefined;
  if (!features) return undefined;
  const known = uses.reduce((all, use) => all | features[use], 0n);
  if (known === 0n || features.isWide) return known;
  const isFirstVersion = gpu && hasAny(gpu, ['VK_VERSION_1_1']) === false;
  return known | WIDE_FEATURES | (isFirstVersion ? transferFeatures() : 0n);
}

/** The flags of a memory type, and those of its heap. */
export function memoryType(gpu: DeviceFacts | undefined, index: number | undefined) {
  const { memoryTypes, memoryTypeCount, memoryHeaps } = (gpu?.properties(
    'VkPhysicalDeviceMemoryProperties',
  ) ?? {}) as {
    memoryTypeCount?: number;
    memoryTypes?: readonly { propertyFlags?: number; heapIndex?: number }[];
    memoryHeaps?: readonly { flags?: number }[];
  };
  const type =
    index !== undefined && index < (memoryTypeCount ?? Infinity) ? memoryTypes?.[index] : undefined;
  return { flags: type?.propertyFlags, heapFlags: memoryHeaps?.[type?.heapIndex ?? -1]?.flags };
}

export default {
  potentialFeatures: ({ gpu }, format: number) => formatFeatures(gpu, format, 'linear', 'optimal'),
  bufferFeatures: ({ gpu }, format: number) => formatFeatures(gpu, format, 'buffer'),
  queueFamilyCount: ({ gpu }) => gpu?.queueFamilies?.length,
  queueFamily: ({ gpu }, index: number) => gpu?.queueFamilies?.[index],
} satisfies Answers;
