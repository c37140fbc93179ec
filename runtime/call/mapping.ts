import { codecError } from '../codec/codec-error.js';
import type { Releasable } from './retained-memory.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { CommandHook } from './hooks.js';

// vkMapMemory returns a typed array, and so needs what the registry cannot say: how long a mapping
// of VK_WHOLE_SIZE is, and when it ends.

const MEMORY = 'VkDeviceMemory';
/** Node 20 aborts if it is asked for a longer view. */
const MAX_MAPPING = 2n ** 32n;

/** A `VkDeviceMemory`, and the view of it that is mapped now. */
export interface Allocation extends Releasable {
  readonly size: bigint;
  view?: Uint8Array;
}

interface MappedRange {
  readonly memory: bigint;
  readonly offset: bigint;
  readonly size: bigint;
}

/** The arguments by name, whether they are parameters or the members of one struct. */
function argumentsOf<T>(call: OutgoingCall): T {
  const info = call.command.params[1];
  if (info?.kind === 'input') return readOutput(call, info) as T;
  return Object.fromEntries(call.command.params.map(({ name }) => [name, call.wordOf(name)])) as T;
}

export const allocateMemoryHook: CommandHook =
  ({ allocations, driver }, call, device) =>
  (memory) => {
    const allocation: Allocation = {
      size: argumentsOf<{ allocationSize: bigint }>(call).allocationSize,
      release() {
        if (allocation.view) driver.memory.revoke?.(allocation.view);
        allocation.view = undefined;
      },
    };
    allocations.add(device, MEMORY, memory as bigint, allocation);
    return memory;
  };

export const mapMemoryHook: CommandHook = ({ allocations, driver, set }, call, device) => {
  const { memory, offset, size } = argumentsOf<MappedRange>(call);
  const [allocation] = allocations.get(device, MEMORY, memory);
  if (allocation?.view) throw codecError('memory', 'is already mapped: unmap it first');
  const available = allocation && allocation.size - offset;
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
      `is ${given} from offset ${offset}, but the allocation has ${allocation?.size} bytes`,
    );
  }
  if (length > MAX_MAPPING) {
    throw codecError('size', `covers ${length} bytes, but a mapping may have at most 4 GiB`);
  }
  return (address) => {
    const view = driver.memory.view(address as bigint, Number(length));
    if (allocation) allocation.view = view;
    return view;
  };
};

export const unmapMemoryHook: CommandHook = ({ allocations }, call, device) => {
  const [allocation] = allocations.get(device, MEMORY, argumentsOf<MappedRange>(call).memory);
  return () => allocation?.release();
};
