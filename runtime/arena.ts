import { POINTER_SIZE } from './abi.js';
import { CodecError, codecError, mismatchError, type Label } from './codec-error.js';
import { asUint64 } from './scalars.js';

export interface ArenaOptions {
  /** The address of byte 0, which pointers are written against. The default is 0. */
  readonly base?: bigint | number;
  /** How many bytes to start with. */
  readonly capacity?: number;
}

/**
 * A buffer that holds the offsets from `start` to `end`, at those same indices. Growing adds a
 * larger chunk and leaves its front unused, so nothing moves and no offset needs translating.
 */
interface Chunk {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The address of index 0. */
  readonly base: bigint;
  readonly start: number;
  readonly end: number;
}

/** What a typed array can hold on every engine. */
const MAX_BYTES = 2 ** 31 - 1;
const HALF = 2 ** 32;

/** Memory that structs are written to and read from. It grows on demand, and is reused. */
export class Arena {
  #bytes: Uint8Array = new Uint8Array(0);
  #view: DataView = new DataView(this.#bytes.buffer);
  #base = 0n;
  // The base again, in halves, so that a pointer costs no bigint arithmetic.
  #baseLow = 0;
  #baseHigh = 0;
  #start = 0;
  #used = 0;
  #older: Chunk[] = [];
  readonly #capacity: number;

  /** @internal How many more bytes a decoder may reach through pointers. */
  budget = Infinity;
  /** @internal How many chains are open, one inside another. */
  chainDepth = 0;
  /** @internal The `pNext` slot of the chain element being read, which its chain will follow. */
  linkSlot = -1;
  /** @internal Set while coding every arm of a union, where a pointer may be anything. */
  keepsAddresses = false;

  constructor({ base = 0n, capacity = 1024 }: ArenaOptions = {}) {
    this.#capacity = checkSize(capacity, 'capacity');
    this.#setBase(asUint64(base, 'base'));
  }

  /** @internal An arena for reading bytes that lie at `base`. */
  static over(bytes: Uint8Array, base?: bigint | number): Arena {
    const arena = new Arena({ base });
    arena.#adopt(bytes);
    arena.#used = bytes.length;
    return arena;
  }

  /** The number of bytes allocated since the last reset. */
  get used(): number {
    return this.#used;
  }

  /** Allocates zeroed bytes, and returns their offset. */
  alloc(size: number, align = 8): number {
    const isPowerOfTwo = (align | 0) === align && align > 0 && (align & (align - 1)) === 0;
    if (!isPowerOfTwo) throw mismatchError('align', 'a power of two', align);
    const at = this.reserve(checkSize(size, 'size'), align);
    this.#bytes.fill(0, at, at + size);
    return at;
  }

