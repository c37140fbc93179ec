import type { HandleType, OrAbsent } from '../common/names.js';
import { createState, type StateOf } from './classes.js';
import { HandleMap } from './handle-map.js';
import { isOfType, type Destruction, type Identity, type ObjectState } from './object-state.js';

/** How many destroyed objects are remembered. */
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
  readonly #byHandle = new HandleMap<readonly ObjectState[]>();
  readonly #destroyed = new Map<bigint, readonly Remains[]>();
  /** The same as a ring, in which the newest takes the place of the oldest. */
  readonly #ring: Remains[] = [];
  #oldest = 0;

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
    const objects = this.withHandle(handle);
    let found;
    for (let index = 0; index < objects.length; index++) {
      const object = objects[index] as ObjectState;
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
    return this.#destroyed.get(handle)?.find((remains) => remains.type === type);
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
    const { type, handle, name } = object;
    this.#remember({ type, handle, name, origin: object.origin, destruction });
  }

  #remember(remains: Remains): void {
    const oldest = this.#ring[this.#oldest];
    if (oldest) this.#replaceRemains(oldest.handle, (other) => other === oldest, []);
    this.#replaceRemains(remains.handle, ({ type }) => type === remains.type, [remains]);
    this.#ring[this.#oldest] = remains;
    this.#oldest = (this.#oldest + 1) % MAX_DESTROYED;
  }

  #replaceRemains(
    handle: bigint,
    isDropped: (remains: Remains) => boolean,
    added: Remains[],
  ): void {
    const kept = this.#destroyed.get(handle)?.filter((remains) => !isDropped(remains)) ?? [];
    if (kept.length + added.length > 0) this.#destroyed.set(handle, kept.concat(added));
    else this.#destroyed.delete(handle);
  }

  #forget(object: ObjectState): void {
    const others = this.withHandle(object.handle).filter((other) => other !== object);
    this.#byHandle.set(object.handle, others.length > 0 ? others : undefined);
    object.parent?.removeChild(object);
  }
}
