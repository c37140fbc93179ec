import * as vk from '../../../generated/index.js';
import type { DeviceProfile, ProfileFormat } from './device-profile.js';
import type { DeviceSource, FormatFeatures } from './source.js';
import { readStruct, type Members } from './stored-form.js';
import { canonicalName } from './structs.js';

/** Reads only the parts of a profile that are asked for. */
export function profileSource(profile: DeviceProfile): DeviceSource {
  const { apiVersion, limits, extensions, features, properties, queueFamilies, memory } = profile;
  let structs: ReadonlyMap<string, unknown> | undefined;
  let formats: ReadonlyMap<unknown, ProfileFormat> | undefined;

  function storedStruct(name: string): unknown {
    if (name === 'VkPhysicalDeviceMemoryProperties') return memory;
    const stored = (structs ??= byCanonicalName({ ...features, ...properties })).get(name);
    if (name !== 'VkPhysicalDeviceProperties') return stored;
    return { ...(stored as Members | undefined), apiVersion, limits };
  }

  return {
    apiVersion,
    offersExtension: (name) =>
      extensions && Object.hasOwn(extensions, name) && extensions[name] !== undefined,
    struct(name) {
      const stored = storedStruct(name);
      return stored === undefined ? undefined : readStruct(name, stored, name);
    },
    format(format) {
      formats ??= new Map(
        Object.entries(profile.formats ?? {}).map(([name, one]) => [Reflect.get(vk, name), one]),
      );
      return featuresOf(formats.get(format));
    },
    queueFamilies: () =>
      queueFamilies?.map(
        ({ VkQueueFamilyProperties: stored = {} }) =>
          readStruct('VkQueueFamilyProperties', stored, 'VkQueueFamilyProperties') ?? {},
      ),
  };
}

/** A profile may be older than a promotion, or be edited under both names. The later entry wins. */
function byCanonicalName(structs: Members): Map<string, unknown> {
  const merged = new Map<string, Members>();
  for (const [spelling, members] of Object.entries(structs)) {
    const name = canonicalName(spelling);
    if (members) merged.set(name, { ...merged.get(name), ...members });
  }
  return merged;
}

function featuresOf(format: ProfileFormat = {}): FormatFeatures | undefined {
  const flags = format.VkFormatProperties3 ?? format.VkFormatProperties;
  return (
    flags && {
      linear: BigInt(flags.linearTilingFeatures),
      optimal: BigInt(flags.optimalTilingFeatures),
      buffer: BigInt(flags.bufferFeatures),
      isWide: format.VkFormatProperties3 !== undefined,
    }
  );
}
