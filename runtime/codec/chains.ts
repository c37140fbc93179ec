import { POINTER_SIZE } from './abi.js';
import type { Arena } from './arena.js';
import { CodecError, errorWithin, mismatchError } from './codec-error.js';
import type { AnyCodec, Decoded, ElementCodec } from './codec.js';
import { follow } from './follow.js';
import { isNullAt, rawAddressAt, writeNull, tryWriteAddress } from './pointers.js';
import { asInt32 } from './scalars.js';

/** The longest real chain, every feature struct at once, has under 300 elements. */
export const MAX_CHAIN_LENGTH = 4096;
/** A chain element may hold a struct with a chain of its own; real ones go three deep. */
export const MAX_CHAIN_DEPTH = 32;

/** Every chained struct starts with `sType`, then `pNext` at this offset. */
export const NEXT_OFFSET = POINTER_SIZE;
export const HEADER_SIZE = 2 * POINTER_SIZE;

/** Finds the struct that an `sType` stands for. */
export type ChainTable = (sType: number) => AnyCodec | undefined;

/** Takes rest arguments, because an array literal makes the compiler build a huge union type. */
export function indexBySType(...codecs: AnyCodec[]): ChainTable {
  const bySType = new Map(codecs.map((codec) => [codec.sType, codec]));
  // A program chains the same few structs over and over, and this is quicker than the map.
  const recent: (AnyCodec | undefined)[] = Array.from({ length: 64 });
  return (sType) => {
    if (typeof sType !== 'number') return undefined;
    const codec = recent[sType & 63];
    return codec?.sType === sType ? codec : (recent[sType & 63] = bySType.get(sType));
  };
}

/** The first element of a decoded struct's chain that is of the given type. */
export function findInChain<C extends AnyCodec & { readonly sType: number }>(
  value: { readonly pNext: readonly { readonly sType: number }[] },
  codec: C,
): Decoded<C> | undefined {
  return value.pNext.find(({ sType }) => sType === codec.sType) as Decoded<C> | undefined;
}

/** `pNext` as an element. */
export function chainOf(table: ChainTable): ElementCodec {
  return {
    size: POINTER_SIZE,
    align: POINTER_SIZE,
    write: (arena, at, elements) =>
      writeChain(arena, arena.viewAt(at, POINTER_SIZE), at, elements, table),
    read: (arena, at) => readChain(arena, arena.viewAt(at, POINTER_SIZE), at, table),
  };
}

/** Writes `sType`, the padding after it, and `pNext`. */
export function writeHeader(
  arena: Arena,
  view: DataView,
  at: number,
  sType: unknown,
  elements: unknown,
  table: ChainTable,
): void {
  const checked = asInt32(sType, 'sType');
  view.setInt32(at, checked, true);
  if (NEXT_OFFSET === 8) view.setInt32(at + 4, 0, true);
  writeChain(arena, view, at + NEXT_OFFSET, elements, table);
}

/** Links the elements in order. One that has a `pNext` of its own is followed by those. */
export function writeChain(
  arena: Arena,
  view: DataView,
  slot: number,
  elements: unknown,
  table: ChainTable,
): void {
  if (elements === undefined || isEmptyArray(elements)) writeNull(view, slot);
  else writeLinks(arena, view, slot, elements, table);
}

const isEmptyArray = (value: unknown) => Array.isArray(value) && !value.length;

function writeLinks(
  arena: Arena,
  view: DataView,
  slot: number,
  elements: unknown,
  table: ChainTable,
): void {
  if (!Array.isArray(elements)) {
    if (tryWriteAddress(view, slot, elements, 'pNext')) return;
    throw mismatchError('pNext', 'an array of structs', elements);
  }
  try {
    enterChain(arena);
    for (let index = 0, length = 0; index < elements.length; index++) {
      let at = writeLink(arena, view, slot, elements[index], table, index);
      for (; index < elements.length - 1; at = follow(arena, view, slot, HEADER_SIZE, index)) {
        if (++length >= MAX_CHAIN_LENGTH) throw chainTooLongError();
        view = arena.viewAt(at, HEADER_SIZE);
        slot = at + NEXT_OFFSET;
        if (isNullAt(view, slot)) break;
      }
    }
  } catch (error) {
    throw errorWithin('pNext', error);
  } finally {
    arena.chainDepth--;
  }
}

