import type {
  VkDescriptorSetLayoutBinding,
  VkDescriptorSetLayoutCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { isOfType, type ObjectState } from '../../../state/object-state.js';
import type { World } from '../../compiled/world.js';
import { isOneOf } from './types.js';

// The bindings of a set layout, as the rules on descriptors read them.
export const requires: Requires = ['vkCreateDescriptorSetLayout'];

export type SetLayout = VkDescriptorSetLayoutCreateInfo;
export type Binding = VkDescriptorSetLayoutBinding & { readonly flags: number };

/** Some consecutive elements of one binding. */
export interface Run {
  readonly binding: Binding;
  readonly first: number;
  readonly count: number;
}

export const VARIABLE_COUNT = optional('VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT') ?? 0;
export const FOR_PUSHING =
  optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT') ??
  optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR') ??
  0;

/** A mutable binding takes descriptors of other types than its own. */
export function isMutable({ descriptorType }: Binding): boolean {
  return isOneOf(descriptorType, ['MUTABLE_EXT', 'MUTABLE_VALVE']);
}

export function hasImmutableSamplers({ pImmutableSamplers }: Binding): boolean {
  return pImmutableSamplers.length > 0;
}

/** In the order of `pBindings`. */
export function declaredBindings(layout: SetLayout): Binding[] {
  const flags = chainedMember(
    layout,
    'VkDescriptorSetLayoutBindingFlagsCreateInfo',
    'pBindingFlags',
  );
  return layout.pBindings.map((binding, index) => ({ ...binding, flags: flags?.[index] ?? 0 }));
}

const sorted = new WeakMap<SetLayout, readonly Binding[]>();

/** Those that have descriptors, by number. */
export function bindingsOf(layout: SetLayout): readonly Binding[] {
  const bindings =
    sorted.get(layout) ??
    declaredBindings(layout)
      .filter(({ descriptorCount }) => descriptorCount > 0)
      .sort((a, b) => a.binding - b.binding);
  sorted.set(layout, bindings);
  return bindings;
}

/** The layout that an object was made from. Its handle may have gone to another since. */
export function referencedLayout(object: ObjectState, handle: bigint | undefined) {
  const layouts = object.references.filter((other) => isOfType(other, 'VkDescriptorSetLayout'));
  return layouts.find((layout) => layout.handle === handle)?.createInfo;
}

/** The layout that a pipeline layout has for a set number. */
export function layoutAt(world: World, handle: bigint, set: number): SetLayout | undefined {
  const layout = world.object('VkPipelineLayout', handle);
  return layout && referencedLayout(layout, layout.createInfo?.pSetLayouts[set]);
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
