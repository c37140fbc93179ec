import { POINTER_SIZE } from '../codec/abi.js';
import { addressAt } from '../codec/arena.js';
import { errorWithin } from '../codec/codec-error.js';
import type { AnyCodec, ElementCodec } from '../codec/codec.js';
import { isStructCodec, type FunctionInfo, type ParamInfo } from './command-info.js';
import type { PointerParam } from './command-info.js';
import { copyFromDriver, CopyingArena } from './driver-arena.js';
import type { DriverMemory, Word } from './driver.js';
import { RawStruct } from './raw-memory/raw-struct.js';
import { fromWord, wideWord } from './words.js';

const decoder = /* @__PURE__ */ new TextDecoder();

/** A pointer member that is not null, and that the driver ignores in some cases. */
export interface IgnorablePointer {
  readonly struct: RawStruct;
  readonly member: string;
  /** The struct that the parameter points to, or the element of it, which `struct` lies under. */
  readonly root: RawStruct;
  readonly call: IncomingCall;
}

/** Whether the driver is known to read a pointer. One that it is not is never followed. */
export type PointerUse = (pointer: IgnorablePointer) => boolean;

/** An arena that has grown past this is not kept for the next read. */
const MAX_KEPT_BYTES = 2 ** 16;

/** Making an arena costs more than reading most calls. */
const idleArenas = /* @__PURE__ */ new WeakMap<DriverMemory, ArgumentArena[]>();

/** Follows the ignorable pointers that a call is known to use. */
class ArgumentArena extends CopyingArena {
  #call: IncomingCall | undefined;
  #isUsed: PointerUse | undefined;
  #root: RawStruct | undefined;

  open(call: IncomingCall | undefined, isUsed: PointerUse | undefined): void {
    this.reset();
    this.#call = call;
    this.#isUsed = isUsed;
    this.#root = undefined;
  }

  /** The codec of a parameter's elements, which notes each struct as the root of what it leads to. */
  rooted(element: ElementCodec): ElementCodec {
    if (!isStructCodec(element) || !this.#isUsed) return element;
    return {
      size: element.size,
      align: element.align,
      write: (arena, at, value, label) => element.write(arena, at, value, label),
      read: (arena, at, label) => {
        this.#root = new RawStruct(this, element, at);
        return element.read(arena, at, label);
      },
    };
  }

  protected override isUsed(codec: AnyCodec, at: number, member: string): boolean {
    const root = this.#root;
    if (!root || !this.#isUsed || !this.#call) return false;
    const struct = root.isAt(codec, at) ? root : new RawStruct(this, codec, at);
    return this.#isUsed({ struct, member, root, call: this.#call });
  }
}

/** A call as the callee sees it: words, and the memory that they point into. */
export class IncomingCall {
  readonly info: FunctionInfo;
  readonly words: readonly Word[];
  readonly memory: DriverMemory;
  readonly #isUsed: PointerUse | undefined;

  /** With no `isUsed`, every pointer that the driver might ignore reads as null or empty. */
  constructor(
    info: FunctionInfo,
    words: readonly Word[],
    memory: DriverMemory,
    isUsed?: PointerUse,
  ) {
    this.#isUsed = isUsed;
    this.info = info;
    this.words = words;
    this.memory = memory;
  }

  param(name: string): ParamInfo {
    const param = this.info.params.find((candidate) => candidate.name === name);
    if (!param) throw new Error(`${this.info.name} has no parameter named ${name}`);
    return param;
  }

  /** A pointer parameter itself. */
  address(name: string): bigint {
    return BigInt(this.words[this.info.params.indexOf(this.param(name))] ?? 0);
  }

  /** What a parameter holds or points to at this moment. A null pointer is `null`. */
  read(name: string): unknown {
    return this.readAt(this.info.params.indexOf(this.param(name)));
  }

  /** The same, by the parameter's position. */
  readAt(index: number): unknown {
    const param = this.info.params[index] as ParamInfo;
    if (param.kind === 'value') return fromWord(param.type, this.words[index]);
    const address = wideWord(this.words[index]);
    if (address === 0n) return null;

    let idle = idleArenas.get(this.memory);
    if (!idle) idleArenas.set(this.memory, (idle = []));
    const arena = idle.pop() ?? new ArgumentArena(this.memory);
    arena.open(this, this.#isUsed);
    try {
      const value =
        param.kind === 'string'
          ? decoder.decode(arena.copyInString(address))
          : this.#readPointer(arena, param, address);
      if (arena.used <= MAX_KEPT_BYTES) idle.push(arena);
      arena.open(undefined, undefined);
      return value;
    } catch (error) {
      throw errorWithin(this.info.name, error);
    }
  }

  /** Every parameter that is not an output, by name. Counts are among them. */
  inputs(): Record<string, unknown> {
    return this.#readAll(({ kind }) => kind !== 'output' && kind !== 'count');
  }

  /** Every output by name: before the call the chains to fill, and after it the results. */
  outputs(): Record<string, unknown> {
    return this.#readAll(({ kind }) => kind === 'output');
  }

  /** How many elements an array has. For an enumeration that is what its count holds now. */
  lengthOf({ length = 1 }: PointerParam): number {
    if (typeof length === 'number') return length;
    const { param, member, scale } = length;
    const value = member ? this.#memberOf(param, member, 0) : Number(this.read(param) ?? 0);
    return scale ? scale(value) : value;
  }

  #readAll(isWanted: (param: ParamInfo) => boolean): Record<string, unknown> {
    const names = this.info.params.filter(isWanted).map(({ name }) => name);
    return Object.fromEntries(names.map((name) => [name, this.read(name)]));
  }

  #readPointer(arena: ArgumentArena, param: PointerParam, address: bigint): unknown {
    const { name, stride, innerLength } = param;
    const element = arena.rooted(param.element);
    const list = (from: bigint, count: number) =>
      arena.readList(arena.copyIn(from, count * element.size), count, element, name);
    const one = (from: bigint) => element.read(arena, arena.copyIn(from, element.size), name);
    if (param.length === undefined) return one(address);

    const length = this.lengthOf(param);
    if (stride) {
      const step = this.address(stride);
      return Array.from({ length }, (_, index) => one(address + BigInt(index) * step));
    }
    if (!innerLength) return list(address, length);
    const size = length * POINTER_SIZE;
    const at = arena.copyIn(address, size);
    return Array.from({ length }, (_, index) => {
      const inner = addressAt(arena.viewAt(at, size), at + index * POINTER_SIZE);
      return inner
        ? list(inner, this.#memberOf(innerLength.param, innerLength.member, index))
        : null;
    });
  }

  /** A 32-bit member of one element of a struct parameter, with none of the rest decoded. */
  #memberOf(name: string, member: string, index: number): number {
    const param = this.param(name);
    const address = this.address(name);
    if (address === 0n || !('element' in param) || !isStructCodec(param.element)) return 0;
    const offset = index * param.element.size + (param.element.offsets[member] ?? 0);
    const bytes = new Uint8Array(4);
    copyFromDriver(this.memory, address + BigInt(offset), bytes);
    return new DataView(bytes.buffer).getUint32(0, true);
  }
}
