import { optional } from '../common/optional.js';
import { ObjectState } from './object-state.js';
import { bindingsOf, VARIABLE_COUNT, type Binding, type SetLayout } from './set-layouts.js';
import { Usable } from './usable.js';

/** What one descriptor was written with. What is null, or other code made, is `undefined`. */
export interface Descriptor {
  /** Its buffer, its view or its acceleration structure. */
  readonly resource: ObjectState | undefined;
  readonly sampler?: ObjectState | undefined;
  readonly imageLayout?: number;
  readonly offset?: bigint;
  /** It may be `VK_WHOLE_SIZE`. */
  readonly range?: bigint;
}

export const PARTIALLY_BOUND: number = optional('VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT') ?? 0;
export const AFTER_BIND: number = optional('VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT') ?? 0;
export const WHILE_PENDING: number =
  optional('VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT') ?? 0;

/** The descriptors of one binding of one set. */
export class BindingContents extends Usable {
  readonly binding: Binding;
  readonly count: number;
  /** A draw that uses it needs just what it holds at that moment, and all of that. */
  readonly isFixed: boolean;
  /** One that was never written is a hole. */
  readonly descriptors: (Descriptor | undefined)[] = [];
  readonly #isLinked: boolean;
  #written = 0;
  #mayHaveLost = false;

  /** `isLinked` has its resources know of it, which lasts until `release`. */
  constructor(binding: Binding, count: number, isLinked: boolean) {
    super();
    this.binding = binding;
    this.count = count;
    this.isFixed = !(binding.flags & (PARTIALLY_BOUND | AFTER_BIND | WHILE_PENDING));
    this.#isLinked = isLinked && !(binding.flags & PARTIALLY_BOUND);
  }

  write(element: number, descriptor: Descriptor | undefined): void {
    const old = this.descriptors[element];
    this.#written += Number(descriptor !== undefined) - Number(old !== undefined);
    this.descriptors[element] = descriptor;
    if (descriptor && lostBy(descriptor)) this.#mayHaveLost = true;
    if (!this.#isLinked) return;
    old?.resource?.removeDependent(this);
    old?.sampler?.removeDependent(this);
    descriptor?.resource?.addDependent(this);
    descriptor?.sampler?.addDependent(this);
  }

  /** The first of `length` elements that is unwritten, or holds something that is gone. */
  firstInvalid(length: number): number | undefined {
    // Where it is not told of losses, it looks at the first element alone, to stay quick.
    const isSound = this.#written === this.count && !this.#mayHaveLost;
    const end = Math.min(length, isSound ? Number(!this.#isLinked) : this.count);
    for (let element = 0; element < end; element++) {
      const descriptor = this.descriptors[element];
      if (!descriptor || lostBy(descriptor)) return element;
    }
    if (end === this.count) this.#mayHaveLost = false;
    return undefined;
  }

  override lose(cause: ObjectState, via: Usable): void {
    this.#mayHaveLost = true;
    super.lose(cause, via);
  }

  release(): void {
    if (this.#isLinked) this.descriptors.forEach((_, element) => this.write(element, undefined));
  }
}

/** The destroyed object that a descriptor needs. */
export function lostBy({ resource, sampler }: Descriptor): ObjectState | undefined {
  return resource?.lost ?? sampler?.lost;
}

/** The descriptors of a set, or those that were pushed in place of one. */
export class SetContents {
  readonly layout: SetLayout;
  /** Absent for pushed descriptors. */
  readonly set: DescriptorSetState | undefined;
  /** It was updated in a way that could not be followed. */
  isOpaque = false;
  readonly #bindings = new Map<number, BindingContents>();

  constructor(layout: SetLayout, set: DescriptorSetState | undefined) {
    this.layout = layout;
    this.set = set;
  }

  /** Nothing for a binding that has no descriptors. */
  at(number: number): BindingContents | undefined {
    const known = this.#bindings.get(number);
    if (known) return known;
    const binding = bindingsOf(this.layout).find((other) => other.binding === number);
    if (!binding) return undefined;
    const count =
      binding.flags & VARIABLE_COUNT ? this.set?.variableCount : binding.descriptorCount;
    const contents = new BindingContents(binding, count ?? 0, this.set !== undefined);
    this.#bindings.set(number, contents);
    return contents;
  }

  release(): void {
    for (const contents of this.#bindings.values()) contents.release();
  }
}

export class DescriptorSetState extends ObjectState<'VkDescriptorSet'> {
  /** Absent if other code made its layout. */
  contents: SetContents | undefined;
  /** The size that it was allocated with, for a binding whose size is variable. */
  variableCount = 0;

  /** What its layout was created with. It may outlive that layout. */
  get layout(): SetLayout | undefined {
    return this.contents?.layout;
  }

  override onDestroyed(): void {
    super.onDestroyed();
    this.contents?.release();
  }
}
