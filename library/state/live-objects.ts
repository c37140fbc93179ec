import type { HandleType, OrAbsent } from '../common/names.js';
import { createState, type StateOf } from './classes.js';
import { isOfType, type ObjectState } from './object-state.js';

/** At least this many destroyed objects are remembered, and at most twice as many. */
const MAX_DESTROYED = 2 ** 15;

/**
 * The live objects of one driver. A non-dispatchable handle need not be unique, so one value may
 * stand for several objects, of one type or of many.
 */
export class LiveObjects {
  readonly #byHandle = new Map<bigint, readonly ObjectState[]>();
  #recentlyDestroyed = new Map<string, string>();
  #earlierDestroyed = new Map<string, string>();

  /** The newest object with this handle, unless other code made it. */
  get<Type extends OrAbsent<HandleType>>(type: Type, handle: bigint): StateOf<Type> | undefined {
    return this.findAll(type, handle).findLast(({ isAdopted }) => !isAdopted);
  }

  /** Every object of a type with this handle, the adopted ones too. */
  findAll<Type extends string>(type: Type, handle: bigint): (ObjectState & StateOf<Type>)[] {
    return this.withHandle(handle).filter((object) => isOfType(object, type));
  }

  /** Every object with this handle, whatever its type. */
  withHandle(handle: bigint): readonly ObjectState[] {
    return this.#byHandle.get(handle) ?? [];
  }

  /** The command that destroyed the last object with this handle. */
  destroyedBy(type: string, handle: bigint): string | undefined {
    const key = `${type} ${handle}`;
    return this.#recentlyDestroyed.get(key) ?? this.#earlierDestroyed.get(key);
  }

  /** Whether a handle is a live object of a type, or else one that nothing is known of. */
  mayBe(type: string, handle: bigint): boolean {
    if (this.findAll(type, handle).length > 0) return true;
    return !this.destroyedBy(type, handle) && this.withHandle(handle).length === 0;
  }

  add<State extends ObjectState>(object: State): State {
    for (const guess of this.findAll(object.type, object.handle)) {
      if (guess.isAdopted) this.#forget(guess);
    }
    this.#byHandle.set(object.handle, [...this.withHandle(object.handle), object]);
    object.parent?.children.add(object);
    return object;
  }

  /** Records an object that other code made, so that its children can be recorded. */
  adopt(type: string, handle: bigint, parent: ObjectState | undefined): ObjectState {
    return this.add(createState({ type, handle, parent }));
  }

  /** Destroys an object and all that it owns. */
  destroy(object: ObjectState, command: string): void {
    for (const child of object.children) this.destroy(child, command);
    this.#forget(object);
    // Whoever made an adopted object may make another with the same handle.
    if (object.isAdopted) return;
    if (this.#recentlyDestroyed.size === MAX_DESTROYED) {
      [this.#earlierDestroyed, this.#recentlyDestroyed] = [this.#recentlyDestroyed, new Map()];
    }
    this.#recentlyDestroyed.set(`${object.type} ${object.handle}`, command);
  }

  #forget(object: ObjectState): void {
    const others = this.withHandle(object.handle).filter((other) => other !== object);
    if (others.length > 0) this.#byHandle.set(object.handle, others);
    else this.#byHandle.delete(object.handle);
    object.parent?.children.delete(object);
  }
}
