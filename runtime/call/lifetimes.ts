import type { CommandInfo, PointerParam } from './command-info.js';
import type { DriverFunction } from './driver.js';
import { IncomingCall } from './incoming-call.js';
import { isInstanceOrDevice, refCounted } from './retained-memory.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { DriverContext } from './driver-context.js';
import { writeBack } from './write-back.js';

const DEFERRED_OPERATION = 'VkDeferredOperationKHR';

export function handlesIn(output: unknown): bigint[] {
  return [output].flat().filter((item): item is bigint => typeof item === 'bigint' && item !== 0n);
}

/** The callbacks in a call's arguments live as long as the objects that it created. */
export function retainCallbacks(
  context: DriverContext,
  call: OutgoingCall,
  owner: bigint,
  created: PointerParam,
): void {
  const { handle: type } = created;
  if (!type || call.scratch.callbacks.length === 0) return;
  const handles = handlesIn(readOutput(call, created));
  if (handles.length === 0) return;
  const callbacks = refCounted(call.scratch.callbacks.splice(0), handles.length);
  for (const handle of handles) {
    context.state.callbacks.add(isInstanceOrDevice(type) ? handle : owner, type, handle, callbacks);
  }
}

export function releaseDestroyed(context: DriverContext, call: OutgoingCall, owner: bigint): void {
  const param = call.paramNamed(call.command.destroys ?? '');
  if (param?.kind !== 'value' || !param.handle) return;
  const handle = BigInt(call.wordOf(param.name));
  const { deferred, allocations, callbacks, enabled, instances, markers } = context.state;
  for (const retained of [deferred, allocations, callbacks, enabled]) {
    retained.release(isInstanceOrDevice(param.handle) ? handle : owner, param.handle, handle);
  }
  if (param.handle === 'VkDevice') for (const map of [instances, markers]) map.delete(handle);
}

/** Returns whether a pending wait holds the object, in which case `run` is called later. */
export function postponeDestruction(
  { state }: DriverContext,
  call: OutgoingCall,
  owner: bigint,
  run: () => void,
): boolean {
  const param = call.paramNamed(call.command.destroys ?? '');
  if (!param?.handle) return false;
  const handle = param.kind === 'value' ? BigInt(call.wordOf(param.name)) : undefined;
  if (param.handle === 'VkFence' && state.markers.get(owner)?.fences.has(handle ?? 0n)) return false;
  return state.waits.postpone({ param: param.name, type: param.handle, handle, owner, run });
}

/** Any other command with handles among its outputs hands out objects that exist already. */
const CREATES = /^vk(Create|Allocate|Register|Acquire)/;

export function handlesCreatedBy(call: OutgoingCall, outputs: readonly PointerParam[]): bigint[] {
  if (!CREATES.test(call.command.name)) return [];
  return outputs.flatMap((param) => (param.handle ? handlesIn(readOutput(call, param)) : []));
}

/** The same for a generated wrapper. A command that creates nothing keeps its bare function. */
export function notingCreated(
  { driver, state: { activity } }: DriverContext,
  command: CommandInfo,
  call: DriverFunction,
): DriverFunction {
  const output = command.params.find(({ kind, handle }) => kind === 'output' && handle);
  if (!output || !CREATES.test(command.name)) return call;
  return (...words) => {
    activity.enterCommand();
    try {
      const result = call(...words);
      if (activity.isFailing && Number(result) >= 0) {
        const created = new IncomingCall(command, words, driver.memory).read(output.name);
        activity.keepCreated(handlesIn(created));
      }
      return result;
    } finally {
      activity.leaveCommand();
    }
  };
}

/** A deferred call's scratch stays as it is until its operation is used again or destroyed. */
export function retainDeferredCall(
  context: DriverContext,
  call: OutgoingCall,
  owner: bigint,
  outputs: Iterable<[PointerParam, unknown]> = [],
): void {
  const operation = operationOf(call);
  context.state.deferred.release(owner, DEFERRED_OPERATION, operation);
  context.state.deferred.add(owner, DEFERRED_OPERATION, operation, {
    refresh() {
      writeBack(call);
      for (const [param, output] of outputs) {
        if (Array.isArray(output)) Object.assign(output, readOutput(call, param));
        retainCallbacks(context, call, owner, param);
      }
    },
    release: () => context.returnScratch(call.scratch),
  });
}

/** Any call on an operation, such as joining it, may be the one that completes it. */
export function refreshDeferredCalls(
  context: DriverContext,
  call: OutgoingCall,
  owner: bigint,
): void {
  if (context.state.deferred.isEmpty) return;
  for (const deferred of context.state.deferred.get(owner, DEFERRED_OPERATION, operationOf(call))) {
    deferred.refresh();
  }
}

function operationOf(call: OutgoingCall): bigint {
  const param = call.command.params.find(({ handle }) => handle === DEFERRED_OPERATION);
  return param?.kind === 'value' ? BigInt(call.wordOf(param.name)) : 0n;
}
