import { POINTER_SIZE } from './abi.js';
import { CodecError, mismatchError, quantity, type Label } from './codec-error.js';
import { Chunk } from './chunk.js';
import { asUint64 } from './scalars.js';

export interface ArenaOptions {
  /** The address of byte 0, which pointers are written against. The default is 0. */
  readonly base?: bigint | number;
  /** How many bytes to start with. */
  readonly capacity?: number;
}

/** The largest typed array that every engine supports. */
const MAX_BYTES = 2 ** 31 - 1;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Memory that structs are written to and read from. It grows on demand, and is reused. */
export class Arena {
  // These are not `#private`, whose longer bytecode would keep V8 from inlining the methods.
  /** @internal */
  chunk: Chunk;
  /** @internal */
  older: Chunk[] = [];
  private readonly capacity: number;

  /** @internal How many more bytes a decoder may reach through pointers. */
  decodeBudget = Infinity;
  /** @internal How many chains are open, one inside another. */
  chainDepth = 0;
  /** @internal The `pNext` slot of the chain element being read, which its chain will follow. */
  linkSlot = -1;
  /** @internal Set while writing or reading every arm of a union, whose pointers may be invalid. */
  keepsAddresses = false;
  /** @internal The lowest offset that a pointer can lead to. A flag would be slower to test. */
  readonly firstTarget: number = 0;

  constructor({ base = 0n, capacity = 1024 }: ArenaOptions = {}) {
    this.capacity = checkSize(capacity, 'capacity');
    this.chunk = new Chunk(NO_BYTES, asUint64(base, 'base'), 0, 0);
  }

  /** @internal An arena for reading bytes that lie at `base`. */
  static over(bytes: Uint8Array, base?: bigint | number): Arena {
    const arena = new Arena({ base });
    arena.chunk = new Chunk(bytes, arena.chunk.base, 0, bytes.length);
    return arena;
  }

  /** The number of bytes allocated since the last reset. */
  get used(): number {
    return this.chunk.end;
  }

  /** Allocates zeroed bytes, and returns their offset. */
  alloc(size: number, align = 8): number {
    const at = this.reserve(checkSize(size, 'size'), checkAlign(align));
    this.chunk.clear(at, at + size);
    return at;
  }

  /** Frees everything. The memory is kept for the next use. */
  reset(): void {
    const { chunk } = this;
    if (chunk.start > 0) this.older = [];
    chunk.start = chunk.end = 0;
  }

  /** The address of the byte at an offset. */
  addressOf(at: number): bigint {
    return (at >= this.chunk.start ? this.chunk : this.olderChunkAt(at, 0)).base + BigInt(at);
  }

  /** A copy of every allocated byte. */
  toBytes(): Uint8Array {
    const copy = this.chunk.bytes.slice(0, this.used);
    for (const { bytes, start, end } of this.older) copy.set(bytes.subarray(start, end), start);
    return copy;
  }

  /** @internal Allocates bytes that the caller will overwrite. */
  reserve(size: number, align: number): number {
    const { chunk } = this;
    const at = chunk.end;
    if (at & (align - 1) || at + size > chunk.limit) return this.reserveSlowly(size, align);
    chunk.end = at + size;
    return at;
  }

  /** @internal The chunk that holds some bytes. It stays valid when the arena grows. */
  chunkAt(at: number, size: number): Chunk {
    return this.chunk.holds(at, size) ? this.chunk : this.olderChunkAt(at, size);
  }

  /** @internal A view in which `at` is the index. */
  viewAt(at: number, size: number): DataView {
    return this.chunkAt(at, size).view;
  }

  /** @internal The bytes themselves, not a copy. */
  bytesAt(at: number, size: number): Uint8Array {
    return this.chunkAt(at, size).bytes.subarray(at, at + size);
  }

  /** @internal Reserves bytes, and points the pointer at `slot` to them. */
  link(view: DataView, slot: number, size: number, align: number): number {
    const at = this.reserve(size, align);
    this.chunk.point(view, slot, at);
    return at;
  }

  /** @internal The address of a new buffer. With no driver, every chunk has the same base. */
  protected addressOfBuffer(_buffer: ArrayBuffer): bigint {
    return this.chunk.base;
  }

  /** @internal Copies in memory from outside the arena, and returns its offset. */
  copyIn?(address: bigint, size: number): number;

  /** @internal Copies in a string from outside the arena, without its NUL. */
  copyInString?(address: bigint): Uint8Array;

  private olderChunkAt(at: number, size: number): Chunk {
    const chunk = this.older.findLast((older) => older.holds(at, size));
    if (chunk) return chunk;
    const range = `${quantity(size, 'byte')} at offset ${at}`;
    throw new CodecError('', `needs ${range}, but the data ends at offset ${this.used}`);
  }

  private reserveSlowly(size: number, align: number): number {
    const { used } = this;
    const at = used + (-used & (align - 1));
    if (at + size > this.chunk.limit) this.grow(at + size);
    this.chunk.clear(used, at);
    this.chunk.end = at + size;
    return at;
  }

  private grow(needed: number): void {
    if (needed > MAX_BYTES) {
      throw new CodecError('', `needs ${needed} bytes, but an arena holds at most ${MAX_BYTES}`);
    }
    if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) {
      throw new CodecError('', 'cannot be encoded on a big-endian host');
    }
    const { bytes, start, end } = this.chunk;
    const size = Math.max(needed, this.capacity, Math.min(2 * bytes.length, MAX_BYTES));
    const buffer = new ArrayBuffer(size);
    const chunk = new Chunk(new Uint8Array(buffer), this.addressOfBuffer(buffer), end, end);
    if (needed > chunk.limit) {
      throw new CodecError(
        '',
        `needs an address that does not fit in a pointer: use a base below ${chunk.base}`,
      );
    }
    if (end > start) this.older.push(this.chunk);
    this.chunk = chunk;
  }
}

export function addressAt(view: DataView, slot: number): bigint {
  return POINTER_SIZE === 8 ? view.getBigUint64(slot, true) : BigInt(view.getUint32(slot, true));
}

function checkAlign(align: number): number {
  if ((align | 0) === align && align > 0 && (align & (align - 1)) === 0) return align;
  throw mismatchError('align', 'a power of two', align);
}

function checkSize(size: number, label: Label): number {
  if (Number.isSafeInteger(size) && size >= 0) return size;
  throw mismatchError(label, 'a number of bytes', size);
}
