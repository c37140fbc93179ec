import { describeValue } from '../codec/codec-error.js';
import { commandsByName, type CommandInfo, type CommandSet } from '../call/command-info.js';
import type { Driver, DriverCallback, DriverFunction } from '../call/driver.js';
import type { DriverScope, Word } from '../call/driver.js';
import { IncomingCall } from '../call/incoming-call.js';
import { enumName } from '../codec/enums.js';
import type { AnswerTampering, ServedAnswer, ServingHandlers } from './handlers.js';
import { SimulatedMemory } from './memory.js';
import { SimulatedObjects, type HandleParents } from './objects.js';
import { OutputWriter } from './output-writer.js';
import { FailedCall, ServedCall, type ServingContext } from './served-call.js';

export interface SimulationPlan<Commands, Model, States> {
  readonly set: CommandSet;
  readonly parents: HandleParents;
  readonly model: Model;
  readonly handlers: ServingHandlers<Commands, Model, States>;
  /** Commands that only destroy an object, and so need no handler. */
  readonly destroyers: readonly string[];
  /** Commands whose failure has effects. Their handlers run, and act on `call.injected`. */
  readonly failByHandler: readonly string[];
  readonly tamper?: AnswerTampering<Commands>;
  /** Whether a core version or an extension gives its commands to a scope. */
  provides(provider: string, scope: DriverScope): boolean;
}

type Members = Record<string, unknown>;
type Handler<Model, States> = (
  args: Members,
  call: ServedCall<Model, States>,
) => ServedAnswer | void;
type Tamperer = (answer: ServedAnswer, args: Members) => ServedAnswer;

/** A driver that does all that the registry describes, and leaves the rest to handlers. */
export class SimulatedDriver<Commands, Model, States> implements Driver {
  readonly memory = new SimulatedMemory();
  /** A validation layer's own questions leave the injected failures to the program. */
  readonly forLayer: Driver = {
    memory: this.memory,
    lookup: (name, scope) => this.#lookUp(name, scope, false),
    registerCallback: () => this.registerCallback(),
  };
  readonly #plan: SimulationPlan<Commands, Model, States>;
  readonly #context: ServingContext<Model>;
  readonly #handlers: Map<CommandInfo, Handler<Model, States>>;
  readonly #tamperers: Map<CommandInfo, Tamperer>;
  readonly #injected = new Map<CommandInfo, number[]>();
  readonly #callbacks = new Set<ArrayBuffer>();

  constructor(plan: SimulationPlan<Commands, Model, States>) {
    const { set, model, parents, handlers, destroyers, tamper = {} } = plan;
    this.#plan = plan;
    const writer = new OutputWriter(set, this.memory);
    this.#context = { model, parents, writer, objects: new SimulatedObjects() };
    const nothingMore = Object.fromEntries(destroyers.map((name) => [name, () => {}]));
    this.#handlers = byCommand(set, { ...nothingMore, ...handlers });
    this.#tamperers = byCommand(set, tamper);
  }

  lookup(name: string, scope: DriverScope): DriverFunction | undefined {
    return this.#lookUp(name, scope, true);
  }

