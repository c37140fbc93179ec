import type { InstanceCommands } from '../../../generated/commands.js';
import type { DeviceProfile } from './device-profile.js';
import { GpuSource, type InstanceSupport } from './gpu-source.js';
import { profileSource } from './profile-source.js';
import type { DeviceSource, FormatFeatures } from './source.js';
import type { Members } from './stored-form.js';
import { canonicalName, codecNamed, deviceStructs, hasAny } from './structs.js';
import { providersOfFormat, sameMembers, type StructMember } from './structs.js';

export { assertDeviceProfile } from './check.js';
export { sameMembers, type StructMember } from './structs.js';

/** What rules know of a physical device. `undefined` always means unknown. */
export interface DeviceFacts {
  /** The device's own, which may be above the instance's. */
  readonly apiVersion: number | undefined;
  offersExtension(name: string): boolean | undefined;
  /** Any of the structs that hold the same feature answers. False if the device has none of them. */
  offersFeature(struct: string, member: string): boolean | undefined;
  /**
   * The known members of a struct of properties, `VkPhysicalDeviceLimits` and
   * `VkPhysicalDeviceMemoryProperties` among them, decoded and with no `sType` or `pNext`. Any of
   * the structs that hold the same property answers. Undefined if the device has none of them.
   */
  properties(struct: string): Readonly<Record<string, unknown>> | undefined;
  /** A format of a version or an extension that the device lacks has no features. */
  formatFeatures(format: number): FormatFeatures | undefined;
  readonly queueFamilies: readonly QueueFamily[] | undefined;
}

/** The known members of a `VkQueueFamilyProperties`, which a package may lack. */
export type QueueFamily = Readonly<{
  queueFlags?: number;
  queueCount?: number;
  timestampValidBits?: number;
  minImageTransferGranularity?: Readonly<{ width?: number; height?: number; depth?: number }>;
}>;

/** The profile must have passed `assertDeviceProfile`. Call this again after changing it. */
export function factsOfProfile(profile: DeviceProfile): DeviceFacts {
  return new Facts(profileSource(profile));
}

/** Asks the driver when a fact is first needed. A `VulkanError` or a missing command is unknown. */
export function factsOfGpu(
  vki: InstanceCommands,
  gpu: bigint,
  instance: InstanceSupport,
): DeviceFacts {
  return new Facts(new GpuSource(vki, gpu, instance, 'unknown'));
}

/** The members of `VkPhysicalDeviceProperties` that are structs. */
const NESTED = new Map([
  ['VkPhysicalDeviceLimits', 'limits'],
  ['VkPhysicalDeviceSparseProperties', 'sparseProperties'],
]);

const NO_FEATURES: FormatFeatures = { linear: 0n, optimal: 0n, buffer: 0n, isWide: true };

/** Rules ask on every call, so each answer is kept. */
class Facts implements DeviceFacts {
  readonly #source: DeviceSource;
  readonly #structs = new Map<string, Members | undefined>();
  readonly #features = new Map<string, Map<string, boolean | undefined>>();
  readonly #properties = new Map<string, Members | undefined>();
  readonly #formats = new Map<number, FormatFeatures | undefined>();
  #queueFamilies: readonly QueueFamily[] | undefined;

  constructor(source: DeviceSource) {
    this.#source = source;
  }

  get apiVersion(): number | undefined {
    return this.#source.apiVersion;
  }

  get queueFamilies(): readonly QueueFamily[] | undefined {
    return (this.#queueFamilies ??= this.#source.queueFamilies());
  }

  offersExtension(name: string): boolean | undefined {
    return this.#source.offersExtension(name);
  }

  offersFeature(struct: string, member: string): boolean | undefined {
    const members = remembered(this.#features, struct, () => new Map<string, boolean>());
    return remembered(members, member, () => {
      const places = sameMembers(struct, member);
      return !this.#lacks(places) && (this.#valueAt(places) as boolean | undefined);
    });
  }

  properties(struct: string): Members | undefined {
    return remembered(this.#properties, struct, () => {
      const nested = NESTED.get(struct);
      if (nested)
        return this.#struct('VkPhysicalDeviceProperties')?.[nested] as Members | undefined;
      const name = canonicalName(struct);
      const shared = deviceStructs().get(name)?.shared.keys() ?? [];
      const members = new Set([...Object.keys(codecNamed(name)?.offsets ?? {}), ...shared]);
      const known = [...members].flatMap((member) => {
        const places = sameMembers(name, member);
        const isHeader = member === 'sType' || member === 'pNext';
        const value = isHeader || this.#lacks(places) ? undefined : this.#valueAt(places);
        return value === undefined ? [] : [[member, value] as const];
      });
      return known.length > 0 ? Object.fromEntries(known) : undefined;
    });
  }

  formatFeatures(format: number): FormatFeatures | undefined {
    return remembered(this.#formats, format, () =>
      hasAny(this, providersOfFormat(format)) === false ? NO_FEATURES : this.#source.format(format),
    );
  }

  #lacks(places: readonly StructMember[]): boolean {
    return places.every(({ struct }) => {
      const providers = deviceStructs().get(struct)?.providers;
      return providers !== undefined && hasAny(this, providers) === false;
    });
  }

  #valueAt(places: readonly StructMember[]): unknown {
    for (const { struct, member } of places) {
      const value = this.#struct(struct)?.[member];
      if (value !== undefined) return value;
    }
    return undefined;
  }

  #struct(name: string): Members | undefined {
    return remembered(this.#structs, name, () => this.#source.struct(name));
  }
}

function remembered<Key, Value>(answers: Map<Key, Value>, key: Key, find: () => Value): Value {
  if (!answers.has(key)) answers.set(key, find());
  return answers.get(key) as Value;
}
