import { copyFromDriver } from '../driver-arena.js';
import type { DriverMemory } from '../driver.js';

/** Changed bytes this close together are written as one run, since each write is a call. */
const LINE_SIZE = 64;

export interface CopyingMemory extends DriverMemory {
  readonly copiesMappings?: true;
}

export function copiesMappings(memory: CopyingMemory): boolean {
  return memory.copiesMappings === true;
}

/** An ordinary array that stands for a mapping. Offsets are from the start of the allocation. */
export class MappingCopy {
  readonly bytes: Uint8Array;
  /** `bytes` as they were when last read or written, to tell what the program has changed. */
  readonly #synced: Uint8Array;
  readonly #memory: DriverMemory;
  readonly #address: bigint;
  readonly #offset: bigint;

  constructor(memory: DriverMemory, address: bigint, offset: bigint, size: number) {
    this.bytes = new Uint8Array(size);
    this.#synced = new Uint8Array(size);
    this.#memory = memory;
    this.#address = address;
    this.#offset = offset;
    this.invalidate(offset, BigInt(size));
  }

  flush(offset: bigint, size: bigint): void {
    this.#write(this.#indexOf(offset), this.#indexOf(offset + size));
  }

  invalidate(offset: bigint, size: bigint): void {
    const [start, end] = [this.#indexOf(offset), this.#indexOf(offset + size)];
    if (start === end) return;
    const part = this.bytes.subarray(start, end);
    copyFromDriver(this.#memory, this.#address + BigInt(start), part);
    this.#synced.set(part, start);
  }

  /** Writing everything would undo what the device has written. */
  writeChanges(): void {
    const [bytes, synced] = [this.bytes, this.#synced];
    let [start, end] = [0, 0];
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === synced[at]) continue;
      if (start === end || at - end >= LINE_SIZE) {
        this.#merge(start, end);
        start = at;
      }
      end = at + 1;
    }
    this.#merge(start, end);
  }

  /** Writes a run, in which the bytes that the program left alone keep the device's values. */
  #merge(start: number, end: number): void {
    if (start === end) return;
    const [bytes, current] = [this.bytes, new Uint8Array(end - start)];
    copyFromDriver(this.#memory, this.#address + BigInt(start), current);
    for (const [index, byte] of current.entries()) {
      if (bytes[start + index] === this.#synced[start + index]) bytes[start + index] = byte;
    }
    this.#write(start, end);
  }

  #write(start: number, end: number): void {
    if (start === end) return;
    const [address, part] = [this.#address + BigInt(start), this.bytes.subarray(start, end)];
    if (this.#memory.write) this.#memory.write(address, part);
    else this.#memory.view(address, part.length).set(part);
    this.#synced.set(part, start);
  }

  /** Clamped, which also gives VK_WHOLE_SIZE its meaning. */
  #indexOf(offset: bigint): number {
    return Math.min(Math.max(Number(offset - this.#offset), 0), this.bytes.length);
  }
}
