import {
  VK_API_VERSION_MAJOR,
  type ExtensionName,
  type VkPhysicalDevice,
} from '../../../generated/index.js';
import { extensionNeeds, featureStructs } from '../../../generated/setup-tables.js';
import { describeValue } from '../../../runtime/codec/codec-error.js';
import type { FeatureName } from '../../common/names.js';
import { nearestName } from '../../../runtime/values/spelling.js';
import type { Surface } from './presenting.js';

export type QueueRole = 'graphics' | 'compute' | 'transfer';

/** What a program needs of a device. */
export interface DeviceRequirements<Role extends QueueRole = QueueRole> {
  /** The oldest version that will do. The instance must have been created for it too. */
  apiVersion?: number;
  /** Each comes with the extension that has it, on a device that needs one. */
  features?: readonly FeatureName[];
  /** Each comes with the device extensions that it depends on. */
  extensions?: readonly ExtensionName[];
  /** Enabled where the chosen device has them. */
  optionalFeatures?: readonly FeatureName[];
  /** Enabled where the chosen device has them. */
  optionalExtensions?: readonly ExtensionName[];
  /** The work that needs a queue. By default `['graphics']`. */
  queues?: readonly Role[];
  /** The device must present to it. This enables `VK_KHR_swapchain`. */
  surface?: Surface;
  /** The GPUs to try, best first. By default all: discrete, then integrated, virtual and CPU. */
  physicalDevices?: readonly VkPhysicalDevice[];
}

/** Returns what is wrong with a value, to follow its name. */
type Check = (value: unknown) => string | false | undefined;

const must =
  (expected: string, isValid: (value: unknown) => boolean): Check =>
  (value) =>
    !isValid(value) && ` is ${describeValue(value)}, but must be ${expected}`;

const handle = (type: string) =>
  must(`a ${type}`, (value) => typeof value === 'bigint' && value > 0n);

const oneOf =
  (kind: string, names: readonly string[]): Check =>
  (value) => {
    if (names.some((name) => name === value)) return false;
    return ` is ${describeValue(value)}, which is not ${kind}${suggestion(String(value), names)}`;
  };

const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value)
      ? value.map((item, index) => check(item) && `[${index}]${check(item)}`).find(Boolean)
      : ` is ${describeValue(value)}, but must be an array`;

const FEATURES = listOf(
  oneOf(
    'a feature',
    featureStructs.flatMap(({ features }) => features),
  ),
);
const EXTENSIONS = listOf(oneOf('an extension', Object.keys(extensionNeeds)));
const ROLES = listOf(oneOf('graphics, compute or transfer', ['graphics', 'compute', 'transfer']));

const CHECKS: Readonly<Record<keyof DeviceRequirements, Check>> = {
  // 1.3 is a number too, and so is 13.
  apiVersion: must(
    'a version such as VK_API_VERSION_1_1',
    (value) =>
      typeof value === 'number' && value === value >>> 0 && VK_API_VERSION_MAJOR(value) > 0,
  ),
  features: FEATURES,
  extensions: EXTENSIONS,
  optionalFeatures: FEATURES,
  optionalExtensions: EXTENSIONS,
  queues: (value) =>
    Array.isArray(value) && value.length === 0
      ? ' is empty, but a device needs a queue'
      : ROLES(value),
  surface: handle('VkSurfaceKHR'),
  physicalDevices: listOf(handle('VkPhysicalDevice')),
};

/** A malformed requirement is the caller's mistake, so this throws instead of giving a refusal. */
export function assertRequirements(requirements: DeviceRequirements): void {
  if (typeof requirements !== 'object' || requirements === null) {
    throw new TypeError(
      `chooseDevice: requirements is ${describeValue(requirements)}, but must be an object`,
    );
  }
  for (const [key, value] of Object.entries(requirements)) {
    const problem = Object.hasOwn(CHECKS, key)
      ? value !== undefined && CHECKS[key as keyof DeviceRequirements](value)
      : ` is not a requirement${suggestion(key, Object.keys(CHECKS))}`;
    if (problem) throw new TypeError(`chooseDevice: ${key}${problem}`);
  }
}

function suggestion(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed, names);
  return nearest ? `. Did you mean ${nearest}?` : '';
}
