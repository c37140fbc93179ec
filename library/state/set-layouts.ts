import { chainedMember, optional, type ChainHead } from '../common/optional.js';

// The bindings of a set layout, with the flags that its chain gives them.

export interface SetLayout extends ChainHead {
  readonly flags: number;
  readonly pBindings: readonly Omit<Binding, 'flags'>[];
}

export interface Binding {
  readonly binding: number;
  readonly descriptorType: number;
  readonly descriptorCount: number;
  readonly stageFlags: number;
  readonly pImmutableSamplers: readonly bigint[];
  readonly flags: number;
}

export const VARIABLE_COUNT: number =
  optional('VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT') ?? 0;

export function hasImmutableSamplers({ pImmutableSamplers }: Binding): boolean {
  return pImmutableSamplers.length > 0;
}

/** In the order of `pBindings`. */
export function declaredBindings(layout: SetLayout): Binding[] {
  const flags: readonly number[] | undefined = chainedMember(
    layout,
    'VkDescriptorSetLayoutBindingFlagsCreateInfo',
    'pBindingFlags',
  );
  return layout.pBindings.map((binding, index) => ({ ...binding, flags: flags?.[index] ?? 0 }));
}

const sorted = new WeakMap<SetLayout, readonly Binding[]>();

/** Those that have descriptors, by number. */
export function bindingsOf(layout: SetLayout): readonly Binding[] {
  let bindings = sorted.get(layout);
  if (!bindings) {
    bindings = declaredBindings(layout)
      .filter(({ descriptorCount }) => descriptorCount > 0)
      .sort((a, b) => a.binding - b.binding);
    sorted.set(layout, bindings);
  }
  return bindings;
}

/** The same for two layouts if they are identically defined. Samplers count only as being there. */
export function definitionOf(layout: SetLayout): string {
  const bindings = bindingsOf(layout).map((item) => {
    const { binding, descriptorType, descriptorCount, stageFlags, flags } = item;
    return [
      binding,
      descriptorType,
      descriptorCount,
      stageFlags,
      flags,
      hasImmutableSamplers(item),
    ];
  });
  return `${layout.flags}:${bindings.join(';')}`;
}
