import { Arena } from './arena.js';
import { mismatchError } from './codec-error.js';
import type { AnyCodec, Decoded, Init } from './codec.js';
import { rawBytesOf } from './elements.js';

export interface CodecOptions {
  /** The address of byte 0, which pointers are relative to. The default is 0. */
  readonly base?: bigint | number;
}

/** The struct, then all that it points to. */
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
  if (!raw) throw mismatchError(codec.name, 'a Uint8Array to decode', bytes);
  const arena = Arena.over(raw, base);
  // Pointers may share data, but not so often that a few bad bytes decode to gigabytes.
  arena.budget = 16 * raw.length + 2 ** 20;
  return codec.read(arena, 0) as Decoded<C>;
}

function checkCodec(caller: string, codec: Partial<AnyCodec> | undefined): void {
  if (typeof codec?.write === 'function') return;
  throw mismatchError(caller, 'the codec of a struct first, such as VkExtent2D', codec);
}
