import type { Arena } from './arena.js';
import { codecError, errorWithin, mismatchError, quantity, type Label } from './codec-error.js';
import { clearBytes, type ElementCodec } from './codec.js';
import { rawBytesOf, UINT8 } from './elements.js';
import { follow } from './follow.js';
import { isNullAt, rawAddressAt, writeNull, tryWriteAddress } from './pointers.js';

/** The number of elements in an input. A non-array counts as 0, and fails when it is written. */
export function countOf(values: unknown, element: ElementCodec): number {
  return values === undefined ? 0 : countOfGiven(values, element);
}

function countOfGiven(values: unknown, element: ElementCodec): number {
  return Array.isArray(values) ? values.length : countOfView(values, element);
}

function countOfView(values: unknown, element: ElementCodec): number {
  const takesBytes = element.raw === rawBytesOf;
  if (!isTypedArray(values))
    return takesBytes ? (rawBytesOf(values)?.length ?? 0) / element.size : 0;
  return takesBytes ? (values.length * values.BYTES_PER_ELEMENT) / element.size : values.length;
}

/** The count that two arrays share. A missing or empty array is ignored. */
export function sharedCount(label: Label, first: number, second: number): number {
  return first === second ? first : soleCount(label, first, second);
}

function soleCount(label: Label, first: number, second: number): number {
  if (first === 0 || second === 0) return first + second;
  throw codecError(
    label,
    `counts arrays of ${first} and ${second} elements, but their lengths must be equal`,
  );
}

/** Writes a pointer to `count` elements, which `values` must hold. */
export function writeArray(
  arena: Arena,
  view: DataView,
  slot: number,
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): void {
  if (values === undefined && count === 0) return writeNull(view, slot);
  const isPlain = Array.isArray(values) && count > 0 && count <= values.length;
  if (!isPlain && tryWriteWithoutElements(view, slot, values, count, element, label)) return;
  const at = arena.link(view, slot, count * element.size, element.align);
  writeElements(arena, at, values, count, element, label);
}

/** Checks an input, and writes the pointer if it is null or a raw address. */
function tryWriteWithoutElements(
  view: DataView,
  slot: number,
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): boolean {
  if (typeof values === 'bigint') return tryWriteAddress(view, slot, values, label);
  checkHolds(values, count, element, label);
  if (count === 0) writeNull(view, slot);
  return count === 0;
}

/** As `writeArray`, but the pointer may be null even if the count is not zero. */
export function writeOptionalArray(
  arena: Arena,
  view: DataView,
  slot: number,
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): void {
  if (values === undefined) return writeNull(view, slot);
  const given = Array.isArray(values) ? values.length : countOfView(values, element);
  writeArray(arena, view, slot, values, given === 0 ? 0 : count, element, label);
}

/** A null pointer reads as an empty array. */
export function readArray<T>(
  arena: Arena,
  view: DataView,
  slot: number,
  count: number,
  element: ElementCodec<T>,
  label: Label,
): T[] {
  if (isNullAt(view, slot)) return [];
  if (arena.keepsAddresses) return rawAddressAt(view, slot);
  if (count <= 0) return [];
  const at = follow(arena, view, slot, count * element.size, label);
  return readElements(arena, at, count, element, label);
}

export function readBytes(
  arena: Arena,
  view: DataView,
  slot: number,
  count: number,
  label: Label,
): Uint8Array {
  if (isNullAt(view, slot)) return new Uint8Array(0);
  if (arena.keepsAddresses) return rawAddressAt(view, slot);
  if (count <= 0) return new Uint8Array(0);
  return arena.bytesAt(follow(arena, view, slot, count, label), count).slice();
}

