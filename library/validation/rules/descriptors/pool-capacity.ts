import type { Requires } from '../../../common/names.js';
import { hasAny } from '../../../profile/device/structs.js';
import type { ObjectState } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules } from '../../rule.js';
import { sum } from '../spans.js';
import { bindingsOf, VARIABLE_COUNT, type SetLayout } from './bindings.js';
import { typeName } from './types.js';

// Running out of a pool is a mistake in Vulkan 1.0 alone. Ever since, the allocation just fails.
export const requires: Requires = ['vkAllocateDescriptorSets', 'vkCreateDescriptorPool'];

/** Descriptors by their type. */
type Tally = Map<number, number>;

const taken = new WeakMap<ObjectState, Tally>();

function strictPool(handle: bigint, call: LayerCall) {
  const { gpu, objects } = call;
  const isStrict =
    gpu?.apiVersion &&
    hasAny(gpu, ['VK_VERSION_1_1']) === false &&
    call.ancestor('VkDevice')?.extensions.has('VK_KHR_maintenance1') === false;
  return isStrict ? objects.only('VkDescriptorPool', handle) : undefined;
}

function count(tally: Tally, layouts: readonly (SetLayout | undefined)[], sign: 1 | -1): Tally {
  for (const binding of layouts.flatMap((layout) => (layout ? bindingsOf(layout) : []))) {
    const { descriptorType: type, descriptorCount, flags } = binding;
    if (!(flags & VARIABLE_COUNT)) tally.set(type, (tally.get(type) ?? 0) + sign * descriptorCount);
  }
  return tally;
}

function record(
  pool: ObjectState | undefined,
  layouts: () => (SetLayout | undefined)[],
  sign: 1 | -1,
) {
  if (pool) taken.set(pool, count(taken.get(pool) ?? new Map<number, number>(), layouts(), sign));
}

function layoutsOf(handles: readonly bigint[], { objects }: LayerCall) {
  return handles.map((handle) => objects.get('VkDescriptorSetLayout', handle)?.createInfo);
}

export default combine(
  stateRules(
    ['vkAllocateDescriptorSets'],
    ({ pAllocateInfo: { descriptorPool, pSetLayouts } }, call) => {
      const pool = strictPool(descriptorPool, call);
      return pool?.createInfo && { pool, info: pool.createInfo, pSetLayouts };
    },
    {
      'apiVersion-07895'({ pool, info, pSetLayouts }, call) {
        const left = info.maxSets - pool.children.size;
        return (
          pSetLayouts.length > left && {
            path: 'pAllocateInfo.descriptorSetCount',
            message: `descriptorSetCount is ${pSetLayouts.length}, but ${call.label(pool)} has ${left} of its maxSets left`,
          }
        );
      },

      'apiVersion-07896': ({ pool, info, pSetLayouts }, call) =>
        [...count(new Map(), layoutsOf(pSetLayouts, call), 1)].flatMap(([type, needed]) => {
          const sizes = info.pPoolSizes.filter((size) => size.type === type);
          const left =
            sum(sizes.map((size) => size.descriptorCount)) - (taken.get(pool)?.get(type) ?? 0);
          if (needed <= left) return [];
          return {
            path: 'pAllocateInfo.pSetLayouts',
            message: `pSetLayouts needs ${needed} of ${typeName(type)}, but ${call.label(pool)} has ${left} left`,
          };
        }),
    },
    'VkDescriptorSetAllocateInfo',
  ),

  observe(['vkAllocateDescriptorSets'], ({ pAllocateInfo: info }, call) => {
    const pool = call.result < 0 ? undefined : strictPool(info.descriptorPool, call);
    record(pool, () => layoutsOf(info.pSetLayouts, call), 1);
  }),
  observe(['vkFreeDescriptorSets'], ({ descriptorPool, pDescriptorSets: sets }, call) => {
    const layouts = () => sets.map((set) => call.objects.get('VkDescriptorSet', set)?.layout);
    record(strictPool(descriptorPool, call), layouts, -1);
  }),
  observe(['vkResetDescriptorPool'], ({ descriptorPool }, call) => {
    const pool = strictPool(descriptorPool, call);
    if (pool) taken.delete(pool);
  }),
);
