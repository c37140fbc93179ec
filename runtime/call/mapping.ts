import { codecError } from '../codec/codec-error.js';
import type { Held } from './holdings.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { CommandStep } from './steps.js';

// vkMapMemory returns a typed array, and so needs what the registry cannot say: how long a mapping
// of VK_WHOLE_SIZE is, and when it ends.

const MEMORY = 'VkDeviceMemory';
/** Asked for a longer view, Node 20 aborts. */
const MAX_MAPPING = 2n ** 32n;

/** A `VkDeviceMemory`, and the view of it that is mapped now. */
export interface Allocation extends Held {
  readonly size: bigint;
  view?: Uint8Array;
}

interface Range {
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

export const allocateStep: CommandStep =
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

export const mapStep: CommandStep = ({ allocations, driver, set }, call, device) => {
  const { memory, offset, size } = argumentsOf<Range>(call);
  const [allocation] = allocations.get(device, MEMORY, memory);
  if (allocation?.view) throw codecError('memory', 'it is mapped already. Unmap it first');
  const room = allocation && allocation.size - offset;
  const length = size === set.wholeSize ? room : size;
  if (length === undefined) {
    throw codecError('size', 'VK_WHOLE_SIZE needs live memory from this driver’s vkAllocateMemory');
  }
  if (room !== undefined && (length > room || length < 0n)) {
    throw codecError('size', `from offset ${offset}, it runs past all ${allocation?.size} bytes`);
  }
  if (length > MAX_MAPPING) {
    throw codecError('size', `${length} bytes are more than one mapping may have, which is 4 GiB`);
  }
  return (address) => {
    const view = driver.memory.view(address as bigint, Number(length));
    if (allocation) allocation.view = view;
    return view;
  };
};

export const unmapStep: CommandStep = ({ allocations }, call, device) => {
  const [allocation] = allocations.get(device, MEMORY, argumentsOf<Range>(call).memory);
  return () => allocation?.release();
};
