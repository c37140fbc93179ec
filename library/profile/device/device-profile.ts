import type {
  FeatureStructName,
  PropertyStructName,
  QueueFamilyStructName,
} from '../../../generated/device-structs.js';
import type * as vk from '../../../generated/index.js';

/**
 * What one physical device says about itself, as plain JSON. Anything may be missing, and missing
 * means unknown, never zero. Enums and flags are numbers, 64-bit values are decimal strings, and a
 * UUID is hexadecimal digits.
 */
export interface DeviceProfile {
  /** The version of the JSON form. A profile without one is version 1. */
  formatVersion?: 1;
  /** The device's own, whatever the instance asked for. */
  apiVersion?: number;
  limits?: ProfileStruct<'VkPhysicalDeviceLimits'>;
  /** Each spec version, by name. The list is whole: the device lacks an extension that it omits. */
  extensions?: Record<string, number>;
  /** By struct. A promoted struct overrides the `VkPhysicalDeviceVulkan…Features` that repeats it. */
  features?: { [Name in FeatureStructName]?: ProfileStruct<Name> };
  /** Likewise. `VkPhysicalDeviceProperties` is here without its `apiVersion` and `limits`. */
  properties?: {
    [Name in PropertyStructName]?: Name extends 'VkPhysicalDeviceProperties'
      ? Omit<ProfileStruct<Name>, 'apiVersion' | 'limits'>
      : ProfileStruct<Name>;
  };
  /** By the format's name. */
  formats?: Record<`VK_FORMAT_${string}`, ProfileFormat>;
  /** Every family, in the order of their indices, and each by struct. */
  queueFamilies?: readonly { [Name in QueueFamilyStructName]?: ProfileStruct<Name> }[];
  memory?: ProfileStruct<'VkPhysicalDeviceMemoryProperties'>;
}

/** One struct is enough. Only `VkFormatProperties3` knows the bits above 30, and it overrides. */
export interface ProfileFormat {
  VkFormatProperties?: ProfileFormatFeatures<number>;
  VkFormatProperties3?: ProfileFormatFeatures<string | number>;
}

interface ProfileFormatFeatures<Flags> {
  linearTilingFeatures: Flags;
  optimalTilingFeatures: Flags;
  bufferFeatures: Flags;
}

/** A package that lacks the struct cannot say what it holds. */
type ProfileStruct<Name extends string> =
  typeof vk extends Record<Name, infer C extends vk.AnyCodec>
    ? ProfileValue<vk.Decoded<C>>
    : Record<string, unknown>;

type ProfileValue<T> = T extends boolean
  ? boolean
  : T extends number
    ? number
    : T extends bigint
      ? string | number
      : T extends string | Uint8Array
        ? string
        : T extends readonly (infer Element)[]
          ? readonly ProfileValue<Element>[]
          : { [Member in keyof T as Exclude<Member, 'sType' | 'pNext'>]?: ProfileValue<T[Member]> };
