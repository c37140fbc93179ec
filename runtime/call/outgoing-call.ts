import { POINTER_SIZE } from '../codec/abi.js';
import { addressAt } from '../codec/arena.js';
import { sharedCount } from '../codec/arrays.js';
import { mismatchError } from '../codec/codec-error.js';
import type { ElementCodec } from '../codec/codec.js';
import { writeString } from '../codec/strings.js';
import { isStructCodec, lengthParamOf } from './command-info.js';
import type { CommandInfo, ParamInfo, PointerParam, ValueParam } from './command-info.js';
import type { Word } from './driver.js';
import { innerArrayOf, strided } from './array-elements.js';
import { argumentCount, type Scratch } from './scratch.js';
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
  writeInputs(): void {
    const { params } = this.command;
    for (const param of params) {
      this.words.push(param.kind === 'value' ? this.#valueWord(param) : 0n);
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

  #valueWord(param: ValueParam): Word {
    const { name, type, optional } = param;
    if (param.arg === undefined) return toWord[type](this.#impliedCount(name), name);
    const value = this.argumentOf(param);
    if (param.isData) return this.scratch.data(optional ? (value ?? 0) : value, name);
    if (optional) return toWord[type](value ?? 0, name);
    return toWord[param.handle && type === 'pointer' ? 'dispatchable' : type](value, name);
  }

  #impliedCount(name: string): number {
    let count = 0;
    for (const param of this.command.params) {
      if (param.kind !== 'input' || lengthParamOf(param) !== name) continue;
      const given = argumentCount(this.argumentOf(param), param.element, param.name);
      count = sharedCount(name, count, given);
    }
    return count;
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
    const index = this.command.params.indexOf(param);
    const address = this.#addressOfInput(param, value);
    this.words[index] = address;
    this.#offsets[index] = this.scratch.offsetOf(address);
  }

  #addressOfInput(param: PointerParam, value: unknown): bigint {
    const { scratch } = this;
    const { name, element, length, optional } = param;
    if (length === undefined) return scratch[optional ? 'optional' : 'one'](value, element, name);
    if (typeof length === 'number') return scratch.fixedArray(value, length, element, name);
    const count = this.lengthOf(param);
    const spaced = this.#spacedElement(param, count);
    return scratch[optional ? 'optionalArray' : 'array'](value, count, spaced, name);
  }

  /** The element as it lies in the outer array: a stride apart, or behind a pointer. */
  #spacedElement({ element, stride, innerLength }: PointerParam, count: number): ElementCodec {
    if (stride) return strided(element, Number(this.wordOf(stride)), count, stride);
    if (!innerLength) return element;
    return innerArrayOf(element, (index) =>
      this.#memberOf(innerLength.param, innerLength.member, index),
    );
  }

  #memberOf(name: string, member: string, index: number): number {
    const param = this.paramNamed(name);
    if (param?.kind !== 'input' || !isStructCodec(param.element)) return 0;
    const { size, offsets } = param.element;
    return this.scratch.countAt(BigInt(this.wordOf(name)), index * size + (offsets[member] ?? 0));
  }
}
