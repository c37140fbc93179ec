import { POINTER_SIZE } from './abi.js';

const ADDRESS_LIMIT = POINTER_SIZE === 8 ? 0x1_0000_0000_0000_0000n : 0x1_0000_0000n;

/**
 * A buffer that holds an arena's offsets from `start` to `end`, at those same indices. An arena
 * grows by adding a larger chunk and leaving its front unused, so nothing moves and no offset
 * needs translating.
 */
export class Chunk {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  // For writing, which is several times as quick through these as through `view`.
  readonly words: Int32Array;
  readonly longs: BigUint64Array;
  readonly floats: Float32Array;
  /** The address of index 0. */
  readonly base: bigint;
  /** The end of the usable bytes. It never passes the last address, so pointers need no check. */
  readonly limit: number = 0;
  start = 0;
  end = 0;
  // The base again, in halves, so that a pointer costs no bigint arithmetic.
  private readonly baseLow: number = 0;
  private readonly baseHigh: number = 0;

  constructor(bytes: Uint8Array, base: bigint, start: number, end: number) {
    const { buffer, byteOffset, length } = bytes;
    this.bytes = bytes;
    this.view = new DataView(buffer, byteOffset, length);
    // Bytes at an offset in their buffer are a caller's, and are only read.
    const writable = byteOffset === 0 ? length : 0;
    this.words = new Int32Array(buffer, 0, writable >>> 2);
    this.longs = new BigUint64Array(buffer, 0, writable >>> 3);
    this.floats = new Float32Array(buffer, 0, writable >>> 2);
    this.base = base;
    this.limit = Math.min(length, Number(ADDRESS_LIMIT - base));
    this.start = start;
    this.end = end;
    this.baseLow = Number(base & 0xffffffffn) | 0;
    this.baseHigh = Number(base >> 32n) | 0;
  }

  holds(at: number, size: number): boolean {
    return at >= this.start && at + size <= this.end;
  }

  /** For a few whole words, a loop is quicker than `fill`. */
  clear(start: number, end: number): void {
    if ((start | end) & 7 || end - start > 256) return void this.bytes.fill(0, start, end);
    const { longs } = this;
    for (let index = start >> 3; index < end >> 3; index++) longs[index] = 0n;
  }

  /** Writes the address of an offset in this chunk to the pointer at `slot`. */
  point(view: DataView, slot: number, at: number): void {
    const low = (this.baseLow + at) | 0;
    const high = this.highFor(low);
    view.setInt32(slot, low, true);
    if (POINTER_SIZE === 8) view.setInt32(slot + 4, high, true);
  }

  /** The offset of the `size` bytes that the pointer at `slot` points to, or -1 if not here. */
  find(view: DataView, slot: number, size: number): number {
    const low = view.getInt32(slot, true);
    const high = POINTER_SIZE === 8 ? view.getInt32(slot + 4, true) : 0;
    const at = (low - this.baseLow) | 0;
    return this.holds(at, size) && high === this.highFor(low) ? at : -1;
  }

  /** The high half of the address in this chunk that has a given low half. */
  private highFor(low: number): number {
    return low >>> 0 < this.baseLow >>> 0 ? (this.baseHigh + 1) | 0 : this.baseHigh;
  }
}
