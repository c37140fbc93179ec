import { codecError, describeValue, mismatchError, quantity } from '../../codec/codec-error.js';
import { rawBytesOf } from '../../codec/elements.js';
import { asUint8 } from '../../codec/scalars.js';
import { convertAt, type JsonForm } from './form.js';

const NOT_HEX_DIGIT = /[^\da-f]/i;
/** Digits may be grouped as those of a UUID or a dump are. */
const GROUPING = /[\s:-]+/;

/** With a `capacity`, it is `T[N]`. Whether it agrees with its count is for `encode` to say. */
export function arrayForm(element: JsonForm, capacity = Infinity): JsonForm {
  return {
    toJson: (values, scope) => mapElements(values, capacity, (item) => element.toJson(item, scope)),
    fromJson: (json, scope) => mapElements(json, capacity, (item) => element.fromJson(item, scope)),
  };
}

export function mapElements<T>(values: unknown, capacity: number, convert: (item: unknown) => T) {
  if (!isList(values)) throw mismatchError('', 'an array', values);
  return Array.from(checkRoom(values, capacity), (item, index) => {
    if (item === undefined)
      throw codecError(index, 'is undefined, but every element needs a value');
    return convertAt(index, () => convert(item));
  });
}

/** `T[rows][columns]` is an array of rows, even where it was given as one flat array. */
export function matrixForm(element: JsonForm, rows: number, columns: number): JsonForm {
  const nested = arrayForm(arrayForm(element, columns), rows);
  const inRows = (values: unknown): unknown => {
    if (!isList(values) || values.length !== rows * columns || isList(values[0])) return values;
    const flat = Array.from(values);
    return Array.from({ length: rows }, (_, row) => flat.slice(row * columns, (row + 1) * columns));
  };
  return {
    toJson: (values, scope) => nested.toJson(inRows(values), scope),
    fromJson: (json, scope) => nested.fromJson(inRows(json), scope),
  };
}

function isList(values: unknown): values is ArrayLike<unknown> {
  return Array.isArray(values) || (ArrayBuffer.isView(values) && 'length' in values);
}

/** SPIR-V is an array of words, even where it was given as the bytes of a file. */
export function codeForm(word: JsonForm): JsonForm {
  const words = arrayForm(word);
  return {
    toJson: (code, scope) => words.toJson(wordsIn(code), scope),
    fromJson: (json, scope) => words.fromJson(wordsIn(json), scope),
  };
}

function wordsIn(code: unknown): unknown {
  const bytes = rawBytesOf(code);
  if (!bytes) return code;
  if (bytes.length % 4 === 0) return new Uint32Array(bytes.slice().buffer);
  throw codecError(
    '',
    `has ${quantity(bytes.length, 'byte')}, but its size must be a multiple of 4`,
  );
}

/** Two hexadecimal digits for each byte. */
export function bytesForm(capacity = Infinity): JsonForm {
  return {
    toJson: (value) => hexOf(checkRoom(bytesIn(value), capacity)),
    fromJson: (json) =>
      checkRoom(typeof json === 'string' ? bytesInHex(json) : bytesIn(json).slice(), capacity),
  };
}

function bytesIn(value: unknown): Uint8Array {
  const raw = rawBytesOf(value);
  if (raw) return raw;
  if (!Array.isArray(value)) throw mismatchError('', 'bytes', value);
  return Uint8Array.from(mapElements(value, Infinity, (byte) => asUint8(byte, '')));
}

/** A pipeline cache has megabytes, so no string is made for each byte. */
function hexOf(bytes: Uint8Array): string {
  const digitOf = (nibble: number) => '0123456789abcdef'.charCodeAt(nibble);
  const digits = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, at) => {
    digits[2 * at] = digitOf(byte >> 4);
    digits[2 * at + 1] = digitOf(byte & 15);
  });
  return new TextDecoder().decode(digits);
}

function bytesInHex(text: string): Uint8Array {
  const groups = text.split(GROUPING);
  if (groups.some((group) => group.length % 2 !== 0 || NOT_HEX_DIGIT.test(group))) {
    throw mismatchError('', 'two hexadecimal digits for each byte, with no 0x', text);
  }
  const digits = groups.join('');
  return new Uint8Array(digits.length / 2).map((_, at) =>
    parseInt(digits.slice(2 * at, 2 * at + 2), 16),
  );
}

/** With a `capacity`, it is `char[N]`, which needs room for a NUL. */
export function textForm(capacity = Infinity): JsonForm {
  const check = (text: unknown): string => {
    if (typeof text !== 'string') throw mismatchError('', 'a string', text);
    if (text.includes('\0')) throw mismatchError('', 'a string with no NUL', text);
    if (/\p{Surrogate}/u.test(text))
      throw mismatchError('', 'a string with no lone surrogate', text);
    const size = new TextEncoder().encode(text).length;
    if (size < capacity) return text;
    throw codecError(
      '',
      `is ${describeValue(text)}, which takes ${size} bytes of UTF-8, but there is room for ${capacity - 1}`,
    );
  };
  return { toJson: check, fromJson: check };
}

function checkRoom<T extends ArrayLike<unknown>>(values: T, capacity: number): T {
  if (values.length <= capacity) return values;
  throw codecError('', `has ${values.length} elements, but there is room for ${capacity}`);
}
