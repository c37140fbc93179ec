import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { bindingsOf, hasImmutableSamplers, VARIABLE_COUNT } from '../../../state/set-layouts.js';
import type { Binding, SetLayout } from '../../../state/set-layouts.js';
import type { World } from '../../compiled/world.js';
import { isOneOf } from './types.js';

// The bindings of a set layout, as the rules on descriptors read them.
export const requires: Requires = ['vkCreateDescriptorSetLayout'];

export {
  bindingsOf,
  declaredBindings,
  hasImmutableSamplers,
  VARIABLE_COUNT,
  type Binding,
  type SetLayout,
} from '../../../state/set-layouts.js';

/** Some consecutive elements of one binding. */
export interface Run {
  readonly binding: Binding;
  readonly first: number;
  readonly count: number;
}

export const FOR_PUSHING =
  optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT') ??
  optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR') ??
  0;

/** A mutable binding takes descriptors of other types than its own. */
export function isMutable({ descriptorType }: Binding): boolean {
  return isOneOf(descriptorType, ['MUTABLE_EXT', 'MUTABLE_VALVE']);
}

/** The layout that a pipeline layout has for a set number. */
export function layoutAt(world: World, handle: bigint, set: number): SetLayout | undefined {
  return world.object('VkPipelineLayout', handle)?.resources?.sets[set];
}

/** The descriptors that one side of a write or a copy names. It may run on into later bindings. */
export class Update {
  readonly layout: SetLayout;
  /** The binding that it names, unless that has no descriptors. */
  readonly binding: Binding | undefined;
  readonly runs: Run[] = [];
  /** The descriptors in that binding and in all after it. */
  readonly room: number = 0;

  constructor(
    layout: SetLayout,
    variableCount: number,
    from: number,
    first: number,
    count: number,
  ) {
    this.layout = layout;
    this.binding = bindingsOf(layout).find(({ binding }) => binding === from);
    for (const binding of this.binding ? bindingsOf(layout) : []) {
      if (binding.binding < from) continue;
      const size = binding.flags & VARIABLE_COUNT ? variableCount : binding.descriptorCount;
      const [start, end] = [
        Math.max(first - this.room, 0),
        Math.min(first + count - this.room, size),
      ];
      if (start < end) this.runs.push({ binding, first: start, count: end - start });
      this.room += size;
    }
  }

  static inSet(world: World, handle: bigint, binding: number, first: number, count: number) {
    const set = world.object('VkDescriptorSet', handle);
    // One that gives each stage its own bindings repeats their numbers.
    const isPerStage =
      (set?.layout?.flags ?? 0) &
      (optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PER_STAGE_BIT_NV') ?? 0);
    if (!set?.layout || isPerStage) return undefined;
    return new Update(set.layout, set.variableCount, binding, first, count);
  }
}

/** `side` is `src` or `dst`. */
export function overrun(update: Update | undefined, side: string, first: number, count: number) {
  return (
    update?.binding !== undefined &&
    first + count > update.room &&
    `${side}ArrayElement is ${first} and descriptorCount is ${count}, but their sum must be at most ${update.room}, as the set has no more descriptors from binding ${update.binding.binding} on`
  );
}

export function immutableTarget(update: Update | undefined): string | false {
  return (
    update?.binding !== undefined &&
    isOneOf(update.binding.descriptorType, ['SAMPLER']) &&
    hasImmutableSamplers(update.binding) &&
    `dstBinding is ${update.binding.binding}, which has immutable samplers, and so cannot be updated`
  );
}
