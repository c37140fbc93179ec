import * as vk from '../../../../../generated/index.js';
import { storeStruct } from '../../../../../library/profile/device/stored-form.js';
import { featureHoldersOf } from '../../../../../library/validation/compiled/features.js';
import type { DeviceProfile } from '../../../../../library/validate.js';
import type { Value } from '../../support/samples.js';
import type { Hardware } from './hardware.js';
import { once } from './once.js';
import { Place } from './places.js';
import { namesIn, valueAt, type Scene } from './scene.js';
import { samples } from './usual-samples.js';

const USUAL_LIMIT = 16;
const NOT_LIMITS = { apiVersion: vk.VK_API_VERSION_1_4, heapIndex: 0, optimalTilingFeatures: 1n };

export const DEVICE_EXTENSIONS = Object.entries(vk.extensions).flatMap(([name, { scope }]) =>
  scope === 'device' ? name : [],
);

/** A struct that the driver fills, with each number at a limit that leaves room on both sides. */
function filled(shape: any): any {
  if (shape.kind === 'fixedArray')
    return Array.from({ length: shape.capacity }, () => filled(shape.element));
  if (shape.kind === 'scalar')
    return shape.storage === 'bool32' ? false : shape.role === 'number' ? USUAL_LIMIT : 0;
  if (shape.kind !== 'struct') return undefined;
  const parts = samples.parts.get(shape.type)!.filter(({ field }) => field.name !== 'sType');
  return Object.fromEntries(
    parts.map(({ field, shape: inner }) => [field.name, NOT_LIMITS[field.name] ?? filled(inner)]),
  );
}

const answers = new Map<string, Place>();

function answerOf(type: string, name = type): Place {
  return once(answers, name, () =>
    Place.root(`gpu:${name}`, type, filled({ kind: 'struct', type })),
  );
}

const formatOf = (format: number) => answerOf('VkFormatProperties3', `format${format}`);
const FAMILY_COUNT = new Place('gpu:families', samples.part('VkExtent2D', 'width').shape, 2);

/** Every queue family and resource gets the same answer. */
const FACTS: Record<string, (operand: any) => Place | undefined> = {
  potentialFeatures: (format) =>
    format ? formatOf(format).member('optimalTilingFeatures') : undefined,
  bufferFeatures: (format) => (format ? formatOf(format).member('bufferFeatures') : undefined),
  queueFamilyCount: () => FAMILY_COUNT,
  queueFamily: () => answerOf('VkQueueFamilyProperties'),
  imageLimits: () => answerOf('VkImageFormatProperties'),
  bufferRequirements: () => answerOf('VkMemoryRequirements'),
  imageRequirements: () => answerOf('VkMemoryRequirements'),
};

/** It offers every extension and has no feature, unless a search chooses otherwise. */
export const madeUpGpu: Hardware = {
  support: (kind) => (kind === 'extension' || kind === 'version' ? [true, false] : [false, true]),
  properties: (struct) => [answerOf(struct)],
  fact: (name, operand) => FACTS[name]?.(operand),
  isFixed: () => false,
};

export function answerIn(scene: Scene, struct: string): Value {
  return valueAt(answerOf(struct), scene);
}

export function formatIn(scene: Scene, format: number): Value {
  const { optimalTilingFeatures: tiled, bufferFeatures } = valueAt(formatOf(format), scene);
  return { linearTilingFeatures: tiled, optimalTilingFeatures: tiled, bufferFeatures };
}

/** The device of a scene, as far as the scene speaks of it. */
export function profileOf(scene: Scene): DeviceProfile {
  const lacked = namesIn(scene, 'version:', false).map((version) => Number(version.split('.')[1]));
  const profile: Value = {
    apiVersion: vk.VK_MAKE_API_VERSION(0, 1, Math.min(5, ...lacked) - 1, 0),
    features: {},
    properties: {},
    formats: {},
  };
  const stored = (struct: string) => storeStruct(struct, answerIn(scene, struct));
  for (const [key, value] of scene) {
    const [, kind, name = '', member = ''] = /^(\w+):(\w+)\.?(\w*)/.exec(key) ?? [];
    const part = () =>
      storeStruct(name, { [member]: valueAt(answerOf(name).member(member), scene) });
    if (kind === 'feature' || kind === 'offered') {
      const isOffered = scene.get(`offered:${name}`) ?? value;
      for (const struct of featureHoldersOf(name))
        (profile.features[struct] ??= {})[name] = isOffered;
    } else if (kind === 'extension') {
      const offered = DEVICE_EXTENSIONS.filter((other) => scene.get(`extension:${other}`) ?? true);
      profile.extensions = Object.fromEntries(offered.map((other) => [other, 1]));
    } else if (kind !== 'gpu') continue;
    else if (member === 'apiVersion') profile.apiVersion = Math.max(value, vk.VK_API_VERSION_1_0);
    else if (name === 'VkPhysicalDeviceLimits') profile.limits ??= stored(name);
    else if (name === 'VkPhysicalDeviceMemoryProperties') profile.memory = stored(name);
    else if (name.startsWith('VkPhysicalDevice'))
      Object.assign((profile.properties[name] ??= {}), part());
    else if (name.startsWith('format')) {
      const format = Number(name.slice('format'.length));
      const VkFormatProperties3 = storeStruct('VkFormatProperties3', formatIn(scene, format));
      profile.formats[vk.enumName(vk.VkFormat, format)!] = { VkFormatProperties3 };
    }
  }
  const family = { VkQueueFamilyProperties: stored('VkQueueFamilyProperties') };
  profile.queueFamilies = Array.from(
    { length: Math.min(valueAt(FAMILY_COUNT, scene), 32) },
    () => family,
  );
  return profile;
}