function writeLink(
  arena: Arena,
  view: DataView,
  slot: number,
  element: unknown,
  table: ChainTable,
  index: number,
): number {
  const sType = (element as { sType?: unknown } | null | undefined)?.sType;
  const codec = table(sType as number);
  if (!codec) return writeUnknownLink(arena, view, slot, element, index);
  const at = arena.link(view, slot, codec.size, codec.align);
  codec.write(arena, at, element, index);
  return at;
}

/** Takes only the bare `{ sType }` that decoding gives: any other member would be lost. */
function writeUnknownLink(
  arena: Arena,
  view: DataView,
  slot: number,
  element: unknown,
  index: number,
): number {
  if (typeof element !== 'object' || !element) throw mismatchError(index, 'a struct', element);
  const { sType } = element as { sType?: unknown };
  const sTypeError = (expected: string) =>
    errorWithin(index, mismatchError('sType', expected, sType));
  if (typeof sType !== 'number' || (sType | 0) !== sType) {
    throw sTypeError('the VkStructureType of this element');
  }
  if (Object.keys(element).length > 1) throw sTypeError('the type of a struct in this package');
  const at = arena.link(view, slot, HEADER_SIZE, POINTER_SIZE);
  arena.bytesAt(at, HEADER_SIZE).fill(0);
  arena.viewAt(at, HEADER_SIZE).setInt32(at, sType, true);
  return at;
}

/** Reads a chain as a flat array. An element of unknown type is `{ sType }`. */
export function readChain<T>(arena: Arena, view: DataView, slot: number, table: ChainTable): T[] {
  return isNullAt(view, slot) || slot === arena.linkSlot ? [] : readLinks(arena, view, slot, table);
}

function readLinks<T>(arena: Arena, view: DataView, slot: number, table: ChainTable): T[] {
  if (arena.keepsAddresses) return rawAddressAt(view, slot);
  let elements: unknown[] | undefined;
  try {
    enterChain(arena);
    let index = 0;
    do {
      if (index === MAX_CHAIN_LENGTH) throw chainTooLongError();
      let at = follow(arena, view, slot, HEADER_SIZE, index);
      let chunk = arena.chunkAt(at, HEADER_SIZE);
      const sType = chunk.view.getInt32(at, true);
      const codec = table(sType);
      if (codec && chunk.holds(at, codec.size)) {
        arena.decodeBudget -= codec.size;
      } else if (codec) {
        at = follow(arena, view, slot, codec.size, index);
        chunk = arena.chunkAt(at, HEADER_SIZE);
      }
      view = chunk.view;
      slot = arena.linkSlot = at + NEXT_OFFSET;
      const element = codec ? codec.read(arena, at, index) : { sType };
      // Pushing onto an empty array would allocate room for seventeen.
      if (elements) elements.push(element);
      else elements = [element];
      index++;
    } while (!isNullAt(view, slot));
  } catch (error) {
    throw errorWithin('pNext', error);
  } finally {
    arena.chainDepth--;
    arena.linkSlot = -1;
  }
  return elements as T[];
}

function enterChain(arena: Arena): void {
  if (++arena.chainDepth <= MAX_CHAIN_DEPTH) return;
  throw new CodecError('', `nests chains more than ${MAX_CHAIN_DEPTH} deep, or loops`);
}

function chainTooLongError(): CodecError {
  return new CodecError('', `has more than ${MAX_CHAIN_LENGTH} elements, or loops`);
}
