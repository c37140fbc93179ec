import { allocateMemoryHook, freeMemoryHook, keepPinned } from './mappings/mapping.js';
import { mapMemoryHook, unmapMemoryHook } from './mappings/mapping.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { DriverContext } from './driver-context.js';
import { QueueMarkers } from './waits/queue-markers.js';

/** The driver is not called, and the command returns this. */
export interface SkippedCall {
  readonly returned: unknown;
}

/** Runs before a call. The function that it returns converts the output of a successful call. */
export type CommandHook = (
  context: DriverContext,
  call: OutgoingCall,
  owner: bigint,
) => ((output: unknown) => unknown) | SkippedCall | undefined;

/** Vulkan has no query for the extensions that an instance or a device was created with. */
function recordExtensions(type: string): CommandHook {
  return (context, call) => (handle) => {
    const param = call.paramNamed('pCreateInfo');
    if (param?.kind !== 'input') return handle;
    const info = readOutput(call, param) as {
      ppEnabledExtensionNames: string[];
      pApplicationInfo?: { apiVersion: number } | null;
    };
    const apiVersion = info.pApplicationInfo?.apiVersion ?? 0;
    const enabled = { names: new Set(info.ppEnabledExtensionNames), apiVersion, release() {} };
    context.state.enabled.add(handle as bigint, type, handle as bigint, enabled);
    if (type === 'VkDevice') {
      context.state.physicalDevices.set(handle as bigint, BigInt(call.wordOf('physicalDevice')));
    }
    return handle;
  };
}

/** Nor has it one for a device's queues. */
const recordQueue: CommandHook =
  ({ state }, _call, device) =>
  (queue) => {
    if (queue) QueueMarkers.of(state, device).queues.add(queue as bigint);
    return queue;
  };

const destroyDeviceHook: CommandHook = ({ state }, _call, device) => {
  state.markers.get(device)?.finish();
  return keepPinned(state.allocations.allOf(device));
};

const destroyInstanceHook: CommandHook = ({ state }, _call, instance) => {
  const devices = [...state.instances].filter(([, parent]) => parent === instance);
  return keepPinned(devices.flatMap(([device]) => state.allocations.allOf(device)));
};

/** The few commands that need more than the registry says, under every canonical name. */
export const COMMAND_HOOKS: Readonly<Record<string, CommandHook>> = {
  vkCreateInstance: recordExtensions('VkInstance'),
  vkCreateDevice: recordExtensions('VkDevice'),
  vkDestroyInstance: destroyInstanceHook,
  vkDestroyDevice: destroyDeviceHook,
  vkGetDeviceQueue: recordQueue,
  vkGetDeviceQueue2: recordQueue,
  vkAllocateMemory: allocateMemoryHook,
  vkFreeMemory: freeMemoryHook,
  vkMapMemory: mapMemoryHook,
  vkMapMemory2: mapMemoryHook,
  vkMapMemory2KHR: mapMemoryHook,
  vkUnmapMemory: unmapMemoryHook,
  vkUnmapMemory2: unmapMemoryHook,
  vkUnmapMemory2KHR: unmapMemoryHook,
};
