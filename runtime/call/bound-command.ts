import { namedError, resultError } from './command-errors.js';
import type { CommandInfo, PointerParam } from './command-info.js';
import type { DriverFunction, Word } from './driver.js';
import { isInstanceOrDevice } from './retained-memory.js';
import { handlesCreatedBy, handlesIn, notingCreated } from './new-handles.js';
import { refreshDeferredCalls, retainDeferredCall } from './deferred-calls.js';
import { postponeDestruction, releaseDestroyed, retainCallbacks } from './lifetimes.js';
import { OutgoingCall } from './outgoing-call.js';
import { isEnumerated, isOutputParam, allocateInnerArrays } from './outputs.js';
import { prepareOutput, readOutput } from './outputs.js';
import type { DriverContext } from './driver-context.js';
import { COMMAND_HOOKS, type CommandHook } from './hooks.js';
import type { VulkanError } from './vulkan-error.js';
import { fromWord } from './words.js';
import { WrapperHost } from './wrappers/wrapper-host.js';
import { writeBack } from './write-back.js';

/** A count that still grows after this many tries is a driver bug, not a race. */
const MAX_ENUMERATION_TRIES = 32;

/** One command of one table. */
export class BoundCommand {
  readonly #context: DriverContext;
  readonly #command: CommandInfo;
  /** The name that the program called, which may be an alias. */
  readonly #name: string;
  readonly #function: DriverFunction;
  /** The instance or device of its table. */
  readonly #owner: bigint;
  /** The first argument is an instance or a device, which need not be that of its table. */
  readonly #takesOwner: boolean;
  readonly #hook: CommandHook | undefined;
  readonly #outputs: readonly PointerParam[];
  readonly #count: PointerParam | undefined;

  constructor(
    context: DriverContext,
    command: CommandInfo,
    name: string,
    driverFunction: DriverFunction,
    owner: bigint,
  ) {
    this.#context = context;
    this.#command = command;
    this.#name = name;
    this.#function = driverFunction;
    this.#owner = owner;
    const [first] = command.params;
    this.#takesOwner = first?.kind === 'value' && isInstanceOrDevice(first.handle ?? '');
    this.#hook = COMMAND_HOOKS[command.name];
    this.#outputs = command.params.filter(isOutputParam);
    this.#count = command.params.find((param): param is PointerParam => param.kind === 'count');
  }

  /** The function that a table holds. */
  wrapper(): (...args: never[]) => unknown {
    const { pool } = this.#context;
    const { wrap } = this.#command;
    if (wrap) {
      const call = notingCreated(this.#context, this.#command, this.#function);
      return wrap(new WrapperHost(this.#context, this.#command, this.#name), call);
    }
    return (...args) => {
      try {
        return this.#invoke(args);
      } finally {
        pool.afterCommand();
      }
    };
  }

  #invoke(args: readonly unknown[]): unknown {
    const call = this.#encode(args);
    const owner = this.#takesOwner ? (call.words[0] as bigint) : this.#owner;
    const mayBeHeld = this.#command.destroys !== undefined && !this.#context.state.waits.isEmpty;
    return mayBeHeld && this.#postpone(call, owner) ? undefined : this.#run(call, owner);
  }

  #encode(args: readonly unknown[]): OutgoingCall {
    const context = this.#context;
    const call = new OutgoingCall(this.#command, args, context.takeScratch());
    try {
      call.writeInputs();
      return call;
    } catch (error) {
      context.returnScratch(call.scratch);
      throw this.#named(error);
    }
  }

  #postpone(call: OutgoingCall, owner: bigint): boolean {
    const context = this.#context;
    try {
      return postponeDestruction(context, call, owner, () => {
        try {
          this.#run(call, owner);
        } finally {
          context.pool.afterCommand();
        }
      });
    } catch (error) {
      context.returnScratch(call.scratch);
      throw this.#named(error);
    }
  }

  #run(call: OutgoingCall, owner: bigint): unknown {
    const context = this.#context;
    let isDeferred = false;
    context.state.activity.enterCommand();
    try {
      const finish = this.#hook?.(context, call, owner);
      if (typeof finish === 'object') return finish.returned;
      const outputs = this.#outputs.length > 0 ? new Map<PointerParam, unknown>() : undefined;
      const returned = outputs
        ? this.#callUntilComplete(call, outputs)
        : this.#function(...call.words);
      isDeferred = this.#isResult(returned, 'VK_OPERATION_DEFERRED_KHR');
      if (isDeferred) retainDeferredCall(context, call, owner, outputs);
      this.#recordOutcome(call, owner, returned);
      if (finish) {
        const [param] = this.#outputs;
        const output = finish(param && outputs?.get(param));
        if (param) outputs?.set(param, output);
      }
      return this.#resultOf(returned, outputs);
    } catch (error) {
      throw this.#named(error);
    } finally {
      context.state.activity.leaveCommand();
      if (!isDeferred) context.returnScratch(call.scratch);
    }
  }

