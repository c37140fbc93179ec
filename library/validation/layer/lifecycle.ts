import { parentTypes } from '../../../generated/objects.js';
import { createState } from '../../state/classes.js';
import type { ObjectState } from '../../state/object-state.js';
import type { Recording } from '../../state/recording.js';
import type { CheckedCall } from './checked-call.js';
import type { MetHandle } from './screen.js';

/** Any other command hands out objects that exist already, and may do so again. */
const CREATES = /^vk(Create|Allocate|Register|Acquire)/;

/** Objects that end with an object other than the one that their command is called on. */
const OWNERS: Readonly<Record<string, string>> = {
  VkCommandBuffer: 'VkCommandPool',
  VkDescriptorSet: 'VkDescriptorPool',
  VkDisplayModeKHR: 'VkDisplayKHR',
};

/** The members of create infos that hold code and caches, which are too large to keep. */
const BULK_DATA = ['pCode', 'pInitialData', 'pData'];

/** `given` are the handles among the outputs of a call that has returned. */
export function recordGivenObjects(call: CheckedCall, given: readonly MetHandle[]): void {
  const { command, args, target, taken, objects } = call;
  const takenOfType = (type: string | undefined): ObjectState | undefined => {
    const use = taken.find((other) => other.type === type);
    return use && (objectOf(call, use) ?? objects.adopt(use.type, use.handle, target));
  };
  let references: ObjectState[] | undefined;
  for (const { type, handle, index = 0 } of given) {
    const owner = command.name === 'vkGetSwapchainImagesKHR' ? 'VkSwapchainKHR' : OWNERS[type];
    const parent = takenOfType(owner) ?? target;
    const isKnown = objects.findAll(type, handle).some((o) => o.parent === parent && !o.isAdopted);
    if (isKnown && !CREATES.test(command.name)) continue;

    const registryParent = parentTypes[type]?.[0];
    const source = registryParent === parent?.type ? undefined : takenOfType(registryParent);
    const createInfo = createInfoOf(call, index);
    const hasAllocator = Boolean(args.pAllocator);
    // One of its own type is left out, or each swapchain would keep all before it alive.
    references ??= [
      ...new Set(taken.flatMap((other) => (other.type !== type && objectOf(call, other)) || [])),
    ];
    const { origin } = call;
    objects.add(
      createState({
        type,
        handle,
        parent,
        source,
        command,
        createInfo,
        hasAllocator,
        references,
        origin,
      }),
    );
  }
}

/** Where the command takes an array of them, the object's own. */
function createInfoOf({ command, args }: CheckedCall, index: number): unknown {
  const given = args[command.createInfo ?? ''];
  const info: unknown = Array.isArray(given) ? given[index] : given;
  // A pointer that could not be followed is left as its address.
  return typeof info === 'object' && info !== null ? info : undefined;
}

/** The create infos are kept, so their code and caches are let go once the observers have seen them. */
export function dropBulkData({ structs }: CheckedCall): void {
  for (const { values } of structs) {
    for (const name of BULK_DATA) {
      const member = values[name];
      if (Array.isArray(member) || member instanceof Uint8Array) values[name] = member.slice(0, 0);
    }
  }
}

export function recordDestroyedObjects(call: CheckedCall): void {
  const { command, taken, objects } = call;
  if (!command.destroys && command.name !== 'vkResetDescriptorPool') return;
  for (const use of taken) {
    const isDestroyed = use.member === command.destroys && !use.holder.outer;
    const isEmptied = command.name === 'vkResetDescriptorPool' && use.type === 'VkDescriptorPool';
    const object = isDestroyed || isEmptied ? objectOf(call, use) : undefined;
    for (const destroyed of isEmptied ? (object?.children ?? []) : [object]) {
      if (destroyed) objects.destroy(destroyed, command.name, call.origin);
    }
  }
}

/** A recorded command is done with these when it returns. A secondary is followed by its recording. */
const CONSUMED = new Set(['VkCommandBuffer', 'VkPipelineLayout', 'VkDescriptorUpdateTemplate']);

/** What a recorded command names must outlive the work. */
export function recordUses(call: CheckedCall, recording: Recording): void {
  for (const { object, type, mayBeIgnored } of call.taken) {
    if (object && !mayBeIgnored && !CONSUMED.has(type)) recording.use(object, call);
  }
}

/** Of the objects that share a handle, the newest on the device or instance of the call. */
function objectOf({ objects, target }: CheckedCall, use: MetHandle): ObjectState | undefined {
  if (use.object && !use.object.destruction) return use.object;
  const candidates = objects.findAll(use.type, use.handle);
  const isOnTarget = (object: ObjectState) =>
    target !== undefined && object.certainAncestor(target.type) === target.handle;
  return candidates.findLast(isOnTarget) ?? candidates.at(-1);
}
