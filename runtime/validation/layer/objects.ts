import type { TrackedObject } from '../rules.js';

export interface LayerObject extends TrackedObject {
  readonly parent: LayerObject | undefined;
  readonly children: Set<LayerObject>;
  /** What the registry calls its parent, where that does not own it: once, a swapchain's surface. */
  readonly source?: LayerObject;
  /** The layer met it without seeing it made, so its parent is a guess. */
  readonly isAdopted?: boolean;
}

/** The layer remembers at least this many destroyed objects, and at most twice as many. */
const REMEMBERED_DEATHS = 2 ** 15;

/**
 * The objects that a layer has seen. A non-dispatchable handle need not be unique, so one value may
 * stand for several objects, of one type or of many.
 */
export class ObjectTracker {
  /** Types of which some objects appear where the layer cannot see. */
  readonly untrackedTypes = new Set<string>();
  readonly #live = new Map<bigint, LayerObject[]>();
  #recentDeaths = new Map<string, string>();
  #olderDeaths = new Map<string, string>();

  /** Every live object with this handle, whatever its type. */
  withHandle(handle: bigint): readonly LayerObject[] {
    return this.#live.get(handle) ?? [];
  }

  find(type: string, handle: bigint): LayerObject[] {
    return this.withHandle(handle).filter((object) => object.type === type);
  }

  /** The command that destroyed the last object with this handle. */
  causeOfDeath(type: string, handle: bigint): string | undefined {
    const key = `${type} ${handle}`;
    return this.#recentDeaths.get(key) ?? this.#olderDeaths.get(key);
  }

  /** Whether a handle is a live object of a type, or else one that the layer knows nothing of. */
  mayBe(type: string, handle: bigint): boolean {
    if (this.find(type, handle).length > 0) return true;
    return !this.causeOfDeath(type, handle) && this.withHandle(handle).length === 0;
  }

  add(facts: Omit<LayerObject, 'children'>): LayerObject {
    const object = { ...facts, children: new Set<LayerObject>() };
    for (const guess of this.find(object.type, object.handle)) {
      if (guess.isAdopted) this.#forget(guess);
    }
    this.#live.set(object.handle, [...this.withHandle(object.handle), object]);
    object.parent?.children.add(object);
    return object;
  }

  adopt(type: string, handle: bigint, parent: LayerObject | undefined): LayerObject {
    return this.add({
      type,
      handle,
      parent,
      command: '',
      args: {},
      createInfo: undefined,
      isAdopted: true,
    });
  }

  /** Destroys an object and all that it owns. */
  destroy(object: LayerObject, command: string): void {
    for (const child of object.children) this.destroy(child, command);
    this.#forget(object);
    // Whoever made an adopted object may make another with the same handle.
    if (object.isAdopted) return;
    if (this.#recentDeaths.size === REMEMBERED_DEATHS) {
      [this.#olderDeaths, this.#recentDeaths] = [this.#recentDeaths, new Map()];
    }
    this.#recentDeaths.set(`${object.type} ${object.handle}`, command);
  }

  #forget(object: LayerObject): void {
    const others = this.withHandle(object.handle).filter((other) => other !== object);
    if (others.length > 0) this.#live.set(object.handle, others);
    else this.#live.delete(object.handle);
    object.parent?.children.delete(object);
  }
}

/** The handle of the object itself or of its ancestor of a type, if that is known for certain. */
export function lineageHandle(object: LayerObject | undefined, type: string): bigint | undefined {
  if (!object || object.type === type) return object?.handle;
  if (object.isAdopted) return undefined;
  return object.source?.type === type ? object.source.handle : lineageHandle(object.parent, type);
}
