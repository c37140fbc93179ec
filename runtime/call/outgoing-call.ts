import { POINTER_SIZE } from '../codec/abi.js';
import { addressAt } from '../codec/arena.js';
import { checkHolds, countOf, sharedCount, writeArray, writeElements } from '../codec/arrays.js';
import { codecError, mismatchError } from '../codec/codec-error.js';
import type { ElementCodec } from '../codec/codec.js';
import { writeString } from '../codec/strings.js';
import { isStructCodec, lengthParamOf } from './command-info.js';
import type { CommandInfo, ParamInfo, PointerParam, ValueParam } from './command-info.js';
import type { DriverMemory, Word } from './driver.js';
import type { Scratch } from './scratch.js';
import { toWord } from './words.js';

/** A call as its caller builds it: the arguments as words, and the scratch memory they point to. */
export class OutgoingCall {
  readonly command: CommandInfo;
  readonly args: readonly unknown[];
  readonly scratch: Scratch;
  readonly words: Word[] = [];
  /** Where in scratch each pointer parameter points, or -1. */
  readonly #offsets: number[] = [];

  constructor(command: CommandInfo, args: readonly unknown[], scratch: Scratch) {
    this.command = command;
    this.args = args;
    this.scratch = scratch;
  }

  /** Values come first, as the length of an array may read any of them. */
  writeInputs(memory: DriverMemory): void {
    const { params } = this.command;
    for (const param of params) {
      this.words.push(param.kind === 'value' ? this.#valueWord(param, memory) : 0n);
      this.#offsets.push(-1);
    }
    for (const param of params) {
      if (param.kind === 'input') this.#writeInput(param, this.argumentOf(param));
      else if (param.kind === 'string') this.#writeString(param, this.argumentOf(param));
    }
  }

  argumentOf({ arg }: ParamInfo): unknown {
    return arg === undefined ? undefined : this.args[arg];
  }

  paramNamed(name: string): ParamInfo | undefined {
    return this.command.params.find((param) => param.name === name);
  }

  wordOf(name: string): Word {
    return this.words[this.command.params.findIndex((param) => param.name === name)] ?? 0n;
  }

  offsetOf(param: ParamInfo): number {
    return this.#offsets[this.command.params.indexOf(param)] ?? -1;
  }

  /** Points a parameter at an offset in scratch, or makes it null for -1. */
  point(param: ParamInfo, at: number): void {
    const index = this.command.params.indexOf(param);
    this.#offsets[index] = at;
    this.words[index] = at < 0 ? 0n : this.scratch.addressOf(at);
  }

  lengthOf({ length = 1 }: PointerParam): number {
    if (typeof length === 'number') return length;
    const { param: name, member, scale } = length;
    const source = this.paramNamed(name);
    let value: number;
    if (member) value = this.#memberOf(name, member, 0);
    else if (source?.kind !== 'count') value = Number(this.wordOf(name));
    else value = Number(source.element.read(this.scratch, this.offsetOf(source)));
    return scale ? scale(value) : value;
  }

  #valueWord(param: ValueParam, memory: DriverMemory): Word {
    const { name, type, optional } = param;
    if (param.arg === undefined) return toWord[type](this.#impliedCount(name), name);
    const value = this.argumentOf(param);
    if (param.isData && ArrayBuffer.isView(value)) {
      return memory.addressOf(value.buffer) + BigInt(value.byteOffset);
    }
    if (optional) return toWord[type](value ?? 0, name);
    return toWord[param.handle && type === 'pointer' ? 'dispatchable' : type](value, name);
  }

  #impliedCount(name: string): number {
    const counts = [];
    for (const param of this.command.params) {
      if (param.kind !== 'input' || lengthParamOf(param) !== name) continue;
      const values = this.argumentOf(param);
      checkHolds(values, 0, param.element, param.name);
      counts.push(countOf(values, param.element));
    }
    return sharedCount(name, ...counts);
  }

  #writeString(param: ParamInfo, value: unknown): void {
    const { name, optional } = param;
    if (value == null && optional) return;
    if (typeof value !== 'string') throw mismatchError(name, 'a string', value);
    const slot = this.scratch.reserve(POINTER_SIZE, POINTER_SIZE);
    const view = this.scratch.viewAt(slot, POINTER_SIZE);
    writeString(this.scratch, view, slot, value, name);
    this.words[this.command.params.indexOf(param)] = addressAt(view, slot);
  }

  #writeInput(param: PointerParam, value: unknown): void {
    const { scratch } = this;
    const { name, element, length, optional } = param;
    if (value == null && optional) return;
    if (length === undefined) {
      if (value == null) throw codecError(name, `is ${value}, but this argument is required`);
      this.point(param, scratch.reserve(element.size, element.align));
      return element.write(scratch, this.offsetOf(param), value, name);
    }

    if (value === undefined) throw mismatchError(name, 'an array', value);
    if (optional && checkHolds(value, 0, element, name) === 0) return;
    const count = this.lengthOf(param);
    const given = checkHolds(value, count, element, name);
    if (typeof length === 'number' && given > length) {
      throw codecError(name, `has ${given} elements, but must have ${length}`);
    }
    if (count === 0) return;
    const spaced = this.#spacedElement(param, count);
    this.point(param, scratch.reserve(count * spaced.size, spaced.align));
    writeElements(scratch, this.offsetOf(param), value, count, spaced, name);
  }

  /** The element as it lies in the outer array: a stride apart, or behind a pointer. */
  #spacedElement({ element, stride, innerLength }: PointerParam, count: number): ElementCodec {
    if (stride) {
      const size = count > 1 ? Number(this.wordOf(stride)) : element.size;
      if (size >= element.size) return { ...element, size };
      throw mismatchError(stride, `at least ${element.size}, the size of an element`, size);
    }
    if (!innerLength) return element;
    return {
      size: POINTER_SIZE,
      align: POINTER_SIZE,
      read: () => undefined,
      write: (arena, at, values, index = 0) => {
        const inner = this.#memberOf(innerLength.param, innerLength.member, Number(index));
        writeArray(arena, arena.viewAt(at, POINTER_SIZE), at, values, inner, element, index);
      },
    };
  }

  /** Read from the bytes, as the member may be a count that its codec filled in. */
  #memberOf(name: string, member: string, index: number): number {
    const param = this.paramNamed(name);
    if (param?.kind !== 'input' || !isStructCodec(param.element)) return 0;
    const { size, offsets } = param.element;
    const at = this.offsetOf(param) + index * size + (offsets[member] ?? 0);
    return this.scratch.viewAt(at, 4).getUint32(at, true);
  }
}
