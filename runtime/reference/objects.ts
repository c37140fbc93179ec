/** The types that the registry lets own each handle type. */
export type HandleParents = Readonly<Record<string, readonly string[]>>;

export interface SimulatedObject {
  readonly type: string;
  readonly handle: bigint;
  readonly parent: SimulatedObject | undefined;
  readonly children: Set<SimulatedObject>;
  readonly state: unknown;
}

/** The live objects of one driver. No handle is ever used twice, even for another type. */
export class SimulatedObjects {
  readonly #live = new Map<bigint, SimulatedObject>();
  #lastHandle = 0x10000n;

  add(type: string, parent: SimulatedObject | undefined, state: unknown): SimulatedObject {
    const object: SimulatedObject = {
      type,
      handle: ++this.#lastHandle,
      parent,
      children: new Set(),
      state,
    };
    parent?.children.add(object);
    this.#live.set(object.handle, object);
    return object;
  }

  find(type: string, handle: bigint): SimulatedObject | undefined {
    const object = this.#live.get(handle);
    return object?.type === type ? object : undefined;
  }

  /** Its children go with it. */
  remove(object: SimulatedObject): void {
    for (const child of object.children) this.remove(child);
    object.parent?.children.delete(object);
    this.#live.delete(object.handle);
  }
}

/** The object, its parent, and so on up. */
export function lineageOf(object: SimulatedObject | undefined): SimulatedObject[] {
  return object ? [object, ...lineageOf(object.parent)] : [];
}
