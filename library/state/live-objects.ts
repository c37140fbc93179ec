import type { HandleType, OrAbsent } from '../common/names.js';
import { createState, type StateOf } from './classes.js';
import { isOfType, type Destruction, type Identity, type ObjectState } from './object-state.js';

/** At least this many destroyed objects are remembered, and at most twice as many. */
const MAX_DESTROYED = 2 ** 15;

const NONE: readonly never[] = [];

/** All that is kept of a destroyed object. */
export type Remains = Identity & { readonly destruction: Destruction };

/**
 * The live objects of one driver. A non-dispatchable handle need not be unique, so one value may
 * stand for several objects, of one type or of many.
 */
export class LiveObjects {
  /** Rises whenever a handle may have come to mean something else. */
  epoch = 0;
  readonly #byHandle = new Map<bigint, readonly ObjectState[]>();
  #recentlyDestroyed = new Map<bigint, readonly Remains[]>();
  #earlierDestroyed = new Map<bigint, readonly Remains[]>();

  /** The newest object with this handle, unless other code made it. */
  get<Type extends OrAbsent<HandleType>>(type: Type, handle: bigint): StateOf<Type> | undefined {
    const objects = this.withHandle(handle);
    for (let index = objects.length - 1; index >= 0; index--) {
      const object = objects[index] as ObjectState;
      if (isOfType(object, type) && !object.isAdopted) return object;
    }
    return undefined;
  }

  /** The one object of a type with this handle. Nothing if it could mean several. */
  only<Type extends string>(type: Type, handle: bigint): (ObjectState & StateOf<Type>) | undefined {
    let found;
    for (const object of this.withHandle(handle)) {
      if (!isOfType(object, type)) continue;
      if (found || object.isAdopted) return undefined;
      found = object;
    }
    return found;
  }

  /** Every object of a type with this handle, the adopted ones too. */
  findAll<Type extends string>(type: Type, handle: bigint): (ObjectState & StateOf<Type>)[] {
    return this.withHandle(handle).filter((object) => isOfType(object, type));
  }

  /** Every object with this handle, whatever its type. */
  withHandle(handle: bigint): readonly ObjectState[] {
    return this.#byHandle.get(handle) ?? NONE;
  }

  /** The last object with this handle that was destroyed. */
  remainsOf(type: string, handle: bigint): Remains | undefined {
    const isWanted = (remains: Remains) => remains.type === type;
    return (
      this.#recentlyDestroyed.get(handle)?.find(isWanted) ??
      this.#earlierDestroyed.get(handle)?.find(isWanted)
    );
  }

  /** The command that destroyed the last object with this handle. */
  destroyedBy(type: string, handle: bigint): string | undefined {
    return this.remainsOf(type, handle)?.destruction.command;
  }

  /** Whether a handle is a live object of a type, or else one that nothing is known of. */
  mayBe(type: string, handle: bigint): boolean {
    const objects = this.withHandle(handle);
    if (objects.length === 0) return !this.remainsOf(type, handle);
    return objects.some((object) => object.type === type);
  }

  add<State extends ObjectState>(object: State): State {
    for (const namesake of this.withHandle(object.handle)) {
      this.epoch++;
      if (namesake.type === object.type && namesake.isAdopted) this.#forget(namesake);
    }
    this.#byHandle.set(object.handle, [...this.withHandle(object.handle), object]);
    object.parent?.addChild(object);
    return object;
  }

  /** Records an object that other code made, so that its children can be recorded. */
  adopt(type: string, handle: bigint, parent: ObjectState | undefined): ObjectState {
    return this.add(createState({ type, handle, parent }));
  }

  /** Destroys an object and all that it owns. `origin` is the line that did it. */
  destroy(object: ObjectState, command: string, origin?: string): void {
    for (const child of object.children) this.destroy(child, command, origin);
    const destruction = { command, origin };
    object.destruction = destruction;
    object.onDestroyed();
    this.epoch++;
    this.#forget(object);
    // Whoever made an adopted object may make another with the same handle.
    if (object.isAdopted) return;
    if (this.#recentlyDestroyed.size === MAX_DESTROYED) {
      [this.#earlierDestroyed, this.#recentlyDestroyed] = [this.#recentlyDestroyed, new Map()];
    }
    const { type, handle, name } = object;
    const others = this.#recentlyDestroyed.get(handle)?.filter((other) => other.type !== type);
    const remains = { type, handle, name, origin: object.origin, destruction };
    this.#recentlyDestroyed.set(handle, others ? [...others, remains] : [remains]);
  }

  #forget(object: ObjectState): void {
    const others = this.withHandle(object.handle).filter((other) => other !== object);
    if (others.length > 0) this.#byHandle.set(object.handle, others);
    else this.#byHandle.delete(object.handle);
    object.parent?.removeChild(object);
  }
}
