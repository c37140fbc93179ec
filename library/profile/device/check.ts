import { CodecError, codecError, describeValue } from '../../../runtime/codec/codec-error.js';
import { mismatchError } from '../../../runtime/codec/codec-error.js';
import type { DeviceProfile } from './device-profile.js';
import { asRecord, readScalar, readStruct, strayMemberError, within } from './stored-form.js';
import { canonicalName, codecNamed, deviceStructs, type Section } from './structs.js';

type Check = (value: unknown) => unknown;

const FORMAT_FLAGS = ['linearTilingFeatures', 'optimalTilingFeatures', 'bufferFeatures'];

const CHECKS: Readonly<Record<keyof DeviceProfile, Check>> = {
  formatVersion: checkVersion,
  apiVersion: checkApiVersion,
  limits: (value) => readStruct('VkPhysicalDeviceLimits', value, ''),
  extensions: (value) =>
    checkEach(value, /^VK_/, "an extension's name", (one) => readScalar('uint32', one, '')),
  features: (value) => checkStructs('features', value),
  properties: (value) => checkStructs('properties', value),
  formats: (value) => checkEach(value, /^VK_FORMAT_/, "a format's name", checkFormat),
  queueFamilies: checkQueueFamilies,
  memory: (value) => readStruct('VkPhysicalDeviceMemoryProperties', value, ''),
};

/**
 * Anything may be missing from a profile, so a misplaced member would pass for one that is unknown.
 * A struct, an extension or a format that this package lacks may be of a newer release, and passes.
 */
export function assertDeviceProfile(where: string, value: unknown): asserts value is DeviceProfile {
  try {
    const profile = asRecord(value, '');
    // A newer version may have other members.
    within('formatVersion', () => checkVersion(profile.formatVersion));
    checkMembers(profile, 'a device profile, as queryDevice gives', CHECKS);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const place = error.path ? `${where}.${error.path}` : where;
    throw new TypeError(`${place} ${error.reason}`, { cause: error });
  }
}

function checkVersion(value: unknown = 1): void {
  if (value === 1) return;
  throw codecError('', `is ${describeValue(value)}, but this package reads only version 1`);
}

function checkApiVersion(value: unknown): void {
  if (Number.isInteger(value) && (readScalar('uint32', value, '') as number) >>> 22) return;
  throw mismatchError('', 'a packed version, such as VK_API_VERSION_1_3', value);
}

function checkMembers(value: unknown, owner: string, checks: Readonly<Record<string, Check>>) {
  for (const [name, member] of Object.entries(asRecord(value, ''))) {
    if (!Object.hasOwn(checks, name)) throw strayMemberError(name, owner, Object.keys(checks));
    if (member !== undefined) within(name, () => checks[name]?.(member));
  }
}

function checkEach(
  value: unknown,
  keys: RegExp,
  what: string,
  check: (entry: unknown, key: string) => unknown,
): void {
  for (const [key, entry] of Object.entries(asRecord(value, ''))) {
    if (!keys.test(key)) throw codecError('', `has ${key}, but each key must be ${what}`);
    if (entry !== undefined) within(key, () => check(entry, key));
  }
}

function checkStructs(section: Section, value: unknown): void {
  checkEach(value, /^Vk[A-Z]/, "a struct's name", (stored, spelling) => {
    const name = canonicalName(spelling);
    if (codecNamed(name) && deviceStructs().get(name)?.section !== section) {
      throw codecError('', `is not a struct that belongs in ${section}`);
    }
    const members = readStruct(name, stored, '') ?? {};
    if (name !== 'VkPhysicalDeviceProperties') return;
    const lifted = ['apiVersion', 'limits'].find((member) => member in members);
    if (lifted) throw codecError(lifted, 'belongs at the top of the profile');
  });
}

function checkQueueFamilies(value: unknown): void {
  if (!Array.isArray(value)) throw mismatchError('', 'an array', value);
  for (const [index, family] of value.entries()) {
    within(index, () => checkStructs('queueFamilies', family));
  }
}

const FORMAT_CHECKS: Readonly<Record<string, Check>> = {
  VkFormatProperties: (value) => checkFormatFlags('uint32', value),
  VkFormatProperties3: (value) => checkFormatFlags('uint64', value),
};

function checkFormat(value: unknown): void {
  checkEach(value, /^Vk[A-Z]/, 'a struct, such as VkFormatProperties', (stored, struct) =>
    FORMAT_CHECKS[struct]?.(stored),
  );
}

function checkFormatFlags(storage: string, value: unknown): void {
  const flags = asRecord(value, '');
  const stray = Object.keys(flags).find((name) => !FORMAT_FLAGS.includes(name));
  if (stray !== undefined) throw strayMemberError(stray, 'this struct', FORMAT_FLAGS);
  for (const name of FORMAT_FLAGS) {
    if (flags[name] === undefined)
      throw codecError(name, 'is left out, but a format needs all three');
    readScalar(storage, flags[name], name);
  }
}