  #named(error: unknown): unknown {
    return namedError(this.#command, this.#name, error);
  }

  /** Calls once, or as often as counting and then filling the outputs takes. */
  #callUntilComplete(call: OutgoingCall, outputs: Map<PointerParam, unknown>): Word | void {
    for (let tries = 1; ; tries++) {
      let returned = this.#count ? this.#callToCount(call, this.#count) : undefined;
      if (this.#failed(returned)) return returned;
      const enumerated = this.#outputs.find((param) => isEnumerated(call, param));
      const capacity = enumerated ? call.lengthOf(enumerated) : Infinity;
      const fill = (startOf: (param: PointerParam) => unknown): void => {
        if (capacity > 0) {
          for (const param of this.#outputs) prepareOutput(call, param, startOf(param));
          returned = this.#function(...call.words);
        }
        if (this.#failed(returned)) return;
        for (const param of this.#outputs) outputs.set(param, readOutput(call, param, capacity));
      };

      fill((param) => call.argumentOf(param));
      if (!this.#failed(returned) && this.#allocateInnerArrays(outputs))
        fill((param) => outputs.get(param));
      if (!enumerated || !this.#isResult(returned, 'VK_INCOMPLETE')) return returned;
      if (tries === MAX_ENUMERATION_TRIES) throw this.#error(Number(returned));
    }
  }

  #callToCount(call: OutgoingCall, count: PointerParam): Word | void {
    call.point(count, call.scratch.alloc(count.element.size));
    for (const param of this.#outputs) {
      if (isEnumerated(call, param)) call.point(param, -1);
      else prepareOutput(call, param, call.argumentOf(param));
    }
    return this.#function(...call.words);
  }

  #allocateInnerArrays(outputs: ReadonlyMap<PointerParam, unknown>): boolean {
    const { set } = this.#context;
    return this.#outputs
      .map((p) => allocateInnerArrays(set, p.element, outputs.get(p)))
      .includes(true);
  }

  /** Does the bookkeeping that follows a call, then throws if it failed. */
  #recordOutcome(call: OutgoingCall, owner: bigint, returned: Word | void): void {
    const context = this.#context;
    const failed = this.#failed(returned);
    writeBack(call);
    // Of the outputs of a failed call, only an array of new handles means anything.
    const kept = this.#outputs.filter((p) => !failed || (p.handle && p.length && !this.#count));
    for (const param of kept) retainCallbacks(context, call, owner, param);
    refreshDeferredCalls(context, call, owner);
    if (this.#command.destroys) releaseDestroyed(context, call, owner);
    const { activity } = context.state;
    if (activity.isFailing) activity.keepCreated(handlesCreatedBy(call, kept));

    if (!failed) return;
    throw this.#error(
      Number(returned),
      kept.flatMap((p) => handlesIn(readOutput(call, p))),
    );
  }

  #resultOf(returned: Word | void, outputs?: ReadonlyMap<PointerParam, unknown>): unknown {
    const { returns, successCodes, givesResult } = this.#command;
    const result =
      returns && (givesResult || !successCodes) ? fromWord(returns, returned) : undefined;
    if (!outputs) return result;
    if (outputs.size === 1 && result === undefined) return outputs.values().next().value;
    const named: Record<string, unknown> = result === undefined ? {} : { result };
    for (const [{ name }, output] of outputs) named[name] = output;
    return named;
  }

  #failed(returned: Word | void): boolean {
    const { errorCodes } = this.#command;
    if (errorCodes === undefined || returned === 0) return false;
    // One error code is positive: the VK_TIMEOUT of vkAcquireProfilingLockKHR.
    return Number(returned) < 0 || errorCodes.includes(Number(returned));
  }

  #isResult(returned: Word | void, name: string): boolean {
    const isResult = this.#command.successCodes !== undefined && returned !== 0;
    return isResult && Number(returned) === this.#context.set.results[name];
  }

  #error(result: number, created?: bigint[]): VulkanError {
    return resultError(this.#context.set, this.#name, result, created);
  }
}
