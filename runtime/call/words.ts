import { POINTER_SIZE } from '../codec/abi.js';
import { codecError, type Label } from '../codec/codec-error.js';
import { asBool32, asFlags32, asFloat32, asFloat64, asInt16, asInt32 } from '../codec/scalars.js';
import {
  asInt64,
  asInt8,
  asUint16,
  asUint32,
  asUint64,
  asUint8,
  asWord32,
} from '../codec/scalars.js';
import { nullHandleError } from './dispatchable.js';
import type { Word, WordType } from './driver.js';

type Check = (value: unknown, label: Label) => Word;

/** Unlike a member of a struct, an argument that is left out is a mistake. */
function required(value: unknown, label: Label): unknown {
  if (value === undefined) throw codecError(label, 'is undefined, but this argument is required');
  return value;
}

function asPointer(value: unknown, label: Label): bigint {
  return POINTER_SIZE === 8 ? asUint64(value, label) : BigInt(asWord32(value, label));
}

// V8 inlines only so much code into a wrapper, so the common types test their usual value first.
const otherUint32: Check = (value, label) => asUint32(required(value, label), label);
const otherInt32: Check = (value, label) => asInt32(required(value, label), label);
const otherFlags32: Check = (value, label) => asFlags32(required(value, label), label);
const otherUint64: Check = (value, label) =>
  value === 0 ? 0n : asUint64(required(value, label), label);

/** Calls come in long runs on one command buffer, and comparing costs less than checking. */
let lastHandle = 1n;

function newHandle(value: unknown, label: Label): bigint {
  const handle = asPointer(value, label);
  if (handle === 0n) throw nullHandleError(label, value);
  return (lastHandle = handle);
}

/** Checks an argument, and converts it to the word that a driver takes. */
export const toWord: Readonly<Record<WordType | 'dispatchable', Check>> = {
  uint8: (value, label) => asUint8(required(value, label), label),
  int8: (value, label) => asInt8(required(value, label), label),
  uint16: (value, label) => asUint16(required(value, label), label),
  int16: (value, label) => asInt16(required(value, label), label),
  uint32: (value, label) =>
    typeof value === 'number' && value === value >>> 0 ? value : otherUint32(value, label),
  int32: (value, label) =>
    typeof value === 'number' && value === (value | 0) ? value : otherInt32(value, label),
  flags32: (value, label) =>
    typeof value === 'number' && value === value >>> 0 ? value : otherFlags32(value, label),
  bool32: (value, label) => asBool32(required(value, label), label),
  float32: (value, label) => asFloat32(required(value, label), label),
  float64: (value, label) => asFloat64(required(value, label), label),
  uint64: (value, label) =>
    typeof value === 'bigint' && value === BigInt.asUintN(64, value)
      ? value
      : otherUint64(value, label),
  int64: (value, label) => asInt64(required(value, label), label),
  size: (value, label) => asPointer(required(value, label), label),
  pointer: (value, label) => asPointer(required(value, label), label),
  // The loader reads through a dispatchable handle, so a null one would crash the process.
  dispatchable: (value, label) => (value === lastHandle ? lastHandle : newHandle(value, label)),
};

/** Whether words of a type are bigints. */
export function isWideWord(type: WordType | undefined): boolean {
  return type === 'pointer' || type === 'uint64' || type === 'size' || type === 'int64';
}

export function wideWord(word: Word | void): bigint {
  return typeof word === 'bigint' ? word : BigInt(word ?? 0);
}

/** A word as TypeScript shows its type. Some FFIs give a small 64-bit value as a number. */
export function fromWord(type: WordType, word: Word | void): number | bigint | boolean {
  if (isWideWord(type)) return wideWord(word);
  return type === 'bool32' ? Boolean(word) : Number(word);
}
