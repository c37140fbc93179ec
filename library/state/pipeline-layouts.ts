import { ObjectState } from './object-state.js';
import { definitionOf, type SetLayout } from './set-layouts.js';

export interface PushRange {
  readonly stageFlags: number;
  readonly offset: number;
  readonly size: number;
}

export interface LayoutInfo {
  readonly flags?: number;
  readonly pSetLayouts: readonly bigint[];
  readonly pPushConstantRanges: readonly PushRange[];
}

/** What a pipeline layout, or a shader object in place of one, says of sets and push constants. */
export class ResourceLayout {
  /** One that is null, or that other code made, is `undefined`. */
  readonly sets: readonly (SetLayout | undefined)[];
  readonly pushRanges: readonly PushRange[];
  /** Its sets are independent, so a library may have left some of them out. */
  readonly #isPartial: boolean;
  readonly #definitions: (string | undefined)[] = [];
  #pushDefinition: string | undefined;

  constructor(owner: ObjectState, info: LayoutInfo, isPartial: boolean) {
    this.sets = info.pSetLayouts.map(
      (handle) => owner.referenced('VkDescriptorSetLayout', handle)?.createInfo,
    );
    this.pushRanges = info.pPushConstantRanges;
    this.#isPartial = isPartial;
  }

  hasSamePushRanges(other: ResourceLayout): boolean {
    return this === other || this.#pushes() === other.#pushes();
  }

  /** Whether the two are compatible for a set number. `undefined` if that is not known. */
  isCompatible(other: ResourceLayout, set: number): boolean | undefined {
    if (this === other) return true;
    if (this.#isPartial || other.#isPartial) return undefined;
    return this.hasSamePushRanges(other) && this.firstDifferentSet(other, set) === undefined;
  }

  /** The first set, up to `last`, that the two are known to define differently. */
  firstDifferentSet(other: ResourceLayout, last: number): number | undefined {
    for (let set = 0; set <= last; set++) {
      if (set >= this.sets.length || set >= other.sets.length) return set;
      if (this.sets[set] === other.sets[set]) continue;
      const [own, theirs] = [this.#definition(set), other.#definition(set)];
      if (own && theirs && own !== theirs) return set;
    }
    return undefined;
  }

  #definition(set: number): string | undefined {
    const layout = this.sets[set];
    return layout && (this.#definitions[set] ??= definitionOf(layout));
  }

  #pushes(): string {
    return (this.#pushDefinition ??= this.pushRanges
      .map(({ stageFlags, offset, size }) => `${stageFlags} ${offset} ${size}`)
      .sort()
      .join());
  }
}

export class PipelineLayoutState extends ObjectState<'VkPipelineLayout'> {
  readonly resources = resourcesOf(this, this.createInfo);
}

function resourcesOf(layout: ObjectState, info: LayoutInfo | undefined) {
  return info && new ResourceLayout(layout, info, Boolean(info.flags));
}
