import {
  loadVulkan,
  VulkanError,
  type DeviceCommands,
  type Driver,
  type InstanceCommands,
} from '../../generated/commands.js';
import type { ObjectState } from '../state/object-state.js';
import type { LayerCall } from './call.js';

// A rule's questions to the driver under the layer. Where it gives an error, the answer is unknown.

export function askGpu<T>(
  call: LayerCall | undefined,
  question: (vki: InstanceCommands, gpu: bigint) => T,
): T | undefined {
  return call && askGpuOf(call.driver, call.ancestor('VkPhysicalDevice'), question);
}

/** Asks the physical device that an object comes from. */
export function askGpuOf<T>(
  driver: Driver,
  object: ObjectState | undefined,
  question: (vki: InstanceCommands, gpu: bigint) => T,
): T | undefined {
  const gpu = object?.ancestor('VkPhysicalDevice');
  const instance = gpu?.ancestor('VkInstance');
  if (!gpu || !instance) return undefined;
  instance.commands ??= loadVulkan(driver).forInstance(instance.handle);
  try {
    return question(instance.commands, gpu.handle);
  } catch (error) {
    if (error instanceof VulkanError) return undefined;
    throw error;
  }
}

export function askDevice<T>(
  call: LayerCall,
  question: (vkd: DeviceCommands, device: bigint) => T,
): T | undefined {
  const device = call.ancestor('VkDevice');
  if (!device) return undefined;
  return askGpu(call, (vki) =>
    question((device.commands ??= vki.forDevice(device.handle)), device.handle),
  );
}

const served = new WeakMap<object, Map<string, boolean>>();

/** A table's own `has` asks the loader each time. */
export function serves(table: InstanceCommands | DeviceCommands, command: string): boolean {
  const known = served.get(table) ?? new Map<string, boolean>();
  if (!known.has(command)) served.set(table, known.set(command, table.has(command)));
  return known.get(command) === true;
}
