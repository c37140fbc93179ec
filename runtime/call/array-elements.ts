import { POINTER_SIZE } from '../codec/abi.js';
import { writeArray } from '../codec/arrays.js';
import { mismatchError, type Label } from '../codec/codec-error.js';
import type { ElementCodec } from '../codec/codec.js';

/** The element of an array of `count` that lie `stride` bytes apart. */
export function strided(
  element: ElementCodec,
  stride: number,
  count: number,
  label: Label,
): ElementCodec {
  if (count <= 1 || stride === element.size) return element;
  if (stride > element.size) return { ...element, size: stride };
  throw mismatchError(label, `at least ${element.size}, the size of an element`, stride);
}

/** An element that points to an array, whose length depends on the element's index. */
export function innerArrayOf(
  element: ElementCodec,
  lengthAt: (index: number) => number,
): ElementCodec {
  return {
    size: POINTER_SIZE,
    align: POINTER_SIZE,
    read: () => undefined,
    write(arena, at, values, index = 0) {
      const view = arena.viewAt(at, POINTER_SIZE);
      writeArray(arena, view, at, values, lengthAt(Number(index)), element, index);
    },
  };
}
