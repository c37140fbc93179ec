import { mismatchError, type Label } from './codec-error.js';

// Each check returns a value that its DataView setter stores exactly. Left out means zero. They are
// tiny so that engines inline them; all that is rare happens in `refuse…`.

export function asUint32(value: unknown = 0, label: Label): number {
  if (typeof value === 'number' && value >>> 0 === value) return value;
  return refuseInteger(value, label, 0, 0xffffffff);
}

export function asInt32(value: unknown = 0, label: Label): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  return refuseInteger(value, label, -0x80000000, 0x7fffffff);
}

/** Also takes the negative number that `|` gives for bit 31. */
export function asFlags32(value: unknown = 0, label: Label): number {
  if (typeof value === 'number' && ((value | 0) === value || value >>> 0 === value)) return value;
  return refuseInteger(value, label, 0, 0xffffffff);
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

export function asBool32(value: unknown = 0, label: Label): number {
  if (value === true || value === 1) return 1;
  if (value === false || value === 0) return 0;
  throw mismatchError(label, 'a boolean', value);
}

/** Rounds, as every float does, but never from a finite value to infinity. */
export function asFloat32(value: unknown = 0, label: Label): number {
  if (typeof value === 'number' && (isFinite(Math.fround(value)) || !isFinite(value))) return value;
  throw mismatchError(label, 'a number that fits a 32-bit float', value);
}

export function asFloat64(value: unknown = 0, label: Label): number {
  if (typeof value === 'number') return value;
  throw mismatchError(label, 'a number', value);
}

export function asUint64(value: unknown = 0n, label: Label): bigint {
  if (typeof value === 'bigint' && BigInt.asUintN(64, value) === value) return value;
  return widen(value, label, 0n, 0xffffffffffffffffn);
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
  return fits && Number.isInteger(value) ? value : refuseInteger(value, label, min, max);
}

function refuseInteger(value: unknown, label: Label, min: number, max: number): never {
  throw mismatchError(label, `an integer from ${min} to ${max}`, value);
}

/** `null` is zero too, as handles and addresses are among these. */
function widen(value: unknown, label: Label, min: bigint, max: bigint): bigint {
  const wide = Number.isSafeInteger(value) ? BigInt(value as number) : (value ?? 0n);
  if (typeof wide === 'bigint' && wide >= min && wide <= max) return wide;
  throw mismatchError(label, `a bigint or a safe integer from ${min} to ${max}`, value);
}
