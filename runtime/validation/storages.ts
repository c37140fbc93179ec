import type { ElementCodec } from '../codec/codec.js';
import { BOOL32, FLAGS32, FLOAT32, FLOAT64, INT16, INT32, INT64, INT8 } from '../codec/elements.js';
import { UINT16, UINT32, UINT64, UINT8, WORD32 } from '../codec/elements.js';
import {
  asBool32,
  asFlags32,
  asFloat32,
  asFloat64,
  asInt16,
  asInt32,
  asInt64,
} from '../codec/scalars.js';
import { asInt8, asUint16, asUint32, asUint64, asUint8, asWord32 } from '../codec/scalars.js';
import type { Catalog } from './catalog.js';
import type { StorageName } from './tables.js';

export interface ScalarStorage {
  readonly element: ElementCodec;
  /** The value as it would decode. It throws just what the encoder would. */
  readonly settle: (value: unknown, label: string) => number | bigint | boolean;
}

const STORAGES: Readonly<Record<StorageName, ScalarStorage>> = {
  uint8: { element: UINT8, settle: asUint8 },
  int8: { element: INT8, settle: asInt8 },
  uint16: { element: UINT16, settle: asUint16 },
  int16: { element: INT16, settle: asInt16 },
  uint32: { element: UINT32, settle: asUint32 },
  int32: { element: INT32, settle: asInt32 },
  flags32: { element: FLAGS32, settle: (value, label) => asFlags32(value, label) >>> 0 },
  bool32: { element: BOOL32, settle: (value, label) => asBool32(value, label) === 1 },
  float32: { element: FLOAT32, settle: asFloat32 },
  word32: { element: WORD32, settle: (value, label) => BigInt(asWord32(value, label)) },
  uint64: { element: UINT64, settle: asUint64 },
  int64: { element: INT64, settle: asInt64 },
  float64: { element: FLOAT64, settle: asFloat64 },
};

/** How a named type is stored, if it is a scalar. */
export function scalarStorageOf(catalog: Catalog, type: string): ScalarStorage | undefined {
  return STORAGES[catalog.scalars[type]?.[1] ?? (type as StorageName)];
}
