import type { Chunk } from './chunk.js';

// The arrays that a frame passes, written with no call for each element. Anything unusual gives
// false, and is then written one element at a time, which also finds what is wrong with it.

export function tryWriteUint32s(
  { words }: Chunk,
  at: number,
  values: unknown,
  count: number,
): boolean {
  if (!Array.isArray(values))
    return values instanceof Uint32Array && tryCopy(words, at >> 2, values, count);
  for (let index = 0; index < count; index++) {
    const value: unknown = values[index];
    if (typeof value !== 'number' || value >>> 0 !== value) return false;
    words[(at >> 2) + index] = value;
  }
  return true;
}

export function tryWriteUint64s(
  { words, longs }: Chunk,
  at: number,
  values: unknown,
  count: number,
): boolean {
  // As in a struct on i386.
  if (at & 7) return false;
  if (!Array.isArray(values))
    return values instanceof BigUint64Array && tryCopy(longs, at >> 3, values, count);
  for (let index = 0; index < count; index++, at += 8) {
    const value: unknown = values[index];
    if (typeof value === 'bigint' && BigInt.asUintN(64, value) === value) {
      longs[at >> 3] = value;
    } else if (typeof value === 'number' && value >>> 0 === value) {
      words[at >> 2] = value;
      words[(at >> 2) + 1] = 0;
    } else {
      return false;
    }
  }
  return true;
}

export function tryWriteFloat32s(
  { floats }: Chunk,
  at: number,
  values: unknown,
  count: number,
): boolean {
  if (!Array.isArray(values))
    return values instanceof Float32Array && tryCopy(floats, at >> 2, values, count);
  for (let index = 0; index < count; index++) {
    const value: unknown = values[index];
    if (typeof value !== 'number' || !(Math.abs(value) < 1e38)) return false;
    floats[(at >> 2) + index] = value;
  }
  return true;
}

/** Push constants, mostly. A view of their bytes would cost more to make than they do to copy. */
export function tryWriteBytes(chunk: Chunk, at: number, values: unknown, count: number): boolean {
  if (values instanceof Float32Array)
    return !(at & 3) && tryCopy(chunk.floats, at >> 2, values, count / 4);
  if (values instanceof Uint8Array) return tryCopy(chunk.bytes, at, values, count);
  const isWords = values instanceof Uint32Array || values instanceof Int32Array;
  return isWords && !(at & 3) && tryCopy(chunk.words, at >> 2, values, count / 4);
}

function tryCopy<T>(
  target: { set(values: ArrayLike<T>, index: number): void },
  index: number,
  values: ArrayLike<T>,
  count: number,
): boolean {
  if (values.length !== count) return false;
  target.set(values, index);
  return true;
}
