import { isStructCodec, type CommandInfo } from '../../../runtime/call/command-info.js';
import type { ParamInfo } from '../../../runtime/call/command-info.js';
import { copyFromDriver } from '../../../runtime/call/driver-arena.js';
import type { Word } from '../../../runtime/call/driver.js';
import { isWideWord } from '../../../runtime/call/words.js';
import { UINT8 } from '../../../runtime/codec/elements.js';
import type { TypeSpec } from '../../../runtime/codec/schema.js';
import { catalog } from '../engine/catalog.js';
import type { CheckedCall } from './checked-call.js';
import type { Layer } from './layer-state.js';

const SLOTS = 1024;
/** A longer call is checked each time. */
const KEY_BYTES = 192;
/** A command that is called less often than this is not worth a table. */
const WARM_UP_CALLS = 64;
const ADDRESS_LIMIT = 2n ** 64n;

// The call in hand, as bytes: eight for each parameter, then what its pointers lead to.
const key = new ArrayBuffer(KEY_BYTES);
const [ints, floats, longs] = [new Int32Array(key), new Float64Array(key), new BigUint64Array(key)];
/** Parts of `key`, by start and length, as making a view costs more than filling it. */
const views = new Map<number, Uint8Array>();

interface Slot {
  readonly key: number[];
  readonly epoch: number;
  call: CheckedCall | undefined;
}

/** How a parameter goes into the key. One that is no pointer has a `size` of 0. */
interface Part {
  readonly isWide: boolean;
  readonly size: number;
  readonly align: number;
  /** The parameter that counts its elements, or -1. */
  readonly countAt: number;
  readonly count: number;
}

/**
 * The calls of one command whose arguments have passed. A frame binds the same few things over and
 * over, and the same bytes get the same verdict for as long as no object is destroyed.
 */
export class PassedCalls {
  readonly #layer: Layer;
  readonly #parts: readonly Part[];
  #slots: (Slot | undefined)[] | undefined;
  /** Of the last call that came to each slot. */
  #hashes: Int32Array | undefined;
  /** How many calls to let by before looking again. */
  #rest = WARM_UP_CALLS;
  #missesInARow = 0;
  #miss: Slot | undefined;

  /** Nothing for a command whose pointers lead to other pointers. */
  static of({ params }: CommandInfo, layer: Layer): PassedCalls | undefined {
    const parts = params.map((param) => partOf(param, params));
    const fits = 8 * params.length <= KEY_BYTES && parts.every((part) => part !== undefined);
    return fits ? new PassedCalls(layer, parts as Part[]) : undefined;
  }

  private constructor(layer: Layer, parts: readonly Part[]) {
    this.#layer = layer;
    this.#parts = parts;
  }

  find(words: readonly Word[]): CheckedCall | undefined {
    if (this.#rest > 0 && this.#rest-- > 0) return undefined;
    const length = this.#writeKey(words);
    if (length < 0) return undefined;

    let hash = 0;
    for (let at = 0; at < length; at++) {
      hash = Math.imul(hash ^ (ints[at] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const place = hash & (SLOTS - 1);
    const slot = (this.#slots ??= Array.from({ length: SLOTS }, () => undefined))[place];
    if (slot?.call && slot.epoch === this.#layer.objects.epoch && holdsKey(slot.key, length)) {
      this.#missesInARow = 0;
      slot.call.repeat();
      return slot.call;
    }
    this.#noteMiss(place, hash, length);
    return undefined;
  }

  /** Keeping a call burdens the collector, so one is kept only once it has come twice. */
  #noteMiss(place: number, hash: number, length: number): void {
    const hashes = (this.#hashes ??= new Int32Array(SLOTS));
    if (this.#slots && hashes[place] === hash) {
      const { epoch } = this.#layer.objects;
      this.#miss = { key: Array.from(ints.subarray(0, length)), epoch, call: undefined };
      this.#slots[place] = this.#miss;
    }
    hashes[place] = hash;
    if (++this.#missesInARow < 2 * SLOTS) return;
    // Its calls do not repeat, so looking is left off for a while.
    this.#missesInARow = 0;
    this.#rest = 8 * SLOTS;
  }

  /** Where to put the call that was just looked for in vain, if it passes. */
  takeMiss(): Slot | undefined {
    const slot = this.#miss;
    this.#miss = undefined;
    return slot;
  }

  /** Returns its length in ints, or -1 for a call that cannot have one. */
  #writeKey(words: readonly Word[]): number {
    const parts = this.#parts;
    let end = 8 * parts.length;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      const word = words[index];
      if (typeof word === 'number' && !part.isWide) floats[index] = word;
      else if (typeof word === 'bigint' && part.isWide) longs[index] = word;
      else return -1;
      if (part.size === 0 || word === 0n) continue;

      const size = part.size * (part.countAt < 0 ? part.count : Number(words[part.countAt]));
      const isOdd =
        (ints[2 * index] as number) & (part.align - 1) || word < 0n || word >= ADDRESS_LIMIT;
      if (isOdd || !(size >= 0 && end + size <= KEY_BYTES) || size & 3) return -1;
      // Where it points does not matter, but for not being null.
      floats[index] = 1;
      if (size > 0 && !this.#copy(word as bigint, end, size)) return -1;
      end += size;
    }
    return end >> 2;
  }

  #copy(address: bigint, start: number, size: number): boolean {
    let view = views.get(start * KEY_BYTES + size);
    if (!view) views.set(start * KEY_BYTES + size, (view = new Uint8Array(key, start, size)));
    try {
      copyFromDriver(this.#layer.driver.memory, address, view);
      return true;
    } catch {
      return false;
    }
  }
}

function holdsKey(kept: readonly number[], length: number): boolean {
  if (kept.length !== length) return false;
  for (let at = 0; at < length; at++) if (kept[at] !== ints[at]) return false;
  return true;
}

function partOf(param: ParamInfo, params: readonly ParamInfo[]): Part | undefined {
  if (param.kind === 'value') {
    return { isWide: isWideWord(param.type), size: 0, align: 1, countAt: -1, count: 0 };
  }
  // Raw data, such as push constants, seldom comes twice.
  if (param.kind !== 'input' || param.element === UINT8) return undefined;
  const { element, length = 1, stride, innerLength } = param;
  if (stride || innerLength || (isStructCodec(element) && !isFlat(element.name))) return undefined;
  const part = { isWide: true, size: element.size, align: Math.min(element.align, 8) };
  if (typeof length === 'number') return { ...part, countAt: -1, count: length };
  const countAt = params.findIndex(({ name }) => name === length.param);
  return length.member || length.scale ? undefined : { ...part, countAt, count: 0 };
}

function isFlat(type: TypeSpec): boolean {
  if (typeof type !== 'string') return 'capacity' in type && isFlat(type.array);
  const fields = catalog.entity(type)?.fields.values() ?? [];
  return type !== 'chain' && type !== 'string' && [...fields].every((field) => isFlat(field.type));
}
