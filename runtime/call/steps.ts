import { allocateStep, mapStep, unmapStep } from './mapping.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';
import type { Session } from './session.js';

/** Runs before a call, and returns what to make of its output if it succeeds. */
export type CommandStep = (
  session: Session,
  call: OutgoingCall,
  owner: bigint,
) => (output: unknown) => unknown;

/** Vulkan has no query for the extensions that an instance or a device was created with. */
function recordExtensions(type: string): CommandStep {
  return (session, call) => (handle) => {
    const param = call.paramNamed('pCreateInfo');
    if (param?.kind !== 'input') return handle;
    const info = readOutput(call, param) as { ppEnabledExtensionNames: string[] };
    const enabled = { names: new Set(info.ppEnabledExtensionNames), release() {} };
    session.enabled.add(handle as bigint, type, handle as bigint, enabled);
    return handle;
  };
}

/** The few commands that need more than the registry says, by any name that is ever canonical. */
export const COMMAND_STEPS: Readonly<Record<string, CommandStep>> = {
  vkCreateInstance: recordExtensions('VkInstance'),
  vkCreateDevice: recordExtensions('VkDevice'),
  vkAllocateMemory: allocateStep,
  vkMapMemory: mapStep,
  vkMapMemory2: mapStep,
  vkMapMemory2KHR: mapStep,
  vkUnmapMemory: unmapStep,
  vkUnmapMemory2: unmapStep,
  vkUnmapMemory2KHR: unmapStep,
};
