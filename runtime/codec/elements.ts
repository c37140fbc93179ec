import { tryWriteBytes, tryWriteFloat32s, tryWriteUint32s, tryWriteUint64s } from './bulk.js';
import { codecError, type Label } from './codec-error.js';
import type { ElementCodec } from './codec.js';
import { asBool32, asFlags32, asFloat32, asFloat64, asInt16, asInt32, asInt64 } from './scalars.js';
import { asInt8, asUint16, asUint32, asUint64, asUint8, asWord32 } from './scalars.js';

// Scalars as array elements. They are written out, not made by a factory, so that each has its own
// machine code and a bundler can drop the unused ones.

/** The bytes of a buffer, or of a view of any kind. */
export function rawBytesOf(values: unknown): Uint8Array | undefined {
  if (values instanceof ArrayBuffer) return new Uint8Array(values);
  if (!ArrayBuffer.isView(values)) return undefined;
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Bytes. A typed array of any kind is taken as its bytes. */
export const UINT8: ElementCodec<number> = {
  size: 1,
  align: 1,
  write: (arena, at, value, label = '') => arena.viewAt(at, 1).setUint8(at, asUint8(value, label)),
  read: (arena, at) => arena.viewAt(at, 1).getUint8(at),
  raw: rawBytesOf,
  tryWriteAll: tryWriteBytes,
};

export const INT8: ElementCodec<number> = {
  size: 1,
  align: 1,
  write: (arena, at, value, label = '') => arena.viewAt(at, 1).setInt8(at, asInt8(value, label)),
  read: (arena, at) => arena.viewAt(at, 1).getInt8(at),
  raw: (values) => (values instanceof Int8Array ? rawBytesOf(values) : undefined),
};

export const UINT16: ElementCodec<number> = {
  size: 2,
  align: 2,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 2).setUint16(at, asUint16(value, label), true),
  read: (arena, at) => arena.viewAt(at, 2).getUint16(at, true),
  raw: (values) => (values instanceof Uint16Array ? rawBytesOf(values) : undefined),
};

export const INT16: ElementCodec<number> = {
  size: 2,
  align: 2,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 2).setInt16(at, asInt16(value, label), true),
  read: (arena, at) => arena.viewAt(at, 2).getInt16(at, true),
  raw: (values) => (values instanceof Int16Array ? rawBytesOf(values) : undefined),
};

export const UINT32: ElementCodec<number> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setUint32(at, asUint32(value, label), true),
  read: (arena, at) => arena.viewAt(at, 4).getUint32(at, true),
  raw: (values) => (values instanceof Uint32Array ? rawBytesOf(values) : undefined),
  tryWriteAll: tryWriteUint32s,
};

export const INT32: ElementCodec<number> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setInt32(at, asInt32(value, label), true),
  read: (arena, at) => arena.viewAt(at, 4).getInt32(at, true),
  raw: (values) => (values instanceof Int32Array ? rawBytesOf(values) : undefined),
};

export const FLAGS32: ElementCodec<number> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setUint32(at, asFlags32(value, label), true),
  read: (arena, at) => arena.viewAt(at, 4).getUint32(at, true),
  raw: (values) => (values instanceof Uint32Array ? rawBytesOf(values) : undefined),
  tryWriteAll: tryWriteUint32s,
};

export const BOOL32: ElementCodec<boolean> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setUint32(at, asBool32(value, label), true),
  read: (arena, at) => arena.viewAt(at, 4).getUint32(at, true) !== 0,
};

export const FLOAT32: ElementCodec<number> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setFloat32(at, asFloat32(value, label), true),
  read: (arena, at) => arena.viewAt(at, 4).getFloat32(at, true),
  raw: (values) => (values instanceof Float32Array ? rawBytesOf(values) : undefined),
  tryWriteAll: tryWriteFloat32s,
};

export const FLOAT64: ElementCodec<number> = {
  size: 8,
  align: 8,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 8).setFloat64(at, asFloat64(value, label), true),
  read: (arena, at) => arena.viewAt(at, 8).getFloat64(at, true),
  raw: (values) => (values instanceof Float64Array ? rawBytesOf(values) : undefined),
};

export const WORD32: ElementCodec<bigint> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 4).setUint32(at, asWord32(value, label), true),
  read: (arena, at) => BigInt(arena.viewAt(at, 4).getUint32(at, true)),
  isBigint: true,
};

export const UINT64: ElementCodec<bigint> = {
  size: 8,
  align: 8,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 8).setBigUint64(at, asUint64(value, label), true),
  read: (arena, at) => arena.viewAt(at, 8).getBigUint64(at, true),
  raw: (values) => (values instanceof BigUint64Array ? rawBytesOf(values) : undefined),
  tryWriteAll: tryWriteUint64s,
  isBigint: true,
};

export const INT64: ElementCodec<bigint> = {
  size: 8,
  align: 8,
  write: (arena, at, value, label = '') =>
    arena.viewAt(at, 8).setBigInt64(at, asInt64(value, label), true),
  read: (arena, at) => arena.viewAt(at, 8).getBigInt64(at, true),
  raw: (values) => (values instanceof BigInt64Array ? rawBytesOf(values) : undefined),
  isBigint: true,
};

/** SPIR-V: 32-bit words that are counted in bytes, and usually come as the bytes of a file. */
export const CODE_WORD: ElementCodec<number> = {
  size: 4,
  align: 4,
  write: (arena, at, value, label) => UINT32.write(arena, at, value, label),
  read: (arena, at) => UINT32.read(arena, at),
  raw: rawBytesOf,
};

/** The element type that a sibling member names. A newer type has no known size, so it throws. */
export function elementFor<const Cases extends readonly (readonly [number, ElementCodec])[]>(
  selector: number,
  cases: Cases,
): ElementCodec<ReturnType<Cases[number][1]['read']>> {
  const throwUnknownType = (label: Label = ''): never => {
    throw codecError(label, `has the type ${selector}, which this package does not know`);
  };
  const found = cases.find(([value]) => value === selector)?.[1] as ElementCodec<never> | undefined;
  return (
    found ?? {
      size: 1,
      align: 1,
      write: (_arena, _at, _value, label) => throwUnknownType(label),
      read: (_arena, _at, label) => throwUnknownType(label),
    }
  );
}
