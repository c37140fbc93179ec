import { commandSet } from '../../../generated/command-set.js';
import {
  isStructCodec,
  lengthParamOf,
  type PointerParam,
} from '../../../runtime/call/command-info.js';
import type { DriverMemory } from '../../../runtime/call/driver.js';
import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { addressAt, Arena } from '../../../runtime/codec/arena.js';
import { HEADER_SIZE, MAX_CHAIN_LENGTH, NEXT_OFFSET } from '../../../runtime/codec/chains.js';
import { CodecError, errorWithin } from '../../../runtime/codec/codec-error.js';
import type { AnyCodec, ElementCodec } from '../../../runtime/codec/codec.js';

type Members = Readonly<Record<string, unknown>>;

export function viewOfMemory(memory: DriverMemory, address: bigint, size: number): DataView {
  const { buffer, byteOffset } = memory.view(address, size);
  return new DataView(buffer, byteOffset, size);
}

/** Writes a driver's answers into its caller's memory, and touches nothing else there. */
export class OutputWriter {
  readonly #memory: DriverMemory;
  readonly #arena = new Arena();
  /** What outputs point to, such as a display's name, by its content. The driver owns it. */
  readonly #kept = new Map<string, Uint8Array>();

  constructor(memory: DriverMemory) {
    this.#memory = memory;
  }

  /**
   * Writes the outputs that `answer` holds. An enumeration gets its count, or as many elements as
   * it has room for, less `withheld`. Returns whether any were left out.
   */
  writeOutputs(call: IncomingCall, answer: Members, withheld = 0): boolean {
    let isIncomplete = false;
    const counts = new Map<PointerParam, number>();
    for (const param of call.info.params) {
      const value = answer[param.name];
      if (param.kind !== 'output' || value === undefined) continue;
      const address = call.address(param.name);
      let values = param.length === undefined ? [value] : (value as readonly unknown[]);
      const count = call.info.params.find(({ name }) => name === lengthParamOf(param));
      if (count?.kind === 'count') {
        const room = Math.max(Math.min(call.lengthOf(param), values.length) - withheld, 0);
        if (address !== 0n && room < values.length) {
          values = values.slice(0, room);
          isIncomplete = true;
        }
        counts.set(count, values.length);
      }
      try {
        if (address !== 0n) this.writeAll(address, param.element, values);
      } catch (error) {
        throw errorWithin(param.name, error);
      }
    }
    for (const [{ name, element }, count] of counts)
      this.#write(call.address(name), element, count);
    return isIncomplete;
  }

  writeAll(address: bigint, element: ElementCodec, values: readonly unknown[]): void {
    values.forEach((value, i) => this.#write(address + BigInt(i * element.size), element, value));
  }

  #write(address: bigint, element: ElementCodec, value: unknown): void {
    if (isStructCodec(element) && element.sType !== undefined) {
      this.#fillChain(address, element, value as Members);
    } else {
      this.#memory.view(address, element.size).set(this.#encode(element, value));
    }
  }

  /** Fills each struct of the caller's chain that the answer has, and skips the others. */
  #fillChain(head: bigint, codec: AnyCodec, value: Members): void {
    this.#fillBody(head, codec, value);
    const answers = (value.pNext ?? []) as readonly Members[];
    const header = (address: bigint) => viewOfMemory(this.#memory, address, HEADER_SIZE);
    let link = addressAt(header(head), NEXT_OFFSET);
    for (let length = 0; link !== 0n; link = addressAt(header(link), NEXT_OFFSET)) {
      if (++length > MAX_CHAIN_LENGTH) throw new CodecError(codec.name, 'has a chain that loops');
      const sType = header(link).getInt32(0, true);
      const answer = answers.find((candidate) => candidate.sType === sType);
      const linked = commandSet.chainedStruct(sType);
      if (answer && linked) this.#fillBody(link, linked, answer);
    }
  }

  /** Everything but `sType`, `pNext` and the caller's pointers to arrays that are to be filled. */
  #fillBody(address: bigint, codec: AnyCodec, value: Members): void {
    const before = viewOfMemory(this.#memory, address, codec.size);
    const body: Record<string, unknown> = { ...value, pNext: null };
    for (const { member, count, element } of commandSet.filledArrays[codec.name] ?? []) {
      const array = addressAt(before, codec.offsets[member] ?? 0);
      const room = array === 0n ? Infinity : before.getUint32(codec.offsets[count] ?? 0, true);
      const values = ((value[member] ?? []) as readonly unknown[]).slice(0, room);
      if (array !== 0n) this.writeAll(array, element, values);
      Object.assign(body, { [member]: null, [count]: values.length });
    }
    const bytes = this.#encode(codec, body);
    const target = this.#memory.view(address, codec.size);
    for (const { member } of commandSet.filledArrays[codec.name] ?? []) {
      const at = codec.offsets[member] ?? 0;
      bytes.set(target.subarray(at, at + POINTER_SIZE), at);
    }
    target.set(bytes.subarray(HEADER_SIZE), HEADER_SIZE);
  }

  #encode(element: ElementCodec, value: unknown): Uint8Array {
    const encodeIn = (arena: Arena) => {
      element.write(arena, arena.alloc(element.size), value);
      return arena.toBytes();
    };
    this.#arena.reset();
    const bytes = encodeIn(this.#arena);
    if (bytes.length === element.size) return bytes;

    const key = bytes.join();
    const kept = this.#kept.get(key) ?? bytes;
    this.#kept.set(key, kept);
    kept.set(encodeIn(new Arena({ base: this.#memory.addressOf(kept.buffer) })));
    return kept.slice(0, element.size);
  }
}
