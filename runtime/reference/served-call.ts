import { addressAt } from '../codec/arena.js';
import { POINTER_SIZE } from '../codec/abi.js';
import type { ElementCodec } from '../codec/codec.js';
import { isStructCodec } from '../call/command-info.js';
import type { IncomingCall } from '../call/incoming-call.js';
import { lineageOf, type HandleParents } from './objects.js';
import type { SimulatedObject, SimulatedObjects } from './objects.js';
import { viewOfMemory, type OutputWriter } from './output-writer.js';

/** What the calls of one simulated driver share. */
export interface ServingContext<Model> {
  readonly model: Model;
  readonly objects: SimulatedObjects;
  readonly parents: HandleParents;
  readonly writer: OutputWriter;
}

/** Ends a call with an error code, from any depth. */
export class FailedCall {
  readonly result: number;

  constructor(result: number) {
    this.result = result;
  }
}

/** A call as its handler sees it. `States` gives what is kept for an object of each type. */
export class ServedCall<Model, States> {
  /** The decoded inputs, by their C names. */
  readonly args: Record<string, unknown>;
  /** The code that `failNext` asks of this call. */
  readonly injected: number | undefined;
  readonly #context: ServingContext<Model>;
  readonly #incoming: IncomingCall;
  /** The objects among the parameters, the dispatching one first. */
  readonly #given: SimulatedObject[] = [];

  constructor(context: ServingContext<Model>, incoming: IncomingCall, injected?: number) {
    this.#context = context;
    this.#incoming = incoming;
    this.injected = injected;
    this.args = incoming.inputs();
    for (const param of incoming.info.params) {
      const { name, kind, handle, optional } = param;
      if (kind === 'value') {
        const value = this.args[name] as bigint;
        if (handle && !(optional && value === 0n)) this.#given.push(this.#find(handle, value));
      } else if (incoming.address(name) === 0n) {
        const isArray = kind === 'input' && param.length !== undefined;
        if (isArray) this.args[name] = [];
        if (!optional && !(isArray && incoming.lengthOf(param) === 0))
          this.refuse(`${name} is null`);
      }
    }
  }

  get model(): Model {
    return this.#context.model;
  }

  /** The state of a live object, which must share its ancestors with the dispatching one. */
  get<Type extends keyof States & string>(type: Type, handle: bigint): States[Type] {
    return this.#find(type, handle).state as States[Type];
  }

  isLive(type: keyof States & string, handle: bigint): boolean {
    return this.#context.objects.find(type, handle) !== undefined;
  }

  /** A new object. Unless `owner` is given, its parent is the parameter that the registry names. */
  create<Type extends keyof States & string>(
    type: Type,
    state: States[Type],
    owner?: readonly [type: keyof States & string, handle: bigint],
  ): bigint {
    const { objects, parents } = this.#context;
    const parent = owner
      ? this.#find(...owner)
      : (this.#given.findLast((given) => parents[type]?.includes(given.type)) ?? this.#given[0]);
    return objects.add(type, parent, state).handle;
  }

  /** Writes to an array that a member of an input struct points to, unless that is null. */
  fillMember(name: string, member: string, element: ElementCodec, values: readonly unknown[]) {
    const incoming = this.#incoming;
    const param = incoming.param(name);
    const struct = 'element' in param && isStructCodec(param.element) ? param.element : undefined;
    const offset = struct?.offsets[member];
    if (offset === undefined) throw new Error(`${name} has no member ${member}`);
    const slot = incoming.address(name) + BigInt(offset);
    const address = addressAt(viewOfMemory(incoming.memory, slot, POINTER_SIZE), 0);
    if (address !== 0n) this.#context.writer.writeAll(address, element, values);
  }

  /** Returns an error code to the caller. */
  fail(result: number): never {
    throw new FailedCall(result);
  }

  /** Throws where a real driver would crash, hang or do anything at all. */
  refuse(reason: string): never {
    throw new Error(`${this.#incoming.info.name}: ${reason}`);
  }

  #find(type: string, handle: bigint): SimulatedObject {
    const shown = `0x${handle.toString(16)}`;
    const object = this.#context.objects.find(type, handle);
    if (!object) return this.refuse(`${shown} is not a live ${type}`);
    const own = lineageOf(this.#given[0]);
    const foreign = lineageOf(object.parent).find((ancestor) =>
      own.some((other) => other.type === ancestor.type && other !== ancestor),
    );
    return foreign ? this.refuse(`${type} ${shown} belongs to another ${foreign.type}`) : object;
  }
}