/** Writes `T[capacity]`. As in C, elements that are left out are zero. */
export function writeFixedArray(
  arena: Arena,
  at: number,
  values: unknown,
  capacity: number,
  element: ElementCodec,
  label: Label,
  /** How many are in use, where a member says so. */
  count = 0,
): void {
  const isPlain = Array.isArray(values) && count >= 0 && count <= values.length;
  const given = isPlain ? values.length : checkHolds(values, count, element, label);
  if (given > capacity) {
    throw codecError(label, `has ${given} elements, but there is room for ${capacity}`);
  }
  if (given > 0) writeElements(arena, at, values, given, element, label);
  if (given === capacity) return;
  const rest = at + given * element.size;
  const size = (capacity - given) * element.size;
  clearBytes(arena.viewAt(rest, size), rest, size);
}

export function readFixedArray<T>(
  arena: Arena,
  at: number,
  capacity: number,
  element: ElementCodec<T>,
  label: Label,
  count = capacity,
): T[] {
  return readElements(arena, at, checkFits(count, capacity, label), element, label);
}

export function readFixedBytes(
  arena: Arena,
  at: number,
  capacity: number,
  label: Label,
  count = capacity,
): Uint8Array {
  return arena.bytesAt(at, checkFits(count, capacity, label)).slice();
}

/** An element that is itself `T[capacity]`: one row of a matrix. */
export function fixedArrayOf<T>(capacity: number, element: ElementCodec<T>): ElementCodec<T[]> {
  return {
    size: capacity * element.size,
    align: element.align,
    write: (arena, at, values, label = '') =>
      writeFixedArray(arena, at, values, capacity, element, label),
    read: (arena, at, label = '') => readElements(arena, at, capacity, element, label),
  };
}

/** An element that is itself `uint8_t[capacity]`. */
export function fixedBytesOf(capacity: number): ElementCodec<Uint8Array> {
  return {
    ...fixedArrayOf(capacity, UINT8),
    read: (arena, at, label = '') => readFixedBytes(arena, at, capacity, label),
  };
}

export function writeElements(
  arena: Arena,
  at: number,
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): void {
  if (element.tryWriteAll?.(arena.chunkAt(at, count * element.size), at, values, count)) return;
  writeEachElement(arena, at, values, count, element, label);
}

function writeEachElement(
  arena: Arena,
  at: number,
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): void {
  const { size } = element;
  const raw = Array.isArray(values) ? undefined : element.raw?.(values);
  if (raw) return arena.bytesAt(at, count * size).set(raw.subarray(0, count * size));
  try {
    for (let index = 0; index < count; index++) {
      const value = (values as ArrayLike<unknown>)[index];
      if (value === undefined)
        throw codecError(index, 'is undefined, but every element needs a value');
      element.write(arena, at + index * size, value, index);
    }
  } catch (error) {
    throw errorWithin(label, error);
  }
}

export function readElements<T>(
  arena: Arena,
  at: number,
  count: number,
  element: ElementCodec<T>,
  label: Label,
): T[] {
  // oxlint-disable-next-line unicorn/no-new-array -- pushing would allocate room for seventeen
  const values = new Array<T>(count);
  try {
    for (let index = 0; index < count; index++) {
      values[index] = element.read(arena, at + index * element.size, index);
    }
  } catch (error) {
    throw errorWithin(label, error);
  }
  return values;
}

/** Checks that `values` is an array of at least `count` elements, and returns how many it has. */
export function checkHolds(
  values: unknown,
  count: number,
  element: ElementCodec,
  label: Label,
): number {
  const isArray = Array.isArray(values) || isTypedArray(values);
  if (!isArray && values != null && !element.raw?.(values)) {
    throw mismatchError(label, 'an array', values);
  }
  const given = countOf(values, element);
  if (!Number.isInteger(given)) {
    const size = quantity(given * element.size, 'byte');
    throw codecError(label, `has ${size}, but its size must be a multiple of ${element.size}`);
  }
  if (count >= 0 && count <= given) return given;
  throw codecError(label, `has ${quantity(given, 'element')}, but its count is ${count}`);
}

function checkFits(count: number, capacity: number, label: Label): number {
  if (count <= capacity) return count;
  throw codecError(label, `has a count of ${count}, but there is room for ${capacity}`);
}

function isTypedArray(values: unknown): values is Uint8Array {
  return ArrayBuffer.isView(values) && (values as Uint8Array).length !== undefined;
}
