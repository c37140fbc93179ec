import { parentTypes } from '../../../generated/objects.js';
import { isStructCodec, type CommandInfo } from '../../../runtime/call/command-info.js';
import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { addressAt } from '../../../runtime/codec/arena.js';
import type { ElementCodec } from '../../../runtime/codec/codec.js';
import type { HandleType } from '../../common/names.js';
import { hexText } from '../../common/wording.js';
import { createState, type StateOf } from '../../state/classes.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { ObjectOrigin, ObjectState } from '../../state/object-state.js';
import type { Model } from '../model.js';
import type { SimulatedStateOf, SimulatedStates } from '../objects.js';
import { viewOfMemory, type OutputWriter } from './output-writer.js';

/** What the calls of one simulated driver share. */
export interface ServingContext {
  readonly model: Model;
  readonly objects: LiveObjects;
  readonly writer: OutputWriter;
  /** No handle is ever used twice, even for another type. */
  newHandle(): bigint;
}

/** Ends a call with an error code, from any depth. */
export class FailedCall {
  readonly result: number;

  constructor(result: number) {
    this.result = result;
  }
}

/** A call as its handler sees it. */
export class ServedCall {
  /** The decoded inputs, by their C names. */
  readonly args: Record<string, unknown>;
  /** The code that `failNext` asks of this call. */
  readonly injected: number | undefined;
  readonly #context: ServingContext;
  readonly #command: CommandInfo;
  readonly #incoming: IncomingCall;
  /** The objects among the parameters, the dispatching one first. */
  readonly #given: ObjectState[] = [];

  constructor(
    context: ServingContext,
    command: CommandInfo,
    incoming: IncomingCall,
    injected?: number,
  ) {
    this.#context = context;
    this.#command = command;
    this.#incoming = incoming;
    this.injected = injected;
    this.args = incoming.inputs();
    for (const param of command.params) {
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

  /** A live object, which must share its ancestors with the dispatching one. */
  get<Type extends HandleType>(type: Type, handle: bigint): SimulatedStateOf<Type> {
    return this.#find(type, handle) as SimulatedStateOf<Type>;
  }

  isLive({ type, handle }: ObjectState): boolean {
    return this.#context.objects.findAll(type, handle).length > 0;
  }

  /** A new object of a type that needs no class of the device's own. */
  create<Type extends Exclude<HandleType, keyof SimulatedStates>>(
    type: Type,
    createInfo?: ObjectOrigin<Type>['createInfo'],
  ): StateOf<Type> {
    const object = createState(this.origin(type, createInfo));
    this.#context.objects.add(object as ObjectState);
    return object;
  }

  /** A new object, made from an `origin`. */
  add<State extends SimulatedStates[keyof SimulatedStates]>(object: State): State {
    return this.#context.objects.add(object);
  }

  /** Unless `owner` is given, the parent is the parameter that the registry names. */
  origin<Type extends HandleType>(
    type: Type,
    createInfo?: ObjectOrigin<Type>['createInfo'],
    owner?: ObjectState,
  ): ObjectOrigin<Type> {
    const named = this.#given.findLast((given) => parentTypes[type]?.includes(given.type));
    return {
      type,
      handle: this.#context.newHandle(),
      parent: owner ?? named ?? this.#given[0],
      command: this.#command,
      createInfo,
      hasAllocator: Boolean(this.args.pAllocator),
    };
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
    throw new Error(`${this.#command.name}: ${reason}`);
  }

  #find(type: string, handle: bigint): ObjectState {
    const [object] = this.#context.objects.findAll(type, handle);
    if (!object) return this.refuse(`${hexText(handle)} is not a live ${type}`);
    const own = this.#given[0]?.lineage() ?? [];
    const foreign = object.parent
      ?.lineage()
      .find((ancestor) => own.some((other) => other.type === ancestor.type && other !== ancestor));
    if (!foreign) return object;
    return this.refuse(`the ${type} ${hexText(handle)} belongs to another ${foreign.type}`);
  }
}
