import type { PointerParam } from './command-info.js';
import type { DriverContext } from './driver-context.js';
import { allocationOf } from './mappings/mapping.js';
import { handlesIn } from './new-handles.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import { isInstanceOrDevice, refCounted } from './retained-memory.js';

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
  const { deferred, allocations, callbacks, enabled } = context.state;
  for (const retained of [deferred, allocations, callbacks, enabled]) {
    retained.release(isInstanceOrDevice(param.handle) ? handle : owner, param.handle, handle);
  }
  if (param.handle !== 'VkDevice') return;
  const { instances, physicalDevices, markers } = context.state;
  for (const map of [instances, physicalDevices, markers]) map.delete(handle);
}

/** Returns whether a pending wait holds the object, in which case `run` is called later. */
export function postponeDestruction(
  { state }: DriverContext,
  call: OutgoingCall,
  owner: bigint,
  run: () => void,
): boolean {
  const param = call.paramNamed(call.command.destroys ?? '');
  if (param?.kind !== 'value' || !param.handle) return false;
  const [type, handle] = [param.handle, BigInt(call.wordOf(param.name))];
  if (handle === 0n) return false;
  const isMapped =
    type === 'VkDeviceMemory' && allocationOf(state, owner, handle)?.view !== undefined;
  return state.waits.postpone({ param: param.name, type, handle, owner, isMapped, run });
}
