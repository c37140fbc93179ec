import { codecError } from '../../codec/codec-error.js';
import { CHECK_REFUSED_CALL, type WatchedDriver } from '../argument-watcher.js';
import type { DriverState } from '../driver-state.js';
import type { DriverContext } from '../driver-context.js';
import type { DriverMemory } from '../driver.js';
import type { CommandHook, SkippedCall } from '../hooks.js';
import { copiesMappings, MappingCopy } from './mapping-copy.js';
import type { OutgoingCall } from '../outgoing-call.js';
import { isOutputParam, prepareOutput, readOutput } from '../outputs.js';
import type { Releasable } from '../retained-memory.js';

// vkMapMemory returns a typed array, and so needs what the registry cannot say: how long a mapping
// of VK_WHOLE_SIZE is, and when it ends.

const MEMORY = 'VkDeviceMemory';
/** Node 20 aborts if it is asked for a longer view. */
const MAX_MAPPING = 2n ** 32n;

export interface MappedRange {
  readonly memory: bigint;
  readonly offset: bigint;
  readonly size: bigint;
}

/** The part of an allocation that the driver has mapped. */
interface Mapping {
  readonly address: bigint;
  readonly offset: bigint;
  readonly size: bigint;
}

/** A `VkDeviceMemory`, and the view of it that the program has now. */
export class Allocation implements Releasable {
  /** Unknown if other code allocated it. */
  readonly size: bigint | undefined;
  mapping: Mapping | undefined;
  view: Uint8Array | undefined;
  copy: MappingCopy | undefined;
  #memory: DriverMemory | undefined;
  #viewLength = 0;
  #wasTransferred = false;

  constructor(size?: bigint) {
    this.size = size;
  }

  /** A transfer moves the bytes to a buffer that nothing can empty, so they must stay mapped. */
  get isPinned(): boolean {
    const isDetached = !this.copy && this.view?.length === 0 && this.#viewLength > 0;
    return (this.#wasTransferred ||= isDetached);
  }

  open(memory: DriverMemory, address: bigint, offset: bigint, size: bigint): Uint8Array {
    this.mapping ??= { address, offset, size };
    this.#memory = memory;
    this.#viewLength = Number(size);
    if (copiesMappings(memory)) this.copy = new MappingCopy(memory, address, offset, Number(size));
    return (this.view = this.copy?.bytes ?? memory.view(address, Number(size)));
  }

  release(): void {
    if (!this.isPinned) this.mapping = undefined;
    if (this.view) this.#memory?.revoke?.(this.view);
    this.view = this.copy = undefined;
  }
}

export function allocationOf(
  { allocations }: DriverState,
  device: bigint,
  memory: bigint,
): Allocation | undefined {
  return allocations.get(device, MEMORY, memory).at(-1);
}

/** The arguments by name, whether they are parameters or the members of one struct. */
function argumentsOf<T>(call: OutgoingCall): T {
  const info = call.command.params[1];
  if (info?.kind === 'input') return readOutput(call, info) as T;
  return Object.fromEntries(call.command.params.map(({ name }) => [name, call.wordOf(name)])) as T;
}

export const allocateMemoryHook: CommandHook =
  ({ state }, call, device) =>
  (memory) => {
    const { allocationSize } = argumentsOf<{ allocationSize: bigint }>(call);
    state.allocations.add(device, MEMORY, memory as bigint, new Allocation(allocationSize));
    return memory;
  };

export const mapMemoryHook: CommandHook = (context, call, device) => {
  const { state, driver } = context;
  const range = argumentsOf<MappedRange>(call);
  const { memory, offset } = range;
  const known = allocationOf(state, device, memory);
  // Other code may unmap memory of its own, unseen.
  if (known?.size === undefined) known?.release();
  let size: bigint;
  try {
    if (known?.view) throw codecError('memory', 'is already mapped: unmap it first');
    size = mappedSize(context, range, known?.size);
  } catch (error) {
    showRefusedCall(driver, call);
    throw error;
  }
  assertCanView(driver.memory, call);
  if (known?.mapping) {
    const address = addressWithin(known.mapping, offset, size);
    return { returned: known.open(driver.memory, address, offset, size) };
  }
  return (address) => {
    const allocation = known ?? new Allocation();
    if (!known) state.allocations.add(device, MEMORY, memory, allocation);
    return allocation.open(driver.memory, address as bigint, offset, size);
  };
};

function showRefusedCall(driver: WatchedDriver, call: OutgoingCall): void {
  for (const param of call.command.params.filter(isOutputParam))
    prepareOutput(call, param, undefined);
  driver[CHECK_REFUSED_CALL]?.(call.command, call.words);
}

export const unmapMemoryHook: CommandHook = ({ state }, call, device) => {
  const allocation = allocationOf(state, device, argumentsOf<MappedRange>(call).memory);
  allocation?.copy?.writeChanges();
  return keepPinned(allocation ? [allocation] : []) ?? (() => allocation?.release());
};

export const freeMemoryHook: CommandHook = ({ state }, call, device) => {
  const allocation = allocationOf(state, device, BigInt(call.wordOf('memory')));
  return keepPinned(allocation ? [allocation] : []);
};

let hasWarned = false;

/** If a call would take away pinned memory, it only empties the views, and is not made. */
export function keepPinned(allocations: readonly Allocation[]): SkippedCall | undefined {
  if (!allocations.some(({ isPinned }) => isPinned)) return undefined;
  for (const allocation of allocations) allocation.release();
  if (!hasWarned) {
    console.warn(
      'vkts: The buffer of a mapping was transferred, and the new buffer cannot be emptied. ' +
        'So that memory stays mapped, and it, its device and its instance are never destroyed. ' +
        'Transfer a copy instead, such as mapping.slice().buffer.',
    );
  }
  hasWarned = true;
  return { returned: undefined };
}

function mappedSize(
  { set }: DriverContext,
  { offset, size }: MappedRange,
  allocated: bigint | undefined,
): bigint {
  const available = allocated === undefined ? undefined : allocated - offset;
  const length = size === set.wholeSize ? available : size;
  if (length === undefined) {
    throw codecError(
      'size',
      'is VK_WHOLE_SIZE, which needs live memory from this driver’s vkAllocateMemory',
    );
  }
  if (available !== undefined && (length > available || length < 0n)) {
    const given = size === set.wholeSize ? 'VK_WHOLE_SIZE' : size;
    throw codecError(
      'size',
      `is ${given} from offset ${offset}, but the allocation has ${allocated} bytes`,
    );
  }
  if (length > MAX_MAPPING) {
    throw codecError('size', `covers ${length} bytes, but a mapping may have at most 4 GiB`);
  }
  return length;
}

function addressWithin(pinned: Mapping, offset: bigint, size: bigint): bigint {
  const start = offset - pinned.offset;
  if (start >= 0n && start + size <= pinned.size) return pinned.address + start;
  throw codecError(
    'memory',
    `stays mapped from offset ${pinned.offset} for ${pinned.size} bytes, because the buffer ` +
      'of that mapping was transferred, so no other part of it can be mapped',
  );
}

const viewable = /* @__PURE__ */ new WeakSet<DriverMemory>();

/** Asked before the driver maps anything, so that a refusal leaves the memory unmapped. */
function assertCanView(memory: DriverMemory, { scratch }: OutgoingCall): void {
  if (viewable.has(memory) || copiesMappings(memory)) return;
  memory.view(scratch.addressOf(scratch.alloc(1)), 1);
  viewable.add(memory);
}
