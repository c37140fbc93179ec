import { checkHolds, writeElements } from '../codec/arrays.js';
import { codecError, mismatchError, type Label } from '../codec/codec-error.js';
import type { ElementCodec } from '../codec/codec.js';
import { UINT8 } from '../codec/elements.js';
import type { CallbackHost } from './callbacks/callback-address.js';
import type { CallbackPool } from './callbacks/callback-pool.js';
import type { FunctionInfo } from './command-info.js';
import type { CallArena } from './dispatchable.js';
import { DriverArena } from './driver-arena.js';
import type { DriverCallback, DriverMemory, Word } from './driver.js';
import { toWord } from './words.js';

/** Arguments start on a multiple of this, and the first few thousand have their address kept. */
const SLOT = 8;
const KEPT_ADDRESSES = 4096;

/**
 * The memory of one call, and the callbacks in its arguments. Each method that takes an argument
 * checks it, writes it, and returns the pointer to pass.
 */
export class Scratch extends DriverArena implements CallbackHost, CallArena {
  readonly callbacks: DriverCallback[] = [];
  readonly isCall = true;
  readonly #pool: CallbackPool;
  readonly #memory: DriverMemory;
  /** An argument that the driver has only the address of, kept from the collector. */
  borrowed: ArrayBufferView | undefined;
  /** By slot, in the newest chunk. Making a bigint would cost as much as the rest of an argument. */
  private addresses: (bigint | undefined)[] = [];

  constructor(memory: DriverMemory, pool: CallbackPool) {
    super(memory);
    this.#pool = pool;
    this.#memory = memory;
  }

  override reset(): void {
    super.reset();
    this.borrowed = undefined;
  }

  addressOfCallback(info: FunctionInfo, callback: Function): bigint {
    const registered = this.#pool.retain(info, callback);
    this.callbacks.push(registered);
    return registered.address;
  }

  one(value: unknown, element: ElementCodec, label: Label): bigint {
    if (value == null) throw codecError(label, `is ${value}, but this argument is required`);
    const at = this.reserve(element.size, SLOT);
    element.write(this, at, value, label);
    return this.addressOfSlot(at);
  }

  optional(value: unknown, element: ElementCodec, label: Label): bigint {
    return value == null ? 0n : this.one(value, element, label);
  }

  array(values: unknown, count: number, element: ElementCodec, label: Label): bigint {
    if (!Array.isArray(values) || count > values.length) checkArray(values, count, element, label);
    if (count === 0) return 0n;
    const at = this.reserve(count * element.size, SLOT);
    writeElements(this, at, values, count, element, label);
    return this.addressOfSlot(at);
  }

  /** An empty one is null, whatever its count. */
  optionalArray(values: unknown, count: number, element: ElementCodec, label: Label): bigint {
    return argumentCount(values, element, label) ? this.array(values, count, element, label) : 0n;
  }

  /** `const T values[length]`. */
  fixedArray(values: unknown, length: number, element: ElementCodec, label: Label): bigint {
    const given = argumentCount(values, element, label);
    if (given > length) throw codecError(label, `has ${given} elements, but must have ${length}`);
    return this.array(values, length, element, label);
  }

  /** A `void*` of no stated length. A typed array stands for its own address. */
  data(value: unknown, label: Label): Word {
    if (!ArrayBuffer.isView(value)) return toWord.pointer(value, label);
    this.borrowed = value;
    return this.#memory.addressOf(value.buffer) + BigInt(value.byteOffset);
  }

  /** An output of `count` elements. Even none get an address, as null would mean "only count". */
  allocOutput(count: number, { size, align }: ElementCodec): number {
    return this.alloc(Math.max(count, 1) * size, Math.max(align, SLOT));
  }

  /** Where a pointer that one of these methods returned leads, or -1 for null. */
  offsetOf(address: bigint): number {
    for (const chunk of [this.chunk, ...this.older]) {
      const at = Number(address - chunk.base);
      if (address !== 0n && chunk.holds(at, 1)) return at;
    }
    return -1;
  }

  /** A count in a struct that is written, read from the bytes as its codec may have filled it in. */
  countAt(address: bigint, offset: number): number {
    const at = this.offsetOf(address) + offset;
    return this.viewAt(at, 4).getUint32(at, true);
  }

  protected override addressOfBuffer(buffer: ArrayBuffer): bigint {
    this.addresses = [];
    return super.addressOfBuffer(buffer);
  }

  private addressOfSlot(at: number): bigint {
    return this.addresses[at >> 3] ?? this.keepAddress(at);
  }

  private keepAddress(at: number): bigint {
    const address = this.addressOf(at);
    const slot = at / SLOT;
    if (at >= this.chunk.start && slot < KEPT_ADDRESSES) {
      while (this.addresses.length < slot) this.addresses.push(undefined);
      this.addresses[slot] = address;
    }
    return address;
  }
}

/** How many elements an argument has. */
export function argumentCount(values: unknown, element: ElementCodec, label: Label): number {
  return Array.isArray(values) ? values.length : checkHolds(values, 0, element, label);
}

/** The same for untyped data. */
export function argumentSize(values: unknown, label: Label): number {
  return values instanceof Float32Array ? values.length * 4 : checkHolds(values, 0, UINT8, label);
}

function checkArray(values: unknown, count: number, element: ElementCodec, label: Label): void {
  if (values === undefined) throw mismatchError(label, 'an array', values);
  checkHolds(values, count, element, label);
}
