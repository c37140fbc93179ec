import type { Arena } from './arena.js';
import { countOf, fixedArrayOf, writeElements, writeFixedArray } from './arrays.js';
import { codecError, quantity, type Label } from './codec-error.js';
import type { ElementCodec } from './codec.js';

/** Whether the input for an array of arrays is one flat list of numbers. */
export function isFlat(values: unknown): values is ArrayLike<unknown> {
  if (!Array.isArray(values)) return ArrayBuffer.isView(values) || values instanceof ArrayBuffer;
  return typeof values[0] === 'number';
}

/** Completes a sentence about a flat list that does not fill its matrix exactly. */
export function flatLengthProblem(given: number, needed: number): string {
  return `has ${quantity(given, 'element')}, but a flat array must have all ${needed}, row by row`;
}

/** Writes `T[rows][columns]` from its rows, or from all of its numbers in one list. */
export function writeMatrix(
  arena: Arena,
  at: number,
  values: unknown,
  rows: number,
  row: ElementCodec,
  element: ElementCodec,
  label: Label,
): void {
  if (!isFlat(values)) return writeFixedArray(arena, at, values, rows, row, label);
  // A shorter list is most likely a matrix of another shape, whose rows would be cut up wrongly.
  const needed = (rows * row.size) / element.size;
  const given = countOf(values, element);
  if (given !== needed) throw codecError(label, flatLengthProblem(given, needed));
  writeElements(arena, at, values, needed, element, label);
}

/** The same as an element, for a struct that is described. */
export function matrixOf<T>(
  rows: number,
  row: ElementCodec<T>,
  element: ElementCodec,
): ElementCodec<T[]> {
  return {
    ...fixedArrayOf(rows, row),
    write: (arena, at, values, label = '') =>
      writeMatrix(arena, at, values, rows, row, element, label),
  };
}
