import { CallbackActivity } from './callbacks/callback-activity.js';
import type { DriverMemory } from './driver.js';
import type { Allocation } from './mappings/mapping.js';
import { PendingWaits } from './waits/pending-waits.js';
import type { QueueMarkers } from './waits/queue-markers.js';
import { RetainedMemory, type Releasable } from './retained-memory.js';

/** A call that the driver finishes later, with its memory. */
export interface DeferredCall extends Releasable {
  /** Brings the arrays that the call returned up to date. */
  refresh(): void;
}

/** What a wait must know of a driver in which no time passes. */
export interface Simulation {
  /** How many milliseconds the program gets to end a wait, before the driver has the last word. */
  readonly patience: number;
  /** The result of the last call was forced on it, so asking again would lose it. */
  wasInjected(): boolean;
}

/** What belongs to a driver itself, whichever table, wrapper or package a call goes through. */
export class DriverState {
  readonly activity = new CallbackActivity();
  readonly callbacks = new RetainedMemory();
  readonly deferred = new RetainedMemory<DeferredCall>();
  readonly allocations = new RetainedMemory<Allocation>();
  readonly enabled = new RetainedMemory<
    Releasable & { readonly names: ReadonlySet<string>; readonly apiVersion: number }
  >();
  /** The instance of each device that has a table. */
  readonly instances = new Map<bigint, bigint>();
  /** By device. */
  readonly physicalDevices = new Map<bigint, bigint>();
  /** By device. */
  readonly markers = new Map<bigint, QueueMarkers>();
  readonly waits = new PendingWaits();
  simulation: Simulation | undefined;
}

/** On a `DriverMemory`, the object that stands for it. Unlike identity, it survives a spread. */
export const ADDRESS_SPACE = /* @__PURE__ */ Symbol.for('vkts.addressSpace');

/** Every generated package has its own copy of this file. Change the number with `DriverState`. */
const STATES = /* @__PURE__ */ Symbol.for('vkts.driverStates.1');

function driverStates(): WeakMap<object, DriverState> {
  const global = globalThis as { [STATES]?: WeakMap<object, DriverState> };
  return (global[STATES] ??= new WeakMap());
}

/** Stands for the memory of this process, which every native driver has. */
export function processAddressSpace(): object {
  return driverStates();
}

export function addressSpaceOf(memory: DriverMemory & { [ADDRESS_SPACE]?: object }): object {
  return memory[ADDRESS_SPACE] ?? memory;
}

/** A driver that wraps another passes its memory on, so that is what tells drivers apart. */
export function driverStateOf(memory: DriverMemory): DriverState {
  const [states, space] = [driverStates(), addressSpaceOf(memory)];
  const state = states.get(space) ?? new DriverState();
  states.set(space, state);
  return state;
}
