import { addressAt } from '../../codec/arena.js';
import { HEADER_SIZE, MAX_CHAIN_LENGTH, NEXT_OFFSET } from '../../codec/chains.js';
import type { AnyCodec, ElementCodec } from '../../codec/codec.js';
import { readEveryArm } from '../../codec/unions.js';
import type { DriverArena } from '../driver-arena.js';

/** A struct in a caller's memory, whose pointers are followed only one at a time, on request. */
export class RawStruct {
  readonly codec: AnyCodec;
  readonly #arena: DriverArena;
  readonly #at: number;
  #members: Readonly<Record<string, unknown>> | undefined;

  constructor(arena: DriverArena, codec: AnyCodec, at: number) {
    this.#arena = arena;
    this.codec = codec;
    this.#at = at;
  }

  /** Nothing for a null pointer. */
  static from(arena: DriverArena, codec: AnyCodec, address: bigint): RawStruct | undefined {
    if (address === 0n) return undefined;
    return new RawStruct(arena, codec, arena.copyIn(address, codec.size));
  }

  /** Decoded, but a pointer that is not null is its address. */
  get members(): Readonly<Record<string, unknown>> {
    const arena = this.#arena;
    const read = () => this.codec.read(arena, this.#at) as Record<string, unknown>;
    return (this.#members ??= readEveryArm(arena, read));
  }

  isAt(codec: AnyCodec, at: number): boolean {
    return codec === this.codec && at === this.#at;
  }

  /** The struct that a member points to. */
  pointee(member: string, codec: AnyCodec): RawStruct | undefined {
    return RawStruct.from(this.#arena, codec, this.#addressIn(member));
  }

  /** The structs that a member points to. */
  structs(member: string, count: number, codec: AnyCodec): RawStruct[] {
    return this.#offsetsOf(member, count, codec).map((at) => new RawStruct(this.#arena, codec, at));
  }

  /** The numbers or handles that a member points to. */
  scalars<T>(member: string, count: number, element: ElementCodec<T>): T[] {
    return this.#offsetsOf(member, count, element).map((at) => element.read(this.#arena, at));
  }

  /** The first struct of a type that comes after this one in its chain. */
  chained(codec: AnyCodec): RawStruct | undefined {
    const arena = this.#arena;
    let address = this.#addressIn('pNext');
    for (let length = 0; address !== 0n && length < MAX_CHAIN_LENGTH; length++) {
      const at = arena.copyIn(address, HEADER_SIZE);
      const view = arena.viewAt(at, HEADER_SIZE);
      if (view.getInt32(at, true) === codec.sType) return RawStruct.from(arena, codec, address);
      address = addressAt(view, at + NEXT_OFFSET);
    }
    return undefined;
  }

  #addressIn(member: string): bigint {
    const offset = this.codec.offsets[member];
    if (offset === undefined) return 0n;
    return addressAt(this.#arena.viewAt(this.#at, this.codec.size), this.#at + offset);
  }

  #offsetsOf(member: string, count: number, { size }: ElementCodec): number[] {
    const address = this.#addressIn(member);
    if (address === 0n) return [];
    const first = this.#arena.copyIn(address, count * size);
    return Array.from({ length: count }, (_, index) => first + index * size);
  }
}
