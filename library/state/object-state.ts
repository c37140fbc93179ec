import type { CommandInfo } from '../../runtime/call/command-info.js';
import type { CreateInfoOf, HandleType, OrAbsent } from '../common/names.js';
import type { StateOf } from './classes.js';
import { Usable } from './usable.js';

/** Of an object whose type is not known, the create info is not either. */
type InfoOf<Type> = string extends Type ? unknown : CreateInfoOf<Type>;

/** How an object came to be. */
export interface ObjectOrigin<Type extends string = string, Info = InfoOf<Type>> {
  readonly type: Type;
  readonly handle: bigint;
  /** What it was created, allocated or retrieved from, and does not outlive. */
  readonly parent: ObjectState | undefined;
  /** What the registry calls its parent, where that does not own it: once, a swapchain's surface. */
  readonly source?: ObjectState;
  /** Absent for an object that other code made. */
  readonly command?: CommandInfo;
  readonly createInfo?: Info;
  readonly hasAllocator?: boolean;
  readonly references?: readonly ObjectState[];
  /** The line of the program that made it, if origins are kept. */
  readonly origin?: string | undefined;
}

export interface Destruction {
  readonly command: string;
  readonly origin: string | undefined;
}

/** What a message says of an object. */
export type Identity = Pick<ObjectState, 'type' | 'handle' | 'name' | 'origin' | 'destruction'>;

const NO_CHILDREN: ReadonlySet<never> = new Set();

/** A live object. A type that has more state than this has a class of its own. */
export class ObjectState<Type extends string = string, Info = InfoOf<Type>> extends Usable {
  readonly type: Type;
  readonly handle: bigint;
  readonly parent: ObjectState | undefined;
  /** The device that it is private to, or else the instance. It may be the object itself. */
  readonly root: ObjectState | undefined;
  /** The command that made or retrieved it. */
  readonly command: CommandInfo | undefined;
  /** Absent if it was only retrieved. Under the layer, its code and cache bytes are left empty. */
  readonly createInfo: Info | undefined;
  /** It was created with `pAllocator`. */
  readonly hasAllocator: boolean;
  /** The objects of other types that it was created from. It may outlive them. */
  readonly references: readonly ObjectState[];
  readonly origin: string | undefined;
  /** The debug name that the program gave it. */
  name: string | undefined;
  destruction: Destruction | undefined;
  /** The destroyed object that it cannot work without, which may be itself. */
  lost: ObjectState | undefined;
  #children: Set<ObjectState> | undefined;
  #needs: ObjectState[] | undefined;
  readonly #source: ObjectState | undefined;

  constructor(origin: ObjectOrigin<Type, Info>) {
    super();
    this.type = origin.type;
    this.handle = origin.handle;
    this.parent = origin.parent;
    const isRoot = origin.type === 'VkDevice' || origin.type === 'VkInstance';
    this.root = isRoot ? this : origin.parent?.root;
    this.origin = origin.origin;
    this.command = origin.command;
    this.createInfo = origin.createInfo;
    this.hasAllocator = origin.hasAllocator ?? false;
    this.references = origin.references ?? [];
    this.#source = origin.source;
  }

  /** Its create info, or what stands for that. */
  get description(): Info | undefined {
    return this.createInfo;
  }

  /** Other code made it, so nothing is known of it and its parent is a guess. */
  get isAdopted(): boolean {
    return this.command === undefined;
  }

  /** The live ones. */
  get children(): ReadonlySet<ObjectState> {
    return this.#children ?? NO_CHILDREN;
  }

  addChild(child: ObjectState): void {
    (this.#children ??= new Set()).add(child);
  }

  removeChild(child: ObjectState): void {
    this.#children?.delete(child);
  }

  /** An object that it was created from, whose handle may have gone to another since. */
  referenced<Other extends string>(type: Other, handle?: bigint): StateOf<Other> | undefined {
    const isMeant = (other: ObjectState) => handle === undefined || other.handle === handle;
    return this.references.filter(isMeant).find((other) => isOfType(other, type));
  }

  /** Work that uses this object uses the other too, as it does a view's image. */
  need(other: ObjectState): void {
    (this.#needs ??= []).push(other);
    other.addDependent(this);
    this.lost ??= other.lost;
  }

  override lose(cause: ObjectState, via: Usable): void {
    this.lost ??= cause;
    super.lose(cause, via);
  }

  onDestroyed(): void {
    this.lose(this, this);
    for (const needed of this.#needs ?? []) needed.removeDependent(this);
    this.#needs = undefined;
  }

  /** The object itself, its parent, and so on up. */
  lineage(): ObjectState[] {
    return [this, ...(this.parent?.lineage() ?? [])];
  }

  /** The object itself or its nearest ancestor of a type. It may be an adopted one. */
  ancestor<Other extends OrAbsent<HandleType>>(type: Other): StateOf<Other> | undefined {
    return isOfType(this, type) ? this : this.parent?.ancestor(type);
  }

  childrenOfType<Other extends OrAbsent<HandleType>>(type: Other): StateOf<Other>[] {
    return [...this.children].filter((child) => isOfType(child, type));
  }

  /** The handle of the object itself or of its ancestor of a type, if that is known for certain. */
  certainAncestor(type: string): bigint | undefined {
    if (this.type === type) return this.handle;
    if (this.isAdopted) return undefined;
    return this.#source?.type === type ? this.#source.handle : this.parent?.certainAncestor(type);
  }
}

/** `createState` gives each type its class, so the name of the type tells the class. */
export function isOfType<Type extends string>(
  object: ObjectState,
  type: Type,
): object is ObjectState & StateOf<Type> {
  return object.type === type;
}
