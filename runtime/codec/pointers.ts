import { POINTER_SIZE } from './abi.js';
import { addressAt, type Arena } from './arena.js';
import type { Label } from './codec-error.js';
import type { ElementCodec } from './codec.js';
import { follow } from './follow.js';
import { asUint64, asWord32 } from './scalars.js';

export function isNullAt(view: DataView, slot: number): boolean {
  const high = POINTER_SIZE === 8 ? view.getInt32(slot + 4, true) : 0;
  return (view.getInt32(slot, true) | high) === 0;
}

/** One store, which is short enough for V8 to inline anywhere. The float 0 is all zero bits. */
export const writeNull: (view: DataView, slot: number) => void =
  POINTER_SIZE === 8
    ? (view, slot) => view.setFloat64(slot, 0, true)
    : (view, slot) => view.setInt32(slot, 0, true);

export function writeAddress(view: DataView, slot: number, address: unknown, label: Label): void {
  if (POINTER_SIZE === 8) view.setBigUint64(slot, asUint64(address, label), true);
  else view.setUint32(slot, asWord32(address, label), true);
}

/**
 * Writes a null pointer or a raw address, which every pointer accepts. Returns false for any other
 * value, which is the data to point to.
 */
export function tryWriteAddress(
  view: DataView,
  slot: number,
  value: unknown,
  label: Label,
): boolean {
  if (value == null) writeNull(view, slot);
  else if (typeof value === 'bigint') writeAddress(view, slot, value, label);
  else return false;
  return true;
}

/** What a pointer inside an unselected union arm decodes to, whatever its declared type. */
export function rawAddressAt(view: DataView, slot: number): never {
  return addressAt(view, slot) as never;
}

export function writePointer(
  arena: Arena,
  view: DataView,
  slot: number,
  value: unknown,
  target: ElementCodec,
  label: Label,
): void {
  const isTarget = target.isBigint && typeof value === 'bigint' && !arena.keepsAddresses;
  if (!isTarget && tryWriteAddress(view, slot, value, label)) return;
  target.write(arena, arena.link(view, slot, target.size, target.align), value, label);
}

export function readPointer<T>(
  arena: Arena,
  view: DataView,
  slot: number,
  target: ElementCodec<T>,
  label: Label,
): T | null {
  if (isNullAt(view, slot)) return null;
  if (arena.keepsAddresses) return rawAddressAt(view, slot);
  return target.read(arena, follow(arena, view, slot, target.size, label), label);
}

/** An element that points to one `target`, or is null. */
export function pointerTo<T>(target: ElementCodec<T>): ElementCodec<T | null> {
  return {
    size: POINTER_SIZE,
    align: POINTER_SIZE,
    write: (arena, at, value, label = '') =>
      writePointer(arena, arena.viewAt(at, POINTER_SIZE), at, value, target, label),
    read: (arena, at, label = '') =>
      readPointer(arena, arena.viewAt(at, POINTER_SIZE), at, target, label),
  };
}
