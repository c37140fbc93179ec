import {
  VK_WHOLE_SIZE,
  VkDescriptorSetLayoutCreateFlagBits,
  VkShaderStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText, namesOf } from '../../../common/wording.js';
import type { Descriptor } from '../../../state/descriptors.js';
import { isOfType } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf, findingsOf, stateRules } from '../../rule.js';
import { propertiesOf, rulesOn, type Check } from '../entities.js';
import { sum } from '../spans.js';
import {
  bindingsOf,
  hasImmutableSamplers,
  layoutAt,
  type Binding,
  type SetLayout,
} from './bindings.js';
import { isDynamic, isOneOf, typeName, type TypeName } from './types.js';

export const requires: Requires = [
  'vkCmdBindDescriptorSets',
  'VkShaderStageFlagBits',
  'VK_WHOLE_SIZE',
];

interface Bind {
  readonly pDescriptorSets: readonly bigint[];
  readonly pDynamicOffsets: readonly number[];
}

/** What must be the same of a binding in two layouts, in words. */
function describe(binding: Binding | undefined): string {
  if (!binding) return 'nothing';
  const { descriptorCount, descriptorType, stageFlags, flags } = binding;
  const stages =
    stageFlags === VkShaderStageFlagBits.VK_SHADER_STAGE_ALL
      ? 'all stages'
      : namesOf(VkShaderStageFlagBits, stageFlags);
  return [
    `${descriptorCount} of ${typeName(descriptorType)} for ${stages}`,
    ...(hasImmutableSamplers(binding) ? ['with immutable samplers'] : []),
    ...(flags ? [`with the binding flags ${hexText(flags)}`] : []),
  ].join(' ');
}

function difference(own: SetLayout, wanted: SetLayout): string | undefined {
  if (own === wanted) return undefined;
  for (const { binding: number } of [...bindingsOf(own), ...bindingsOf(wanted)]) {
    const at = (layout: SetLayout) => bindingsOf(layout).find(({ binding }) => binding === number);
    const [a, b] = [at(own), at(wanted)];
    if (!isAlike(a, b)) return `at binding ${number} it has ${describe(a)}, and not ${describe(b)}`;
  }
  const names = ({ flags }: SetLayout) => namesOf(VkDescriptorSetLayoutCreateFlagBits, flags);
  return own.flags === wanted.flags
    ? undefined
    : `its flags are ${names(own)}, and not ${names(wanted)}`;
}

function isAlike(a: Binding | undefined, b: Binding | undefined): boolean {
  if (!a || !b) return false;
  const members = ['descriptorType', 'descriptorCount', 'stageFlags', 'flags'] as const;
  return (
    members.every((name) => a[name] === b[name]) &&
    hasImmutableSamplers(a) === hasImmutableSamplers(b)
  );
}

/** The bindings that take dynamic offsets, in the order of those. Unknown if any set is. */
function dynamicBindings({ pDescriptorSets }: Bind, world: World) {
  const found = [];
  for (const handle of pDescriptorSets.filter(Boolean)) {
    const set = world.object('VkDescriptorSet', handle);
    if (!set?.layout) return undefined;
    const contents = set.contents?.isOpaque ? undefined : set.contents;
    for (const binding of bindingsOf(set.layout)) {
      if (isDynamic(binding.descriptorType))
        found.push({ ...binding, windows: contents?.at(binding.binding)?.descriptors });
    }
  }
  return found;
}

interface Slot {
  readonly binding: Binding;
  readonly window: Descriptor | undefined;
}

function countOf(bindings: readonly Binding[]): number {
  return sum(bindings.map(({ descriptorCount }) => descriptorCount));
}

