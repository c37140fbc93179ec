import { allocateMemoryHook, mapMemoryHook, unmapMemoryHook } from './mapping.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { DriverContext } from './driver-context.js';

/** Runs before a call. The function that it returns converts the output of a successful call. */
export type CommandHook = (
  context: DriverContext,
  call: OutgoingCall,
  owner: bigint,
) => (output: unknown) => unknown;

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
    context.enabled.add(handle as bigint, type, handle as bigint, enabled);
    return handle;
  };
}

/** The few commands that need more than the registry says, under every canonical name. */
export const COMMAND_HOOKS: Readonly<Record<string, CommandHook>> = {
  vkCreateInstance: recordExtensions('VkInstance'),
  vkCreateDevice: recordExtensions('VkDevice'),
  vkAllocateMemory: allocateMemoryHook,
  vkMapMemory: mapMemoryHook,
  vkMapMemory2: mapMemoryHook,
  vkMapMemory2KHR: mapMemoryHook,
  vkUnmapMemory: unmapMemoryHook,
  vkUnmapMemory2: unmapMemoryHook,
  vkUnmapMemory2KHR: unmapMemoryHook,
};