  #lookUp(name: string, scope: DriverScope, mayFail: boolean): DriverFunction | undefined {
    const command = commandsByName(this.#plan.set).get(name);
    const handler = command && this.#handlers.get(command);
    if (!command || !handler) return undefined;
    const providers = command.aliases?.[name] ?? command.providers;
    const isInScope = command.level === 'global' || scope[command.level] !== undefined;
    if (!isInScope || !providers.some((one) => this.#plan.provides(one, scope))) return undefined;
    return (...words) => {
      const incoming = new IncomingCall(command, words, this.memory);
      return this.#serve(
        command,
        handler,
        incoming,
        mayFail ? this.#take(incoming, command) : undefined,
      );
    };
  }

  /** No modelled command calls back, so a callback needs only an address of its own. */
  registerCallback(): DriverCallback {
    const place = new ArrayBuffer(1);
    this.#callbacks.add(place);
    return { address: this.memory.addressOf(place), release: () => this.#callbacks.delete(place) };
  }

  stateOf<Type extends keyof States & string>(type: Type, handle = 0n): States[Type] | undefined {
    return this.#context.objects.find(type, handle)?.state as States[Type] | undefined;
  }

  /** Queues a code, other than `VK_SUCCESS`, that the registry lists for the command. */
  failNext(name: string, result: number): void {
    const command = commandsByName(this.#plan.set).get(name);
    if (!command || !this.#handlers.has(command)) {
      throw new RangeError(`failNext: ${describeValue(name)} is not a command of this device`);
    }
    const codes = codesOf(command).filter((code) => code !== 0);
    if (!codes.includes(result)) {
      const allowed = codes.map((code) => this.#nameOf(code)).join(', ');
      throw new RangeError(
        `failNext: ${name} cannot fail with ${this.#nameOf(result)}. ` +
          (allowed ? `The registry lists ${allowed}.` : 'It returns no VkResult.'),
      );
    }
    this.#injected.set(command, [...(this.#injected.get(command) ?? []), result]);
  }

  #serve(
    command: CommandInfo,
    handler: Handler<Model, States>,
    incoming: IncomingCall,
    injected: number | undefined,
  ): Word | void {
    const call = new ServedCall<Model, States>(this.#context, incoming, injected);
    const honest = this.#answer(command, handler, call);
    const answer = this.#tamperers.get(command)?.(honest, call.args) ?? honest;

    const { VK_INCOMPLETE } = this.#plan.set.results;
    let result = Number(answer.result ?? 0);
    const withheld = call.injected === VK_INCOMPLETE ? 1 : 0;
    if (result >= 0 && this.#context.writer.writeOutputs(incoming, answer, withheld)) {
      result = VK_INCOMPLETE ?? result;
    }
    if (command.destroys) this.#destroy(incoming, command.destroys);
    return command.returns && result;
  }

  /** `VK_INCOMPLETE` waits for a call that has an array to cut short. */
  #take(incoming: IncomingCall, command: CommandInfo): number | undefined {
    const queue = this.#injected.get(command);
    if (!queue?.length) return undefined;
    const onlyCounts = command.params.some((p) => p.kind === 'output' && !incoming.address(p.name));
    const isIncomplete = queue[0] === this.#plan.set.results.VK_INCOMPLETE;
    return onlyCounts && isIncomplete ? undefined : queue.shift();
  }

  #answer(
    command: CommandInfo,
    handler: Handler<Model, States>,
    call: ServedCall<Model, States>,
  ): ServedAnswer {
    const { set, failByHandler } = this.#plan;
    const { injected } = call;
    const runs = injected === set.results.VK_INCOMPLETE || failByHandler.includes(command.name);
    if (injected !== undefined && !runs) return { result: injected };

    let answer: ServedAnswer;
    try {
      answer = handler(call.args, call) ?? {};
    } catch (error) {
      if (!(error instanceof FailedCall)) throw error;
      answer = { result: error.result };
    }
    const result = Number(answer.result ?? 0);
    if (!command.successCodes || codesOf(command).includes(result)) return answer;
    return call.refuse(`the registry does not let it return ${this.#nameOf(result)}`);
  }

  #destroy(incoming: IncomingCall, name: string): void {
    const { objects } = this.#context;
    for (const handle of [incoming.read(name) ?? []].flat() as bigint[]) {
      const object = objects.find(incoming.param(name).handle ?? '', handle);
      if (object) objects.remove(object);
    }
  }

  #nameOf(result: number): string {
    return enumName(this.#plan.set.results, result) ?? describeValue(result);
  }
}

function codesOf({ successCodes = [], errorCodes = [] }: CommandInfo): number[] {
  return [...successCodes, ...errorCodes];
}

/** Resolves aliases, and drops the commands that this package lacks. */
function byCommand<Value>(set: CommandSet, byName: object): Map<CommandInfo, Value> {
  return new Map(
    Object.entries(byName).flatMap(([name, value]) => {
      const command = commandsByName(set).get(name);
      return command ? [[command, value as Value] as const] : [];
    }),
  );
}
