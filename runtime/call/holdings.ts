/** What a driver may still use after the call that gave it. */
export interface Held {
  release(): void;
}

/** Keeps things alive for exactly as long as the Vulkan object that they belong to. */
export class Holdings<T extends Held = Held> {
  /** By instance or device first, as handles are unique only within one. */
  readonly #owners = new Map<bigint, Map<string, T[]>>();

  get isEmpty(): boolean {
    return this.#owners.size === 0;
  }

  add(owner: bigint, type: string, handle: bigint, held: T): void {
    const objects = this.#owners.get(owner) ?? new Map<string, T[]>();
    objects.set(`${type} ${handle}`, [...this.get(owner, type, handle), held]);
    this.#owners.set(owner, objects);
  }

  get(owner: bigint, type: string, handle: bigint): readonly T[] {
    return this.#owners.get(owner)?.get(`${type} ${handle}`) ?? [];
  }

  /** An instance or a device takes with it whatever its children still hold. */
  release(owner: bigint, type: string, handle: bigint): void {
    const objects = this.#owners.get(owner);
    if (!objects) return;
    const keys = ownsObjects(type) ? [...objects.keys()] : [`${type} ${handle}`];
    const released = keys.flatMap((key) => objects.get(key) ?? []);
    for (const key of keys) objects.delete(key);
    if (objects.size === 0) this.#owners.delete(owner);
    for (const held of released) held.release();
  }
}

export function ownsObjects(type: string): boolean {
  return type === 'VkInstance' || type === 'VkDevice';
}

/** One hold for each of several objects. `all` is released when the last of them is. */
export function sharedHold(all: readonly Held[], holders: number): Held {
  return {
    release() {
      if (--holders === 0) for (const held of all) held.release();
    },
  };
}
