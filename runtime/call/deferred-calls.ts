import type { PointerParam } from './command-info.js';
import type { DriverContext } from './driver-context.js';
import { retainCallbacks } from './lifetimes.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import { writeBack } from './write-back.js';

const DEFERRED_OPERATION = 'VkDeferredOperationKHR';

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