  /** Frees everything. The memory is kept for the next use. */
  reset(): void {
    this.#used = 0;
    this.#start = 0;
    if (this.#older.length > 0) this.#older = [];
  }

  /** The address of the byte at an offset. */
  addressOf(at: number): bigint {
    return (at >= this.#start ? this.#base : this.#chunkAt(at, 0).base) + BigInt(at);
  }

  /** A copy of all that is allocated. */
  toBytes(): Uint8Array {
    const copy = this.#bytes.slice(0, this.#used);
    for (const { bytes, start, end } of this.#older) copy.set(bytes.subarray(start, end), start);
    return copy;
  }

  /** @internal Allocates bytes that the caller will overwrite. */
  reserve(size: number, align: number): number {
    const used = this.#used;
    const at = used + (-used & (align - 1));
    if (at + size > this.#bytes.length) this.#grow(at + size);
    for (let gap = used; gap < at; gap++) this.#bytes[gap] = 0;
    this.#used = at + size;
    return at;
  }

  /** @internal A view in which `at` is the index. It stays good when the arena grows. */
  viewAt(at: number, size: number): DataView {
    return at >= this.#start && at + size <= this.#used ? this.#view : this.#chunkAt(at, size).view;
  }

  /** @internal The bytes themselves, not a copy. */
  bytesAt(at: number, size: number): Uint8Array {
    const { buffer, byteOffset } = this.viewAt(at, size);
    return new Uint8Array(buffer, byteOffset + at, size);
  }

  /** @internal Reserves bytes, and points the pointer at `slot` to them. */
  link(view: DataView, slot: number, size: number, align: number): number {
    const at = this.reserve(size, align);
    const low = this.#baseLow + at;
    const high = low < HALF ? this.#baseHigh : this.#baseHigh + 1;
    if (high >= (POINTER_SIZE === 8 ? HALF : 1)) {
      throw new CodecError('', `from base ${this.#base}, an address does not fit in a pointer`);
    }
    view.setUint32(slot, low, true);
    if (POINTER_SIZE === 8) view.setUint32(slot + 4, high, true);
    return at;
  }

  /** @internal The offset of the `size` bytes that the pointer at `slot` points to. */
  follow(view: DataView, slot: number, size: number, label: Label): number {
    const at = this.#find(view, slot, size);
    this.#spend(size, label);
    return at >= 0 ? at : this.borrow(addressAt(view, slot), size, label);
  }

  /** @internal The bytes of the string that the pointer at `slot` points to, less its NUL. */
  followText(view: DataView, slot: number, label: Label): Uint8Array {
    const at = this.#find(view, slot, 1);
    if (at < 0) return this.borrowText(addressAt(view, slot), label);
    const { bytes, end } = this.#chunkAt(at, 1);
    const length = bytes.subarray(at, end).indexOf(0);
    if (length < 0) throw codecError(label, 'the string has no NUL before the bytes end');
    this.#spend(length, label);
    return bytes.subarray(at, at + length);
  }

  /** @internal Where a new buffer lies. Bytes that are not yet anywhere keep the one base. */
  protected locate(_buffer: ArrayBuffer): bigint {
    return this.#base;
  }

  /** @internal Brings in memory from outside the arena, and returns its offset. */
  protected borrow(address: bigint, size: number, label: Label): number {
    throw codecError(label, `${size} bytes at address 0x${address.toString(16)} are out of bounds`);
  }

  /** @internal */
  protected borrowText(address: bigint, label: Label): Uint8Array {
    return this.bytesAt(this.borrow(address, 1, label), 1);
  }

  #find(view: DataView, slot: number, size: number): number {
    const high = POINTER_SIZE === 8 ? view.getUint32(slot + 4, true) : 0;
    const at = (high - this.#baseHigh) * HALF + (view.getUint32(slot, true) - this.#baseLow);
    if (at >= this.#start && at + size <= this.#used) return at;
    for (const { base, start, end } of this.#older) {
      const index = Number(addressAt(view, slot) - base);
      if (index >= start && index + size <= end) return index;
    }
    return -1;
  }

  #spend(size: number, label: Label): void {
    if ((this.budget -= size) >= 0) return;
    throw codecError(label, 'pointers lead to far more data than the bytes hold');
  }

  #current(): Chunk {
    const [start, end] = [this.#start, this.#used];
    return { bytes: this.#bytes, view: this.#view, base: this.#base, start, end };
  }

  #chunkAt(at: number, size: number): Chunk {
    const chunks = [...this.#older, this.#current()];
    const chunk = chunks.findLast(({ start, end }) => at >= start && at + size <= end);
    if (chunk) return chunk;
    throw new CodecError('', `it needs ${size} bytes at offset ${at}, and there are ${this.#used}`);
  }

  #grow(needed: number): void {
    if (needed > MAX_BYTES) throw new CodecError('', `an arena holds at most ${MAX_BYTES} bytes`);
    const size = Math.max(needed, this.#capacity, Math.min(2 * this.#bytes.length, MAX_BYTES));
    const buffer = new ArrayBuffer(size);
    if (this.#used > this.#start) this.#older.push(this.#current());
    this.#start = this.#used;
    this.#adopt(new Uint8Array(buffer));
    this.#setBase(this.locate(buffer));
  }

  #adopt(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  #setBase(base: bigint): void {
    this.#base = base;
    this.#baseLow = Number(base & 0xffffffffn);
    this.#baseHigh = Number(base >> 32n);
  }
}

export function addressAt(view: DataView, slot: number): bigint {
  return POINTER_SIZE === 8 ? view.getBigUint64(slot, true) : BigInt(view.getUint32(slot, true));
}

function checkSize(size: number, label: Label): number {
  if (Number.isSafeInteger(size) && size >= 0) return size;
  throw mismatchError(label, 'a number of bytes', size);
}
