import { POINTER_SIZE } from './abi.js';
import type { Arena } from './arena.js';
import { codecError, describeValue, mismatchError, type Label } from './codec-error.js';
import type { ElementCodec } from './codec.js';
import { followString } from './follow.js';
import { isNullAt, rawAddressAt, tryWriteAddress } from './pointers.js';

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** The length of a string in UTF-8. Throws if a C string cannot represent it. */
function utf8Length(value: unknown, label: Label): number {
  if (typeof value !== 'string') throw mismatchError(label, 'a string', value);
  let size = value.length;
  for (let index = 0; index < value.length; index++) {
    const code = value.codePointAt(index) ?? 0;
    if (code === 0) throw mismatchError(label, 'a string with no NUL', value);
    if (code < 0x80) continue;
    if (code >> 11 === 0x1b) throw mismatchError(label, 'a string with no lone surrogate', value);
    size += code < 0x800 ? 1 : 2;
    if (code > 0xffff) index++;
  }
  return size;
}

/** Writes `const char*`. */
export function writeString(
  arena: Arena,
  view: DataView,
  slot: number,
  value: unknown,
  label: Label,
): void {
  if (tryWriteAddress(view, slot, value, label)) return;
  const size = utf8Length(value, label) + 1;
  writeChars(arena, arena.link(view, slot, size, 1), value, size, label);
}

export function readString(
  arena: Arena,
  view: DataView,
  slot: number,
  label: Label,
): string | null {
  if (isNullAt(view, slot)) return null;
  if (arena.keepsAddresses) return rawAddressAt(view, slot);
  return decodeText(followString(arena, view, slot, label));
}

/** Writes `char[capacity]`. */
export function writeChars(
  arena: Arena,
  at: number,
  value: unknown = '',
  capacity: number,
  label: Label,
): void {
  const size = utf8Length(value, label);
  if (size >= capacity) {
    throw codecError(
      label,
      `is ${describeValue(value)}, which takes ${size} bytes of UTF-8, but there is room for ${capacity - 1}`,
    );
  }
  const bytes = arena.bytesAt(at, capacity);
  encoder.encodeInto(value as string, bytes);
  bytes.fill(0, size);
}

export function readChars(arena: Arena, at: number, capacity: number, label: Label): string {
  const bytes = arena.bytesAt(at, capacity);
  const length = bytes.indexOf(0);
  if (length < 0)
    throw codecError(label, `has no NUL in its ${capacity} bytes, but a string must end with one`);
  const text = decodeText(bytes.subarray(0, length));
  // A byte that is not UTF-8 becomes three, and what is decoded must fit when it is encoded.
  const outgrows = text.includes('\ufffd') && utf8Length(text, label) >= capacity;
  return outgrows ? text.replaceAll('\ufffd', '?') : text;
}

/** Browsers refuse to decode shared memory, which a threaded wasm module's is. */
function decodeText(bytes: Uint8Array): string {
  return decoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
}

export const STRING: ElementCodec<string | null> = {
  size: POINTER_SIZE,
  align: POINTER_SIZE,
  write: (arena, at, value, label = '') =>
    writeString(arena, arena.viewAt(at, POINTER_SIZE), at, value, label),
  read: (arena, at, label = '') => readString(arena, arena.viewAt(at, POINTER_SIZE), at, label),
};

/** An element that is itself `char[capacity]`. */
export function charsOf(capacity: number): ElementCodec<string> {
  return {
    size: capacity,
    align: 1,
    write: (arena, at, value, label = '') => writeChars(arena, at, value, capacity, label),
    read: (arena, at, label = '') => readChars(arena, at, capacity, label),
  };
}
