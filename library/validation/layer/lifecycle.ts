import { parentTypes } from '../../../generated/objects.js';
import type { CommandInfo } from '../../../runtime/call/command-info.js';
import { createState } from '../../state/classes.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { ObjectState } from '../../state/object-state.js';
import type { HandleUse } from '../engine/inspection.js';

/** One call that has returned. */
export interface FinishedCall {
  readonly command: CommandInfo;
  readonly args: Readonly<Record<string, unknown>>;
  /** What the call was made on. */
  readonly target: ObjectState | undefined;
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

/** The members of create infos that hold code and caches, which are too large to keep. */
const BULK_DATA = new Set(['pCode', 'pInitialData', 'pData']);

export function recordGivenObjects(objects: LiveObjects, call: FinishedCall): void {
  const { command, args, target, taken, given } = call;
  const takenOfType = (type: string | undefined): ObjectState | undefined => {
    const use = taken.find((other) => other.type === type);
    return use && (findOn(objects, target, use) ?? objects.adopt(use.type, use.handle, target));
  };
  let references: ObjectState[] | undefined;
  for (const use of given) {
    const { type, handle } = use;
    const owner = command.name === 'vkGetSwapchainImagesKHR' ? 'VkSwapchainKHR' : OWNERS[type];
    const parent = takenOfType(owner) ?? target;
    const isKnown = objects.findAll(type, handle).some((o) => o.parent === parent && !o.isAdopted);
    if (isKnown && !CREATES.test(command.name)) continue;

    const registryParent = parentTypes[type]?.[0];
    const source = registryParent === parent?.type ? undefined : takenOfType(registryParent);
    const createInfo = withoutBulkData(createInfoOf(call, use));
    const hasAllocator = Boolean(args.pAllocator);
    // One of its own type is left out, or each swapchain would keep all before it alive.
    references ??= [
      ...new Set(
        taken.flatMap((other) => (other.type !== type && findOn(objects, target, other)) || []),
      ),
    ];
    objects.add(
      createState({ type, handle, parent, source, command, createInfo, hasAllocator, references }),
    );
  }
}

/** Where the command takes an array of them, the object's own. */
function createInfoOf({ command, args }: FinishedCall, { slot }: HandleUse): object | undefined {
  const given = args[command.createInfo ?? ''];
  const index = Number(/\[(\d+)\]$/.exec(slot.path)?.[1] ?? 0);
  const info: unknown = Array.isArray(given) ? given[index] : given;
  // A pointer that could not be followed is left as its address.
  return typeof info === 'object' && info !== null ? info : undefined;
}

function withoutBulkData(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(withoutBulkData);
  const members = Object.entries(value).map(([name, member]: [string, unknown]) => {
    const isBulk = BULK_DATA.has(name) && (Array.isArray(member) || member instanceof Uint8Array);
    return [name, isBulk ? member.slice(0, 0) : withoutBulkData(member)];
  });
  return Object.fromEntries(members);
}

export function recordDestroyedObjects(objects: LiveObjects, call: FinishedCall): void {
  const { command, target, taken } = call;
  for (const use of taken) {
    const isDestroyed = use.slot.field.name === command.destroys && !use.slot.owner.outer;
    const isEmptied = command.name === 'vkResetDescriptorPool' && use.type === 'VkDescriptorPool';
    const object = isDestroyed || isEmptied ? findOn(objects, target, use) : undefined;
    for (const destroyed of isEmptied ? (object?.children ?? []) : [object]) {
      if (destroyed) objects.destroy(destroyed, command.name);
    }
  }
}

/** Of the objects that share a handle, the newest on the device or instance of the call. */
function findOn(objects: LiveObjects, target: ObjectState | undefined, use: HandleUse) {
  const candidates = objects.findAll(use.type, use.handle);
  const isOnTarget = (object: ObjectState) =>
    target !== undefined && object.certainAncestor(target.type) === target.handle;
  return candidates.findLast(isOnTarget) ?? candidates.at(-1);
}
