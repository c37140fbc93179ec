import { codecError, mismatchError, quantity } from '../../codec/codec-error.js';
import type { AnyCodec, Decoded } from '../../codec/codec.js';
import { rawBytesOf } from '../../codec/elements.js';
import { CopyingArena } from '../driver-arena.js';
import type { Driver } from '../driver.js';

/** Memory that a driver can reach. The address is valid for as long as `bytes` is alive. */
export interface HostMemory {
  readonly bytes: Uint8Array;
  readonly address: bigint;
}

/** Allocates zeroed memory whose address is a multiple of `alignment`. */
export function allocateHostMemory(
  { memory }: Driver,
  size: number | bigint,
  alignment: number | bigint = 16,
): HostMemory {
  const [length, align] = [asCount(size, 'size'), asCount(alignment, 'alignment')];
  if (!Number.isInteger(Math.log2(align))) {
    throw mismatchError('alignment', 'a power of two', alignment);
  }
  const buffer = new ArrayBuffer(length + align);
  const base = memory.addressOf(buffer);
  const padding = -base & BigInt(align - 1);
  return { bytes: new Uint8Array(buffer, Number(padding), length), address: base + padding };
}

/** As `decode`, for a struct that a driver filled in, whose pointers lead to the driver's memory. */
export function decodeFromDriver<C extends AnyCodec>(
  { memory }: Driver,
  codec: C,
  bytes: ArrayBufferView | ArrayBuffer,
): Decoded<C> {
  const raw = rawBytesOf(bytes);
  if (!raw) throw mismatchError('bytes', 'a typed array', bytes);
  if (raw.length < codec.size) {
    const has = quantity(raw.length, 'byte');
    throw codecError('bytes', `has ${has}, but a ${codec.name} needs ${codec.size}`);
  }
  const arena = new CopyingArena(memory);
  const at = arena.alloc(codec.size);
  arena.bytesAt(at, codec.size).set(raw.subarray(0, codec.size));
  return codec.read(arena, at) as Decoded<C>;
}

function asCount(value: unknown, label: string): number {
  const count = typeof value === 'bigint' ? Number(value) : value;
  if (typeof count === 'number' && Number.isSafeInteger(count) && count >= 0) return count;
  throw mismatchError(label, 'a number of bytes', value);
}
