import type { Arena } from './arena.js';
import { checkHolds, writeArray, writeElements } from './arrays.js';
import type { Label } from './codec-error.js';
import type { ElementCodec } from './codec.js';
import { rawBytesOf, UINT8 } from './elements.js';
import { writeAddress } from './pointers.js';

/** Allocates zeroed bytes whose address, and not only their offset, is a multiple of `align`. */
export function allocAtAlignedAddress(arena: Arena, size: number, align: number): number {
  const paddingAt = (at: number) => Number(-arena.addressOf(at) & BigInt(align - 1));
  const padding = paddingAt(arena.used);
  const at = arena.alloc(padding + size, 1) + padding;
  if (paddingAt(at) === 0) return at;
  // The arena grew into a buffer that is aligned otherwise, and may do so again.
  const roomy = arena.alloc(size + align - 1, 1);
  return roomy + paddingAt(roomy);
}

/** Writes a pointer to `count` bytes, which get an address that is a multiple of `align`. */
export function writeAlignedBytes(
  arena: Arena,
  view: DataView,
  slot: number,
  values: unknown,
  count: number,
  align: number,
  label: Label,
): void {
  if (typeof values === 'bigint' || count === 0) {
    return writeArray(arena, view, slot, values, count, UINT8, label);
  }
  checkHolds(values, count, UINT8, label);
  const at = allocAtAlignedAddress(arena, count, align);
  writeAddress(view, slot, arena.addressOf(at), label);
  writeElements(arena, at, values, count, UINT8, label);
}

/** The address of a copy of some bytes. Any other value is left for the address check. */
export function addressOfCopy(arena: Arena, value: unknown): unknown {
  const bytes = rawBytesOf(value);
  if (!bytes) return value;
  // The bytes may hold any struct, and none needs more than a 64-bit member does.
  const at = allocAtAlignedAddress(arena, bytes.length, BigUint64Array.BYTES_PER_ELEMENT);
  arena.bytesAt(at, bytes.length).set(bytes);
  return arena.addressOf(at);
}

/** The same as an element, for a struct that is described. */
export function addressOrBytes<T>(address: ElementCodec<T>): ElementCodec<T> {
  return {
    size: address.size,
    align: address.align,
    write: (arena, at, value, label) =>
      address.write(arena, at, addressOfCopy(arena, value), label),
    read: (arena, at, label) => address.read(arena, at, label),
  };
}
