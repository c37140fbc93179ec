import { Arena } from './arena.js';
import { codecError, describeValue } from './codec-error.js';
import type { AnyCodec, Decoded, Init } from './codec.js';
import { rawBytesOf } from './elements.js';

export interface CodecOptions {
  /** The address of byte 0, which pointers are relative to. The default is 0. */
  readonly base?: bigint | number;
}

/** Returns the bytes of the struct, followed by everything that it points to. */
export function encode<C extends AnyCodec>(
  codec: C,
  value: Init<C>,
  { base }: CodecOptions = {},
): Uint8Array {
  checkCodec('encode', codec);
  const arena = new Arena({ base, capacity: codec.size });
  codec.write(arena, arena.reserve(codec.size, codec.align), value);
  return arena.toBytes();
}

/** Reads the struct at byte 0. Whatever it points to must lie in the same bytes. */
export function decode<C extends AnyCodec>(
  codec: C,
  bytes: ArrayBufferView | ArrayBuffer,
  { base }: CodecOptions = {},
): Decoded<C> {
  checkCodec('decode', codec);
  const raw = rawBytesOf(bytes);
  if (!raw) {
    throw codecError(
      codec.name,
      `cannot be decoded from ${describeValue(bytes)}: pass a Uint8Array`,
    );
  }
  const arena = Arena.over(raw, base);
  // Pointers may share data, but not so often that a few bad bytes decode to gigabytes.
  arena.decodeBudget = 16 * raw.length + 2 ** 20;
  return codec.read(arena, 0) as Decoded<C>;
}

export function checkCodec(caller: string, codec: Partial<AnyCodec> | undefined): void {
  if (typeof codec?.write === 'function') return;
  throw codecError(
    caller,
    `takes the codec of a struct first, such as VkExtent2D, but was given ${describeValue(codec)}`,
  );
}
