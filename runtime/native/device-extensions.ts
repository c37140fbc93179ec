import type { CommandInfo, CommandSet } from '../call/command-info.js';
import type { Driver, DriverFunction, Word } from '../call/driver.js';
import { createLoader, throwMissingCommand, type CommandTable } from '../call/tables.js';

interface InstanceTable extends CommandTable {
  vkEnumerateDeviceExtensionProperties(physicalDevice: Word): { extensionName: string }[];
}

/**
 * The loader gives out a device extension's physical-device commands whether or not any device has
 * that extension, and crashes when one is called for a device that lacks it.
 */
export function deviceExtensionGuard(set: CommandSet, driver: Driver) {
  const load = createLoader(set);
  return (
    instance: bigint,
    command: CommandInfo,
    name: string,
    call: DriverFunction,
  ): DriverFunction => {
    const { deviceExtensions } = command;
    if (!deviceExtensions) return call;
    const vk = load(driver) as CommandTable & { forInstance(instance: bigint): InstanceTable };
    const vki = vk.forInstance(instance);
    // A package generated with --only may have no way to ask.
    if (!vki.has('vkEnumerateDeviceExtensionProperties')) return call;

    const capable = new Set<Word>();
    return (physicalDevice, ...words) => {
      if (!capable.has(physicalDevice)) {
        const offered = vki.vkEnumerateDeviceExtensionProperties(physicalDevice);
        const has = offered.some(({ extensionName }) => deviceExtensions.includes(extensionName));
        if (!has) throwMissingCommand(command, name);
        capable.add(physicalDevice);
      }
      return call(physicalDevice, ...words);
    };
  };
}
