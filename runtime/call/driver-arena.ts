import { POINTER_SIZE } from '../codec/abi.js';
import { Arena } from '../codec/arena.js';
import { readElements } from '../codec/arrays.js';
import type { Label } from '../codec/codec-error.js';
import type { AnyCodec, ElementCodec } from '../codec/codec.js';
import { UINT8 } from '../codec/elements.js';
import type { PointerScreen } from '../codec/ignored-pointers.js';
import { isNullAt } from '../codec/pointers.js';
import type { DriverMemory } from './driver.js';

/** Fills `target` with the bytes at an address. */
export function copyFromDriver(memory: DriverMemory, address: bigint, target: Uint8Array): void {
  if (memory.copy) memory.copy(address, target);
  else target.set(memory.view(address, target.length));
}

/** An arena in a driver's address space. It copies in whatever a pointer leads to outside itself. */
export class DriverArena extends Arena implements PointerScreen {
  readonly #memory: DriverMemory;

  constructor(memory: DriverMemory) {
    super({ capacity: 4096 });
    this.#memory = memory;
  }

  /** The elements at an offset. Bytes are a `Uint8Array`. */
  readList(at: number, count: number, element: ElementCodec, label: Label): unknown[] | Uint8Array {
    if (element === UINT8) return this.bytesAt(at, count).slice();
    return readElements(this, at, count, element, label);
  }

  ignores(struct: AnyCodec, at: number, member: string): boolean {
    const slot = at + (struct.offsets[member] ?? 0);
    if (this.keepsAddresses || isNullAt(this.viewAt(slot, POINTER_SIZE), slot)) return false;
    return !this.isUsed(struct, at, member);
  }

  /** Whether the driver is known to read a pointer that it might ignore. Any other may be wild. */
  protected isUsed(_struct: AnyCodec, _at: number, _member: string): boolean {
    return false;
  }

  /** Copies memory in, and returns its offset. */
  override copyIn(address: bigint, size: number): number {
    const at = this.reserve(size, 8);
    if (size > 0) copyFromDriver(this.#memory, address, this.bytesAt(at, size));
    return at;
  }

  override copyInString(address: bigint): Uint8Array {
    const length = this.#memory.stringLength(address);
    return this.bytesAt(this.copyIn(address, length), length);
  }

  protected override addressOfBuffer(buffer: ArrayBuffer): bigint {
    return this.#memory.addressOf(buffer);
  }
}

/** No driver ever sees this arena's address, so every pointer's target must be copied in. */
export class CopyingArena extends DriverArena {
  override readonly firstTarget = Infinity;

  protected override addressOfBuffer(_buffer: ArrayBuffer): bigint {
    return 0n;
  }
}
