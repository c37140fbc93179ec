/** Memory or a callback that a driver may still use after the call that passed it. */
export interface Releasable {
  release(): void;
}

/** Keeps memory and callbacks alive for exactly as long as their Vulkan object lives. */
export class RetainedMemory<T extends Releasable = Releasable> {
  /** Keyed by instance or device first, as handles are unique only within one. */
  readonly #owners = new Map<bigint, Map<string, T[]>>();

  get isEmpty(): boolean {
    return this.#owners.size === 0;
  }

  add(owner: bigint, type: string, handle: bigint, resource: T): void {
    const objects = this.#owners.get(owner) ?? new Map<string, T[]>();
    objects.set(`${type} ${handle}`, [...this.get(owner, type, handle), resource]);
    this.#owners.set(owner, objects);
  }

  get(owner: bigint, type: string, handle: bigint): readonly T[] {
    return this.#owners.get(owner)?.get(`${type} ${handle}`) ?? [];
  }

  allOf(owner: bigint): T[] {
    return [...(this.#owners.get(owner)?.values() ?? [])].flat();
  }

  /** Releasing an instance or a device also releases what its child objects retain. */
  release(owner: bigint, type: string, handle: bigint): void {
    const objects = this.#owners.get(owner);
    if (!objects) return;
    const keys = isInstanceOrDevice(type) ? [...objects.keys()] : [`${type} ${handle}`];
    const released = keys.flatMap((key) => objects.get(key) ?? []);
    for (const key of keys) objects.delete(key);
    if (objects.size === 0) this.#owners.delete(owner);
    for (const resource of released) resource.release();
  }
}

export function isInstanceOrDevice(type: string): boolean {
  return type === 'VkInstance' || type === 'VkDevice';
}

/** Shares `resources` among several objects, and releases them with the last one. */
export function refCounted(resources: readonly Releasable[], refCount: number): Releasable {
  return {
    release() {
      if (--refCount === 0) for (const resource of resources) resource.release();
    },
  };
}
