import { commandSet } from '../../../generated/command-set.js';
import { commandsByName, type CommandInfo } from '../../../runtime/call/command-info.js';
import type {
  Driver,
  DriverCallback,
  DriverFunction,
  DriverScope,
  Word,
} from '../../../runtime/call/driver.js';
import { driverStateOf } from '../../../runtime/call/driver-state.js';
import { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { describeValue } from '../../../runtime/codec/codec-error.js';
import { enumName } from '../../../runtime/codec/enums.js';
import type { DeviceState, InstanceState } from '../../state/devices.js';
import { LiveObjects } from '../../state/live-objects.js';
import { pointerUse } from '../../state/pointer-use/index.js';
import { extensionInfo, offeredExtensions } from '../core/instance.js';
import type { Model } from '../model.js';
import { SimulatedSurface } from '../objects.js';
import type { SimulatedWindow } from '../presentation/window.js';
import type { Tampering } from './answers.js';
import { SimulatedMemory } from './memory.js';
import { OutputWriter } from './output-writer.js';
import { FailedCall, ServedCall, type ServingContext } from './served-call.js';

type Members = Record<string, unknown>;
type ServedAnswer = Members & { readonly result?: number | boolean };
type Handler = (args: Members, call: ServedCall) => ServedAnswer | void;
type Tamperer = (answer: ServedAnswer, args: Members) => ServedAnswer;

/** An `async` wait that the program has not ended by then is taken to be one that it never will. */
const PATIENCE_MS = 1000;

/** A driver that does all that the registry describes, and leaves the rest to handlers. */
export class SimulatedDriver implements Driver {
  readonly memory = new SimulatedMemory();
  /** A validation layer's own questions leave the injected failures to the program. */
  readonly forLayer: Driver = {
    memory: this.memory,
    lookup: (name, scope) => this.#lookUp(name, scope, false),
    registerCallback: () => this.registerCallback(),
  };
  /** Commands whose failure has effects. Their handlers run, and act on `call.injected`. */
  readonly #failByHandler: readonly string[];
  readonly #context: ServingContext;
  readonly #handlers: Map<CommandInfo, Handler>;
  readonly #tamperers: Map<CommandInfo, Tamperer>;
  readonly #injected = new Map<CommandInfo, number[]>();
  readonly #callbacks = new Set<ArrayBuffer>();
  #wasInjected = false;

  constructor(model: Model, tampering: Tampering = {}) {
    let lastHandle = 0x10000n;
    const writer = new OutputWriter(this.memory);
    this.#context = { model, writer, objects: new LiveObjects(), newHandle: () => ++lastHandle };
    this.#handlers = byCommand(
      model.modules.flatMap(({ destroyers = [], commands = {} }) => [
        ...destroyers.map((name) => [name, () => {}] as const),
        ...Object.entries(commands),
      ]),
    );
    this.#failByHandler = model.modules.flatMap(({ failByHandler = [] }) => failByHandler);
    this.#tamperers = byCommand(Object.entries(tampering));
    driverStateOf(this.memory).simulation = {
      patience: PATIENCE_MS,
      wasInjected: () => this.#wasInjected,
    };
  }

  lookup(name: string, scope: DriverScope): DriverFunction | undefined {
    return this.#lookUp(name, scope, true);
  }

  #lookUp(name: string, scope: DriverScope, mayFail: boolean): DriverFunction | undefined {
    const command = commandsByName(commandSet).get(name);
    const handler = command && this.#handlers.get(command);
    if (!command || !handler) return undefined;
    const providers = command.aliases?.[name] ?? command.providers;
    const isInScope = command.level === 'global' || scope[command.level] !== undefined;
    if (!isInScope || !providers.some((one) => this.#provides(one, scope))) return undefined;
    return (...words) => {
      const use = pointerUse(this.#context.objects);
      const incoming = new IncomingCall(command, words, this.memory, use);
      const injected = mayFail ? this.#take(incoming, command) : undefined;
      if (mayFail) this.#wasInjected = injected !== undefined;
      return this.#serve(command, handler, incoming, injected);
    };
  }

  /** No modelled command calls back, so a callback needs only an address of its own. */
  registerCallback(): DriverCallback {
    const place = new ArrayBuffer(1);
    this.#callbacks.add(place);
    return { address: this.memory.addressOf(place), release: () => this.#callbacks.delete(place) };
  }

  /** Whether a core version or an extension gives its commands to a scope. */
  #provides(provider: string, { instance = 0n, device }: DriverScope): boolean {
    const { model, objects } = this.#context;
    const scope = extensionInfo(provider)?.scope;
    if (!scope) return provider.includes('_VERSION_');
    if (scope !== 'device') return isEnabled(objects.get('VkInstance', instance), provider);
    if (device !== undefined) return isEnabled(objects.get('VkDevice', device), provider);
    // A device extension's queries of a physical device come before any device could enable it.
    return offeredExtensions(model, scope).some(({ name }) => name === provider);
  }

  windowOf(surface: bigint): SimulatedWindow | undefined {
    const object = this.#context.objects.get('VkSurfaceKHR', surface);
    return object instanceof SimulatedSurface ? object.window : undefined;
  }

  /** Queues a code, other than `VK_SUCCESS`, that the registry lists for the command. */
  failNext(name: string, result: number): void {
    const command = commandsByName(commandSet).get(name);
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
    handler: Handler,
    incoming: IncomingCall,
    injected: number | undefined,
  ): Word | void {
    const call = new ServedCall(this.#context, command, incoming, injected);
    const handled = this.#answer(command, handler, call);
    const answer = this.#tamperers.get(command)?.(handled, call.args) ?? handled;

    const { VK_INCOMPLETE } = commandSet.results;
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
    const isIncomplete = queue[0] === commandSet.results.VK_INCOMPLETE;
    return onlyCounts && isIncomplete ? undefined : queue.shift();
  }

  #answer(command: CommandInfo, handler: Handler, call: ServedCall): ServedAnswer {
    const { injected } = call;
    const runs =
      injected === commandSet.results.VK_INCOMPLETE || this.#failByHandler.includes(command.name);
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
    return call.refuse(`the registry does not let this command return ${this.#nameOf(result)}`);
  }

  #destroy(incoming: IncomingCall, name: string): void {
    const { objects } = this.#context;
    for (const handle of [incoming.read(name) ?? []].flat() as bigint[]) {
      const [object] = objects.findAll(incoming.param(name).handle ?? '', handle);
      if (object) objects.destroy(object, incoming.info.name);
    }
  }

  #nameOf(result: number): string {
    return enumName(commandSet.results, result) ?? describeValue(result);
  }
}

function isEnabled(owner: InstanceState | DeviceState | undefined, extension: string): boolean {
  return owner?.extensions.names?.has(extension) ?? false;
}

function codesOf({ successCodes = [], errorCodes = [] }: CommandInfo): number[] {
  return [...successCodes, ...errorCodes];
}

/** Resolves aliases, and drops the commands that this package lacks. */
function byCommand<Value>(
  byName: readonly (readonly [string, unknown])[],
): Map<CommandInfo, Value> {
  return new Map(
    byName.flatMap(([name, value]) => {
      const command = commandsByName(commandSet).get(name);
      return command ? [[command, value as Value] as const] : [];
    }),
  );
}
