import type { DriverMemory } from '../../../runtime/call/driver.js';
import { CodecError } from '../../../runtime/codec/codec-error.js';
import { hexText } from '../../common/wording.js';

interface Region {
  readonly start: number;
  readonly end: number;
  readonly buffer: WeakRef<ArrayBufferLike>;
}

/** Low addresses stay unmapped, so that a small integer is never a good pointer. */
const FIRST_ADDRESS = 0x1000_0000;
/** Every address fits a 32-bit pointer. */
const ADDRESS_LIMIT = 2 ** 32;
/** The alignment of a region, and the least gap after it, in which an overrun is caught. */
const GAP = 256;

/** An address space made of JavaScript buffers. It keeps none of them alive. */
export class SimulatedMemory implements DriverMemory {
  readonly #starts = new WeakMap<ArrayBufferLike, number>();
  /** In address order. */
  #regions: Region[] = [];
  #next = FIRST_ADDRESS;
  #sweepAt = 64;

  addressOf(buffer: ArrayBufferLike): bigint {
    return BigInt(this.#starts.get(buffer) ?? this.#map(buffer));
  }

  view(address: bigint, size: number): Uint8Array {
    const rest = this.#bytesFrom(address);
    if (rest && size <= rest.length) return rest.subarray(0, size);
    throw new CodecError('', `leads to ${hexText(address)}, where ${size} bytes are not mapped`);
  }

  stringLength(address: bigint): number {
    const length = this.#bytesFrom(address)?.indexOf(0) ?? -1;
    if (length >= 0) return length;
    throw new CodecError('', `leads to ${hexText(address)}, where there is no string`);
  }

  #bytesFrom(address: bigint): Uint8Array | undefined {
    const at = Number(address);
    const region = this.#regions[this.#countUpTo(at) - 1];
    const buffer = region?.buffer.deref();
    if (!region || !buffer || at - region.start > buffer.byteLength) return undefined;
    return new Uint8Array(buffer, at - region.start);
  }

  /** How many regions start at or below an address. */
  #countUpTo(address: number): number {
    let [low, high] = [0, this.#regions.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#regions[middle]?.start ?? 0) <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #map(buffer: ArrayBufferLike): number {
    const size = (Math.ceil(buffer.byteLength / GAP) + 1) * GAP;
    // Fresh addresses come first, so that they do not depend on when the collector runs.
    const isFresh = this.#next + size <= ADDRESS_LIMIT;
    if (!isFresh || this.#regions.length >= this.#sweepAt) this.#sweep();
    const start = isFresh ? this.#next : this.#firstHole(size);
    const region = { start, end: start + size, buffer: new WeakRef(buffer) };
    this.#next = Math.max(this.#next, region.end);
    this.#regions.splice(this.#countUpTo(start), 0, region);
    this.#starts.set(buffer, start);
    return start;
  }

  #sweep(): void {
    this.#regions = this.#regions.filter(({ buffer }) => buffer.deref());
    this.#sweepAt = 64 + 2 * this.#regions.length;
  }

  #firstHole(size: number): number {
    let start = FIRST_ADDRESS;
    for (const region of this.#regions) {
      if (start + size <= region.start) break;
      start = region.end;
    }
    if (start + size <= ADDRESS_LIMIT) return start;
    throw new RangeError(`the simulated 32-bit address space has no room for ${size} more bytes`);
  }
}
