import { addressAt, type Arena } from './arena.js';
import { codecError, quantity, type CodecError, type Label } from './codec-error.js';

// These are not methods of `Arena`, so that a bundle with no pointer to read can leave them out.

/** The offset of the `size` bytes that the pointer at `slot` points to. */
export function follow(
  arena: Arena,
  view: DataView,
  slot: number,
  size: number,
  label: Label,
): number {
  const at = arena.chunk.find(view, slot, size);
  return (arena.decodeBudget -= size) >= 0 && at >= arena.firstTarget
    ? at
    : followSlowly(arena, view, slot, size, label);
}

/** The bytes of the string that the pointer at `slot` points to, without its NUL. */
export function followString(arena: Arena, view: DataView, slot: number, label: Label): Uint8Array {
  const at = findAnywhere(arena, view, slot, 1);
  if (at < 0) {
    const address = addressAt(view, slot);
    return arena.copyInString?.(address) ?? throwOutOfBounds(address, 1, label);
  }
  const { bytes, end } = arena.chunkAt(at, 1);
  const length = bytes.subarray(at, end).indexOf(0);
  if (length < 0)
    throw codecError(label, 'points to a string that has no NUL before the end of the bytes');
  if ((arena.decodeBudget -= length) < 0) throw decodeBudgetError(label);
  return bytes.subarray(at, at + length);
}

function followSlowly(
  arena: Arena,
  view: DataView,
  slot: number,
  size: number,
  label: Label,
): number {
  if (arena.decodeBudget < 0) throw decodeBudgetError(label);
  const at = findAnywhere(arena, view, slot, size);
  if (at >= 0) return at;
  const address = addressAt(view, slot);
  return arena.copyIn?.(address, size) ?? throwOutOfBounds(address, size, label);
}

function findAnywhere(arena: Arena, view: DataView, slot: number, size: number): number {
  let at = arena.chunk.find(view, slot, size);
  for (const chunk of arena.older) at = Math.max(at, chunk.find(view, slot, size));
  return at >= arena.firstTarget ? at : -1;
}

function throwOutOfBounds(address: bigint, size: number, label: Label): never {
  const range = `${quantity(size, 'byte')} at address 0x${address.toString(16)}`;
  throw codecError(label, `points out of bounds, to ${range}`);
}

function decodeBudgetError(label: Label): CodecError {
  return codecError(
    label,
    'is one of many pointers that lead to far more data than the bytes hold',
  );
}
