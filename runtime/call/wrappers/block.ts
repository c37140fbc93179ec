import { tryWriteBytes, tryWriteUint32s, tryWriteUint64s } from '../../codec/bulk.js';
import { Chunk } from '../../codec/chunk.js';
import type { Label } from '../../codec/codec-error.js';
import { UINT32, UINT64, UINT8 } from '../../codec/elements.js';
import type { DriverContext } from '../driver-context.js';
import type { Scratch } from '../scratch.js';

/** Room for 32 handles, or for the push constants that every 1.4 device has. */
const SLOT_SIZE = 256;
/** The generator gives no command more. */
const SLOT_COUNT = 8;
/** Scratch that a call has used more of goes back to the context, which may free it. */
const MAX_KEPT_BYTES = 2 ** 16;

/**
 * The memory of one call of a generated wrapper. Each array of numbers has a slot, whose address is
 * known, so that passing it allocates nothing. Structs, and arrays that outgrow a slot, go to scratch.
 */
export class Block {
  isInUse = false;
  /** The block of a call that is made while this one is in use, as by a callback. */
  inner: Block | undefined = undefined;
  // These are not `#private`, whose longer bytecode would keep V8 from inlining the methods.
  private readonly context: DriverContext;
  private readonly chunk: Chunk;
  private readonly addresses: readonly bigint[];
  private kept: Scratch | undefined = undefined;
  /** `kept`, if this call has used it. */
  private taken: Scratch | undefined = undefined;

  constructor(context: DriverContext) {
    const bytes = new Uint8Array(SLOT_COUNT * SLOT_SIZE);
    const base = context.driver.memory.addressOf(bytes.buffer);
    this.context = context;
    this.chunk = new Chunk(bytes, base, 0, bytes.length);
    this.addresses = Array.from(
      { length: SLOT_COUNT },
      (_, slot) => base + BigInt(slot * SLOT_SIZE),
    );
  }

  get scratch(): Scratch {
    return (this.taken = this.kept ??= this.context.takeScratch());
  }

  release(): void {
    this.isInUse = false;
    if (this.taken !== undefined) this.resetScratch(this.taken);
  }

  uint32s(slot: number, values: unknown, count: number, label: Label): bigint {
    const fits =
      count <= SLOT_SIZE / 4 && tryWriteUint32s(this.chunk, slot * SLOT_SIZE, values, count);
    return fits ? this.addressOf(slot, count) : this.scratch.array(values, count, UINT32, label);
  }

  uint64s(slot: number, values: unknown, count: number, label: Label): bigint {
    const fits =
      count <= SLOT_SIZE / 8 && tryWriteUint64s(this.chunk, slot * SLOT_SIZE, values, count);
    return fits ? this.addressOf(slot, count) : this.scratch.array(values, count, UINT64, label);
  }

  bytes(slot: number, values: unknown, count: number, label: Label): bigint {
    const fits = count <= SLOT_SIZE && tryWriteBytes(this.chunk, slot * SLOT_SIZE, values, count);
    return fits ? this.addressOf(slot, count) : this.scratch.array(values, count, UINT8, label);
  }

  private addressOf(slot: number, count: number): bigint {
    return count === 0 ? 0n : (this.addresses[slot] as bigint);
  }

  private resetScratch(scratch: Scratch): void {
    this.taken = undefined;
    if (scratch.used <= MAX_KEPT_BYTES && scratch.callbacks.length === 0) return scratch.reset();
    this.kept = undefined;
    this.context.returnScratch(scratch);
  }
}
