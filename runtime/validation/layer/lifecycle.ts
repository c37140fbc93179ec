import type { CommandInfo } from '../../call/command-info.js';
import type { Catalog } from '../catalog.js';
import type { HandleUse } from '../inspection.js';
import type { CallValues } from '../rules.js';
import { lineageHandle, type LayerObject, type ObjectTracker } from './objects.js';

/** One call that has returned. */
export interface ObjectTraffic {
  readonly command: CommandInfo;
  readonly args: CallValues;
  /** What the call was made on. */
  readonly target: LayerObject | undefined;
  /** The handles among its inputs, at any depth, and among its outputs. */
  readonly taken: readonly HandleUse[];
  readonly given: readonly HandleUse[];
}

/** Any other command hands out objects that exist already, and may do so again. */
const CREATES = /^vk(Create|Allocate|Register|Acquire)/;

/** Objects that end with an object other than the one that their command is called on. */
const OWNERS: Readonly<Record<string, string>> = {
  VkCommandBuffer: 'VkCommandPool',
  VkDescriptorSet: 'VkDescriptorPool',
  VkDisplayModeKHR: 'VkDisplayKHR',
};

/** Their arguments hold code and caches, which are too large to keep. */
const BULKY = /Shader|Pipeline|Cache|Module/;

export function trackGivenObjects(catalog: Catalog, objects: ObjectTracker, call: ObjectTraffic) {
  const { command, args, target, taken, given } = call;
  const takenOfType = (type: string | undefined): LayerObject | undefined => {
    const use = taken.find((other) => other.type === type);
    return use && (findOn(objects, target, use) ?? objects.adopt(use.type, use.handle, target));
  };
  for (const { type, handle, slot } of given) {
    const owner = command.name === 'vkGetSwapchainImagesKHR' ? 'VkSwapchainKHR' : OWNERS[type];
    const parent = takenOfType(owner) ?? target;
    const isKnown = objects.find(type, handle).some((o) => o.parent === parent && !o.isAdopted);
    if (isKnown && !CREATES.test(command.name)) continue;

    const registryParent = catalog.scalars[type]?.[2];
    const kept = BULKY.test(type) ? {} : args;
    const index = Number(/\[(\d+)\]$/.exec(slot.path)?.[1] ?? 0);
    const infos = Array.isArray(kept.pCreateInfos) ? kept.pCreateInfos : [];
    objects.add({
      type,
      handle,
      parent,
      source: registryParent === parent?.type ? undefined : takenOfType(registryParent),
      command: command.name,
      args: kept,
      createInfo: infos[index] ?? kept.pCreateInfo ?? kept.pAllocateInfo,
    });
  }
}

export function trackDestroyedObjects(objects: ObjectTracker, call: ObjectTraffic): void {
  const { command, target, taken } = call;
  for (const use of taken) {
    const isDestroyed = use.slot.field.name === command.destroys && !use.slot.owner.outer;
    const isEmptied = command.name === 'vkResetDescriptorPool' && use.type === 'VkDescriptorPool';
    const object = isDestroyed || isEmptied ? findOn(objects, target, use) : undefined;
    for (const doomed of isEmptied ? (object?.children ?? []) : [object]) {
      if (doomed) objects.destroy(doomed, command.name);
    }
  }
}

/** Of the objects that share a handle, the newest on the device or instance of the call. */
function findOn(objects: ObjectTracker, target: LayerObject | undefined, use: HandleUse) {
  const candidates = objects.find(use.type, use.handle);
  const isOnTarget = (object: LayerObject) =>
    target !== undefined && lineageHandle(object, target.type) === target.handle;
  return candidates.findLast(isOnTarget) ?? candidates.at(-1);
}