function eachOffset(
  check: (offset: number, slot: Slot, world: World) => string | false | undefined,
): Check<Bind> {
  return (bind, world) => {
    const bindings = bind.pDynamicOffsets.length > 0 && dynamicBindings(bind, world);
    // With too few or too many, there is no telling which was meant for which.
    if (!bindings || countOf(bindings) !== bind.pDynamicOffsets.length) return false;
    const slots = bindings.flatMap((binding) =>
      Array.from({ length: binding.descriptorCount }, (_, at) => ({
        binding,
        window: binding.windows?.[at],
      })),
    );
    return eachOf('pDynamicOffsets', bind.pDynamicOffsets, (offset, name, index) => {
      const problem = offset > 0 && slots[index] && check(offset, slots[index], world);
      return problem && `${name} is ${offset}, but ${problem}`;
    });
  };
}

function aligned(type: TypeName, limit: `min${'Uniform' | 'Storage'}BufferOffsetAlignment`) {
  return eachOffset((offset, { binding }, { gpu }) => {
    const alignment = propertiesOf(gpu, 'VkPhysicalDeviceLimits')[limit] || 1n;
    return (
      isOneOf(binding.descriptorType, [type]) &&
      BigInt(offset) % alignment !== 0n &&
      `must be a multiple of ${limit}, which is ${alignment}`
    );
  });
}

const argumentRules = rulesOn(['vkCmdBindDescriptorSets', 'VkBindDescriptorSetsInfo'], {
  'pDescriptorSets-00358': ({ layout, firstSet, pDescriptorSets }, world) =>
    eachOf('pDescriptorSets', pDescriptorSets, (handle, name, index) => {
      const own = world.object('VkDescriptorSet', handle)?.layout;
      const wanted = layoutAt(world, layout, firstSet + index);
      const problem = own && wanted && difference(own, wanted);
      return (
        problem &&
        `${name} must have the layout that the pipeline layout has for set ${firstSet + index}, but ${problem}`
      );
    }),

  'dynamicOffsetCount-00359'(bind, world) {
    const bindings = dynamicBindings(bind, world);
    return (
      bindings &&
      countOf(bindings) !== bind.dynamicOffsetCount &&
      `dynamicOffsetCount is ${bind.dynamicOffsetCount}, but must be ${countOf(bindings)}, one for each dynamic descriptor in pDescriptorSets`
    );
  },

  'pDynamicOffsets-01971': aligned('UNIFORM_BUFFER_DYNAMIC', 'minUniformBufferOffsetAlignment'),
  'pDynamicOffsets-01972': aligned('STORAGE_BUFFER_DYNAMIC', 'minStorageBufferOffsetAlignment'),
});

const pastWholeSize = eachOffset(
  (_, { binding, window }) =>
    window?.range === VK_WHOLE_SIZE &&
    `must be 0, as binding ${binding.binding} was written with a range of VK_WHOLE_SIZE and not the size of one item`,
);

const pastBuffer = eachOffset((dynamic, { binding, window }) => {
  const { resource, offset = 0n, range = VK_WHOLE_SIZE } = window ?? {};
  const size = resource && isOfType(resource, 'VkBuffer') ? resource.createInfo?.size : undefined;
  if (size === undefined || range === VK_WHOLE_SIZE) return false;
  const most = size - offset - range;
  return (
    dynamic > most &&
    `must be at most ${most}, as binding ${binding.binding} has ${range} bytes at offset ${offset} of a buffer of ${size}`
  );
});

/** What the sets hold may have changed since they were last bound in the same way. */
function contentRules(path: string) {
  const run = (check: Check<Bind>) => (bind: Bind, call: LayerCall) =>
    findingsOf(check(bind, call.world)).map((found) => ({ ...found, path: path + found.path }));
  return { 'pDescriptorSets-06715': run(pastWholeSize), 'pDescriptorSets-01979': run(pastBuffer) };
}

const withOffsets = (bind: Bind) => bind.pDynamicOffsets.length > 0 && bind;

export default combine(
  argumentRules,
  stateRules(['vkCmdBindDescriptorSets'], withOffsets, contentRules('')),
  stateRules(
    ['vkCmdBindDescriptorSets2'],
    (args: { pBindDescriptorSetsInfo: Bind }) => withOffsets(args.pBindDescriptorSetsInfo),
    contentRules('pBindDescriptorSetsInfo.'),
    'VkBindDescriptorSetsInfo',
  ),
);
