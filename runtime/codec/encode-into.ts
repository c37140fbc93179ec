import { Arena } from './arena.js';
import { codecError, describeValue, errorWithin, mismatchError, quantity } from './codec-error.js';
import type { AnyCodec, Init } from './codec.js';
import { rawBytesOf } from './elements.js';
import { checkCodec } from './encode.js';

/**
 * A struct is put together here, then stored in one piece. So a bad member leaves the target as
 * it was, any offset will do, and mapped memory, which is often uncached, is never read.
 */
class Staging {
  private readonly arena = new Arena();
  private bytes: Uint8Array = new Uint8Array(0);

  encode(codec: AnyCodec, value: unknown, label?: number): Uint8Array {
    const { arena } = this;
    const { size } = codec;
    arena.reset();
    codec.write(arena, arena.reserve(size, codec.align), value, label);
    if (arena.used > size) {
      throw codecError(
        label ?? codec.name,
        'points to other data, which encodeInto has no place for: use encode, with a base',
      );
    }
    if (this.bytes.length !== size) this.bytes = arena.bytesAt(0, size);
    return this.bytes;
  }
}

/** Taken while in use, and dropped after an error. */
let spare: Staging | undefined;

/**
 * Writes a struct, or an array of them end to end, into memory that exists already, such as a
 * mapping. Into a `Uint8Array`, it allocates nothing. Returns the offset at which the next one
 * would go.
 */
export function encodeInto<C extends AnyCodec>(
  codec: C,
  value: Init<C> | readonly Init<C>[],
  target: ArrayBufferView | ArrayBuffer,
  offset: number | bigint = 0,
): number {
  checkCodec('encodeInto', codec);
  const bytes = target instanceof Uint8Array ? target : bytesOf(target);
  const start = typeof offset === 'bigint' ? Number(offset) : offset;
  if (!Number.isInteger(start) || start < 0) {
    throw mismatchError('encodeInto.offset', 'a number of bytes', offset);
  }
  const end = start + codec.size * (Array.isArray(value) ? value.length : 1);
  if (end > bytes.length) throw noRoomError(codec, start, end, bytes.length);
  const staging = spare ?? new Staging();
  spare = undefined;
  if (Array.isArray(value)) storeAll(staging, codec, value, bytes, start);
  else bytes.set(staging.encode(codec, value), start);
  spare = staging;
  return end;
}

function storeAll(
  staging: Staging,
  codec: AnyCodec,
  values: readonly unknown[],
  bytes: Uint8Array,
  offset: number,
): void {
  try {
    for (let index = 0; index < values.length; index++) {
      bytes.set(staging.encode(codec, values[index], index), offset + index * codec.size);
    }
  } catch (error) {
    throw errorWithin(codec.name, error);
  }
}

function bytesOf(target: ArrayBufferView | ArrayBuffer): Uint8Array {
  // No view can be made of a buffer that unmapping has detached.
  const buffer: unknown = ArrayBuffer.isView(target) ? target.buffer : target;
  if (buffer instanceof ArrayBuffer && buffer.byteLength === 0) return new Uint8Array(0);
  const bytes = rawBytesOf(target);
  if (bytes) return bytes;
  throw codecError('encodeInto', `writes to a typed array, but was given ${describeValue(target)}`);
}

function noRoomError({ name }: AnyCodec, offset: number, end: number, length: number): Error {
  const room = length > 0 ? `has ${quantity(length, 'byte')}` : 'is empty, or has been unmapped';
  const needed = `${quantity(end - offset, 'byte')} at offset ${offset}`;
  return codecError(name, `needs ${needed}, but the target ${room}`);
}
