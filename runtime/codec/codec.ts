import type { Arena } from './arena.js';
import type { Chunk } from './chunk.js';
import { codecError, describeValue, mismatchError, type Label } from './codec-error.js';

/** The codec of anything that can be an array element or the target of a pointer. */
export interface ElementCodec<T = unknown> {
  readonly size: number;
  readonly align: number;
  write(arena: Arena, at: number, value: unknown, label?: Label): void;
  read(arena: Arena, at: number, label?: Label): T;
  /** @internal The bytes of `values`, if it is already laid out as an array of these. */
  raw?(values: unknown): Uint8Array | undefined;
  /** @internal Writes an array in its commonest forms at once. False leaves it to `write`. */
  tryWriteAll?(chunk: Chunk, at: number, values: unknown, count: number): boolean;
  /** @internal Its values are bigints, so one given for a pointer to it is not an address. */
  readonly isBigint?: true;
}

/** The codec of any struct or union. */
export interface AnyCodec extends ElementCodec {
  readonly name: string;
  readonly sType: number | undefined;
  readonly offsets: Readonly<Record<string, number>>;
}

type STypeOf<T> = T extends { sType: infer S extends number }
  ? number extends S
    ? undefined
    : S
  : undefined;

/** The layout of a struct that decodes to `T` and encodes from `I`. */
export interface Codec<T, I> extends AnyCodec {
  readonly sType: STypeOf<T>;
  /** In bytes. A bitfield has the offset of the 32-bit unit that holds it. */
  readonly offsets: { readonly [Member in keyof T & string]: number };
  /**
   * Writes every byte of the struct at an offset that `arena.alloc` gave, and allocates what it
   * points to. `label` starts the path in an error.
   */
  write(arena: Arena, at: number, value: I, label?: Label): void;
  read(arena: Arena, at: number, label?: Label): T;
}

/** The codec of a union whose arm a member of the enclosing struct selects. */
export interface SelectedCodec<T, I> extends Codec<T, I> {
  read(arena: Arena, at: number, label?: Label, selector?: number): T;
}

/** What a codec accepts: `Init<typeof VkExtent2D>`. */
export type Init<C extends AnyCodec> = Parameters<C['write']>[2];

/** What a codec decodes to. */
export type Decoded<C extends AnyCodec> = ReturnType<C['read']>;

/** Stands for a nested struct that the input leaves out. */
export const NO_MEMBERS = {} as never;

/** The memory that a struct is written to, once its value is known to be an object. */
export function chunkForWriting(
  arena: Arena,
  at: number,
  size: number,
  align: number,
  value: unknown,
): Chunk {
  if ((at & -align) === at && isStructValue(value)) return arena.chunkAt(at, size);
  return throwUnwritable(at, align, value);
}

function throwUnwritable(at: number, align: number, value: unknown): never {
  if (!isStructValue(value)) throwNotAStruct(value, '');
  throw codecError(
    '',
    `is at offset ${describeValue(at)}, but its offset must be a multiple of ${align}`,
  );
}

/** The value of a nested struct that the enclosing struct writes in place. */
export function asStruct<T>(value: T | undefined, label: Label): T {
  return isStructValue(value) ? (value as T) : missingStruct(value, label);
}

const isStructValue = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !ArrayBuffer.isView(value);

function missingStruct(value: unknown, label: Label): never {
  return value == null ? NO_MEMBERS : throwNotAStruct(value, label);
}

function throwNotAStruct(value: unknown, label: Label): never {
  throw mismatchError(label, 'an object', value);
}

/** For a few bytes, a loop is quicker than `fill`. */
export function clearBytes(view: DataView, at: number, size: number): void {
  if (size > 256) return void new Uint8Array(view.buffer, view.byteOffset + at, size).fill(0);
  const end = at + size;
  for (; at + 8 <= end; at += 8) view.setFloat64(at, 0, true);
  for (; at < end; at++) view.setUint8(at, 0);
}
