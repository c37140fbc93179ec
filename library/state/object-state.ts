import type { CommandInfo } from '../../runtime/call/command-info.js';
import type { CreateInfoOf, HandleType, OrAbsent } from '../common/names.js';
import type { StateOf } from './classes.js';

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
}

/** A live object. A type that has more state than this has a class of its own. */
export class ObjectState<Type extends string = string, Info = InfoOf<Type>> {
  readonly type: Type;
  readonly handle: bigint;
  readonly parent: ObjectState | undefined;
  /** The command that made or retrieved it. */
  readonly command: CommandInfo | undefined;
  /** Absent if it was only retrieved. Under the layer, its code and cache bytes are left empty. */
  readonly createInfo: Info | undefined;
  /** It was created with `pAllocator`. */
  readonly hasAllocator: boolean;
  /** The objects of other types that it was created from. It may outlive them. */
  readonly references: readonly ObjectState[];
  /** The live ones. */
  readonly children = new Set<ObjectState>();
  readonly #source: ObjectState | undefined;

  constructor(origin: ObjectOrigin<Type, Info>) {
    this.type = origin.type;
    this.handle = origin.handle;
    this.parent = origin.parent;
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

  /** The object itself, its parent, and so on up. */
  lineage(): ObjectState[] {
    return [this, ...(this.parent?.lineage() ?? [])];
  }

  /** The object itself or its nearest ancestor of a type. It may be an adopted one. */
  ancestor<Other extends OrAbsent<HandleType>>(type: Other): StateOf<Other> | undefined {
    return this.lineage().find((object) => isOfType(object, type));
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
