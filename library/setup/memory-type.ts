import { describeValue } from '../../runtime/codec/codec-error.js';
import { optional } from '../common/optional.js';
import { hexText, namesOf } from '../common/wording.js';

/** As much of `VkPhysicalDeviceMemoryProperties` as is needed. */
interface MemoryProperties {
  readonly memoryTypeCount?: number;
  readonly memoryTypes: readonly { readonly propertyFlags: number }[];
}

/**
 * The index of a memory type among `memoryTypeBits` with all the `required` properties, and as many
 * of the `preferred` as any has. It throws if there is none.
 */
export function findMemoryType(
  properties: MemoryProperties,
  memoryTypeBits: number,
  required: number,
  preferred = 0,
): number {
  assertArguments(properties, { memoryTypeBits, required, preferred });
  const allowed = properties.memoryTypes
    .slice(0, properties.memoryTypeCount)
    .map(({ propertyFlags }, index) => ({ flags: propertyFlags, index }))
    .filter(({ index }) => (memoryTypeBits >>> index) & 1);
  // The sort is stable, and a driver lists the plainer and the faster of two types first.
  const [best] = allowed
    .filter(({ flags }) => (required & ~flags) === 0)
    .sort((a, b) => bitCount(b.flags & preferred) - bitCount(a.flags & preferred));
  if (best) return best.index;

  const bits = `memoryTypeBits ${hexText(memoryTypeBits >>> 0)}`;
  if (allowed.length === 0) throw new Error(`findMemoryType: ${bits} allows no memory type`);
  const types = allowed.map(({ index, flags }) => `\n  Type ${index} has ${flagsText(flags)}`);
  throw new Error(
    `findMemoryType: no type that ${bits} allows has ${flagsText(required)}${types.join('')}`,
  );
}

function assertArguments(properties: MemoryProperties, masks: Record<string, unknown>): void {
  if (!Array.isArray(properties?.memoryTypes)) {
    throw new TypeError(
      `findMemoryType: properties is ${describeValue(properties)}, but must be a VkPhysicalDeviceMemoryProperties`,
    );
  }
  for (const [name, mask] of Object.entries(masks)) {
    if (typeof mask === 'number' && (mask === mask >>> 0 || mask === (mask | 0))) continue;
    throw new TypeError(
      `findMemoryType: ${name} is ${describeValue(mask)}, but must be a mask of 32 bits`,
    );
  }
}

function bitCount(bits: number): number {
  return bits === 0 ? 0 : (bits & 1) + bitCount(bits >>> 1);
}

function flagsText(flags: number): string {
  const bits = optional('VkMemoryPropertyFlagBits');
  return bits ? namesOf(bits, flags) : hexText(flags);
}
