import {
  featureStructProviders,
  formatProviders,
  promotedStructs,
  propertyStructProviders,
  queueFamilyStructProviders,
} from '../../../generated/device-structs.js';
import * as vk from '../../../generated/index.js';
import { optional } from '../../common/optional.js';

// What the registry says of the structs and formats that describe a device.

/** The members of a `DeviceProfile` that go by struct. */
export type Section = 'features' | 'properties' | 'queueFamilies';

export interface StructMember {
  readonly struct: string;
  readonly member: string;
}

export interface DeviceStruct {
  readonly section: Section;
  /** The versions and extensions that have it. */
  readonly providers: readonly string[];
  /** The `VkPhysicalDeviceVulkan…` struct that repeats all of its members. */
  core?: string;
  /** By member that two structs hold: the promoted struct's, then the core version's. */
  readonly shared: Map<string, readonly StructMember[]>;
}

/** A version and a list of extensions, either of which may be unknown. */
export interface Support {
  readonly apiVersion: number | undefined;
  offersExtension(name: string): boolean | undefined;
}

let structs: ReadonlyMap<string, DeviceStruct> | undefined;
let formats: ReturnType<typeof formatProviders> | undefined;

/** By canonical name. A narrowed package may lack the codec of some. */
export function deviceStructs(): ReadonlyMap<string, DeviceStruct> {
  return (structs ??= readTables());
}

function readTables(): Map<string, DeviceStruct> {
  const rows = (section: Section, table: Readonly<Record<string, string>>) =>
    Object.entries(table).map(([name, providers]): [string, DeviceStruct] => [
      name,
      { section, providers: providers.split(' '), shared: new Map() },
    ]);
  const all = new Map([
    ...rows('features', featureStructProviders()),
    ...rows('properties', propertyStructProviders()),
    ...rows('queueFamilies', queueFamilyStructProviders()),
  ]);
  for (const [struct, core, members] of promotedStructs()) {
    Object.assign(all.get(struct) ?? {}, { core });
    for (const entry of members.split(' ')) {
      const [member = '', renamed = member] = entry.split('=');
      const both = [
        { struct, member },
        { struct: core, member: renamed },
      ];
      for (const one of both) all.get(one.struct)?.shared.set(one.member, both);
    }
  }
  return all;
}

/** A struct's codec under any of its names, if this package has it. */
export function codecNamed(struct: string): vk.AnyCodec | undefined {
  const value = Reflect.get(vk, struct) as Partial<vk.AnyCodec> | undefined;
  return value?.offsets ? (value as vk.AnyCodec) : undefined;
}

export function canonicalName(struct: string): string {
  return codecNamed(struct)?.name ?? struct;
}

/**
 * Every place that holds one feature or property, this one among them, by canonical names. Members
 * that only share a name, as `taskShader` of NV and of EXT do, are not the same.
 */
export function sameMembers(struct: string, member: string): readonly StructMember[] {
  const name = canonicalName(struct);
  return deviceStructs().get(name)?.shared.get(member) ?? [{ struct: name, member }];
}

/** Each format of this package, by name. */
export function formatValues(): Readonly<Record<string, number>> {
  return optional('VkFormat') ?? {};
}

export function providersOfFormat(format: number): readonly string[] {
  const run = (formats ??= formatProviders()).find(([a, b]) => a <= format && format <= b);
  return run?.[2].split(' ') ?? ['VK_VERSION_1_0'];
}

/** Whether any of these versions and extensions is there. */
export function hasAny(support: Support, providers: readonly string[]): boolean | undefined {
  let answer: boolean | undefined = false;
  for (const provider of providers) {
    const has = hasProvider(support, provider);
    if (has) return true;
    if (has === undefined) answer = undefined;
  }
  return answer;
}

function hasProvider(support: Support, provider: string): boolean | undefined {
  // It comes first as it needs no question to a driver.
  if (provider === 'VK_VERSION_1_0') return true;
  const [, major, minor] = /^VK(?:SC)?_VERSION_(\d+)_(\d+)$/.exec(provider) ?? [];
  if (!major) return support.offersExtension(provider);
  const { apiVersion } = support;
  if (apiVersion === undefined) return undefined;
  return coreVersion(apiVersion) >= versionNumber(Number(major), Number(minor));
}

/** Without its patch. Zero stands for 1.0, and Vulkan SC, the one variant, is built on 1.2. */
export function coreVersion(apiVersion: number): number {
  if (apiVersion >>> 29) return versionNumber(1, 2);
  return Math.max(apiVersion & ~0xfff, versionNumber(1, 0));
}

/** An older package has no `VK_MAKE_API_VERSION`. */
function versionNumber(major: number, minor: number): number {
  return (major << 22) | (minor << 12);
}
