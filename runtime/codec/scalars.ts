import { mismatchError, type Label } from './codec-error.js';

// Each check returns a value that its DataView setter stores exactly. A missing value is zero.
// The common ones are split into pieces of under 27 bytes of bytecode, which V8 always inlines.

export function asUint32(value: unknown, label: Label): number {
  return isUint32(value) ? value : otherUint32(value, label);
}

export function asInt32(value: unknown, label: Label): number {
  return isInt32(value) ? value : otherInt32(value, label);
}

/** Also takes the negative number that `|` gives for bit 31. */
export function asFlags32(value: unknown, label: Label): number {
  return isUint32(value) ? value : otherFlags32(value, label);
}

const isUint32 = (value: unknown): value is number =>
  typeof value === 'number' && value >>> 0 === value;

const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

function otherFlags32(value: unknown, label: Label): number {
  return isInt32(value) ? value >>> 0 : otherUint32(value, label);
}

function otherUint32(value: unknown, label: Label): number {
  return value === undefined ? 0 : asInteger(value, label, 0, 0xffffffff);
}

function otherInt32(value: unknown, label: Label): number {
  return value === undefined ? 0 : asInteger(value, label, -0x80000000, 0x7fffffff);
}

export function asUint16(value: unknown, label: Label): number {
  return asInteger(value, label, 0, 0xffff);
}

export function asInt16(value: unknown, label: Label): number {
  return asInteger(value, label, -0x8000, 0x7fff);
}

export function asUint8(value: unknown, label: Label): number {
  return asInteger(value, label, 0, 0xff);
}

export function asInt8(value: unknown, label: Label): number {
  return asInteger(value, label, -0x80, 0x7f);
}

export function asBitfield(value: unknown, width: number, label: Label): number {
  return asInteger(value, label, 0, -1 >>> (32 - width));
}

export function asBool32(value: unknown, label: Label): number {
  return value === true ? 1 : otherBool32(value, label);
}

function otherBool32(value: unknown = false, label: Label): number {
  if (value === false || value === 0) return 0;
  if (value === 1) return 1;
  throw mismatchError(label, 'a boolean', value);
}

/** Rounds, as every float does, but never from a finite value to infinity. */
export function asFloat32(value: unknown, label: Label): number {
  return isFloat32(value) ? value : otherFloat32(value, label);
}

/** Well inside the range. The rest are rare, and get a closer look. */
const isFloat32 = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) < 1e38;

function otherFloat32(value: unknown, label: Label): number {
  return value === undefined ? 0 : hugeFloat32(value, label);
}

function hugeFloat32(value: unknown, label: Label): number {
  if (typeof value === 'number' && (isFinite(Math.fround(value)) || !isFinite(value))) return value;
  throw mismatchError(label, 'a number that fits a 32-bit float', value);
}

export function asFloat64(value: unknown = 0, label: Label): number {
  if (typeof value === 'number') return value;
  throw mismatchError(label, 'a number', value);
}

export function asUint64(value: unknown, label: Label): bigint {
  return typeof value === 'bigint' ? bigUint64(value, label) : otherUint64(value, label);
}

function bigUint64(value: bigint, label: Label): bigint {
  return BigInt.asUintN(64, value) === value ? value : otherUint64(value, label);
}

function otherUint64(value: unknown, label: Label): bigint {
  return value === undefined || value === 0 ? 0n : widenUint64(value, label);
}

function widenUint64(value: unknown, label: Label): bigint {
  return isUint32(value) ? BigInt(value) : widen(value, label, 0n, 0xffffffffffffffffn);
}

export function asInt64(value: unknown = 0n, label: Label): bigint {
  return widen(value, label, -0x8000000000000000n, 0x7fffffffffffffffn);
}

/** A pointer, a `size_t` or a dispatchable handle on a 32-bit ABI. */
export function asWord32(value: unknown = 0n, label: Label): number {
  return Number(widen(value, label, 0n, 0xffffffffn));
}

function asInteger(value: unknown = 0, label: Label, min: number, max: number): number {
  const fits = typeof value === 'number' && value >= min && value <= max;
  if (fits && Number.isInteger(value)) return value;
  throw mismatchError(label, `an integer from ${min} to ${max}`, value);
}

/** `null` also counts as zero, because handles and addresses pass through here. */
function widen(value: unknown, label: Label, min: bigint, max: bigint): bigint {
  const wide = Number.isSafeInteger(value) ? BigInt(value as number) : (value ?? 0n);
  if (typeof wide === 'bigint' && wide >= min && wide <= max) return wide;
  throw mismatchError(label, `a bigint or a safe integer from ${min} to ${max}`, value);
}

const HALVES = /* @__PURE__ */ new Int32Array(2);
const WHOLE = /* @__PURE__ */ (() => new BigUint64Array(HALVES.buffer))();

/** Twice as quick as `getBigUint64`, which V8 does not inline. */
export function uint64At(view: DataView, at: number): bigint {
  HALVES[0] = view.getInt32(at, true);
  HALVES[1] = view.getInt32(at + 4, true);
  return WHOLE[0] as bigint;
}
