import type { ElementCodec } from '../../../runtime/codec/codec.js';
import {
  BOOL32,
  FLAGS32,
  FLOAT32,
  FLOAT64,
  INT16,
  INT32,
  INT64,
  INT8,
  UINT16,
  UINT32,
  UINT64,
  UINT8,
  WORD32,
} from '../../../runtime/codec/elements.js';
import {
  asBool32,
  asFlags32,
  asFloat32,
  asFloat64,
  asInt16,
  asInt32,
  asInt64,
  asInt8,
  asUint16,
  asUint32,
  asUint64,
  asUint8,
  asWord32,
} from '../../../runtime/codec/scalars.js';
import type { StorageName } from '../../../runtime/codec/schema.js';
import { catalog } from './catalog.js';

export interface ScalarStorage {
  readonly element: ElementCodec;
  /** The value as it would decode. It throws just what the encoder would. */
  readonly normalize: (value: unknown, label: string) => number | bigint | boolean;
}

const STORAGES: Readonly<Record<StorageName, ScalarStorage>> = {
  uint8: { element: UINT8, normalize: asUint8 },
  int8: { element: INT8, normalize: asInt8 },
  uint16: { element: UINT16, normalize: asUint16 },
  int16: { element: INT16, normalize: asInt16 },
  uint32: { element: UINT32, normalize: asUint32 },
  int32: { element: INT32, normalize: asInt32 },
  flags32: { element: FLAGS32, normalize: (value, label) => asFlags32(value, label) >>> 0 },
  bool32: { element: BOOL32, normalize: (value, label) => asBool32(value, label) === 1 },
  float32: { element: FLOAT32, normalize: (value, label) => Math.fround(asFloat32(value, label)) },
  word32: { element: WORD32, normalize: (value, label) => BigInt(asWord32(value, label)) },
  uint64: { element: UINT64, normalize: asUint64 },
  int64: { element: INT64, normalize: asInt64 },
  float64: { element: FLOAT64, normalize: asFloat64 },
};

/** How a named type is stored, if it is a scalar. */
export function scalarStorageOf(type: string): ScalarStorage | undefined {
  return STORAGES[catalog.scalars[type]?.[1] ?? (type as StorageName)];
}
