import type { InstanceCommands } from '../../../generated/commands.js';
import { enumName, type VkPhysicalDevice } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { DeviceProfile, ProfileFormat } from './device-profile.js';
import { GpuSource } from './gpu-source.js';
import type { FormatFeatures } from './source.js';
import { storeStruct } from './stored-form.js';
import { deviceStructs, formatValues, type Section } from './structs.js';

export const requires: Requires = ['VkPhysicalDevice'];

/**
 * Asks a driver all that the instance's version and extensions allow about a device. The rest stays
 * unknown. If other code created the instance, `instance` says how; the default is plain Vulkan 1.0.
 */
export function queryDevice(
  vki: InstanceCommands,
  gpu: VkPhysicalDevice,
  instance: { apiVersion?: number; extensions?: Iterable<string> } = {},
): DeviceProfile {
  const support = {
    apiVersion: instance.apiVersion ?? vki.apiVersion ?? 0,
    extensions: new Set(instance.extensions ?? vki.enabledExtensions),
  };
  const source = new GpuSource(vki, gpu, support, 'throw');

  const properties = structsIn('properties', source);
  const { apiVersion, limits, ...identity } = properties?.VkPhysicalDeviceProperties ?? {};
  const memory = source.struct('VkPhysicalDeviceMemoryProperties');
  const profile: Record<keyof DeviceProfile, unknown> = {
    formatVersion: 1,
    apiVersion,
    limits,
    extensions: source.extensions && Object.fromEntries(source.extensions),
    features: structsIn('features', source),
    properties: properties && { ...properties, VkPhysicalDeviceProperties: identity },
    formats: formatsOf(source),
    queueFamilies: source.queueFamilies()?.map((family) => ({
      VkQueueFamilyProperties: storeStruct('VkQueueFamilyProperties', family),
    })),
    memory: memory && storeStruct('VkPhysicalDeviceMemoryProperties', memory),
  };
  return knownOf(Object.entries(profile)) as DeviceProfile;
}

function structsIn(section: Section, source: GpuSource) {
  const names = [...deviceStructs()].flatMap(([name, one]) =>
    one.section === section ? name : [],
  );
  return knownOf(
    names.map((name) => {
      const decoded = source.struct(name);
      return [name, decoded && storeStruct(name, decoded)];
    }),
  );
}

function formatsOf(source: GpuSource) {
  const values = formatValues();
  return knownOf(
    [...new Set(Object.values(values))].map((format) => {
      const features = source.format(format);
      return [enumName(values, format) ?? '', features && storeFormat(features)];
    }),
  );
}

function storeFormat({ linear, optimal, buffer, isWide }: FormatFeatures): ProfileFormat {
  const flags = <T>(convert: (bits: bigint) => T) => ({
    linearTilingFeatures: convert(linear),
    optimalTilingFeatures: convert(optimal),
    bufferFeatures: convert(buffer),
  });
  return isWide ? { VkFormatProperties3: flags(String) } : { VkFormatProperties: flags(Number) };
}

/** The entries that have a value, if any has. */
function knownOf<T>(entries: [string, T | undefined][]): Record<string, T> | undefined {
  const known = entries.filter((entry): entry is [string, T] => entry[1] !== undefined);
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}
