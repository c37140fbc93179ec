import type { VkWriteDescriptorSet as Write } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText } from '../../../common/wording.js';
import type { LayerCall } from '../../call.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf, type Verdict } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { FOR_PUSHING, hasImmutableSamplers, immutableTarget, isMutable } from './bindings.js';
import { layoutAt, overrun, Update, type Binding } from './bindings.js';
import { IMAGES, isOneOf, SAMPLERS, typeName, type TypeName } from './types.js';

// A write against the layout of its set.
export const requires: Requires = ['vkUpdateDescriptorSets'];

interface Push {
  readonly layout: bigint;
  readonly set: number;
}

function pushOf(call: LayerCall): Push | undefined {
  const info = (args?: {
    pPushDescriptorSetInfo?: Push;
    pPushDescriptorSetWithTemplateInfo?: Push;
  }) => args?.pPushDescriptorSetInfo ?? args?.pPushDescriptorSetWithTemplateInfo;
  return (
    call.argsOf('vkCmdPushDescriptorSet') ??
    call.argsOf('vkCmdPushDescriptorSetWithTemplate') ??
    info(
      call.argsOf('vkCmdPushDescriptorSet2') ?? call.argsOf('vkCmdPushDescriptorSetWithTemplate2'),
    )
  );
}

/** A push ignores `dstSet`, and takes the layout from its own arguments. */
function findUpdate(write: Write, world: World): Update | undefined {
  const { call } = world;
  const place = [write.dstBinding, write.dstArrayElement, write.descriptorCount] as const;
  if (call?.name.startsWith('vkUpdate')) return Update.inSet(world, write.dstSet, ...place);
  const push = call && pushOf(call);
  const layout = push && layoutAt(world, push.layout, push.set);
  return layout && layout.flags & FOR_PUSHING ? new Update(layout, 0, ...place) : undefined;
}

/** A dozen rules in a row ask about the same write. */
const updates = new WeakMap<Write, Update | undefined>();

function updateOf(write: Write, world: World): Update | undefined {
  if (!updates.has(write)) updates.set(write, findUpdate(write, world));
  return updates.get(write);
}

function inLayout(check: (update: Update, write: Write, world: World) => Verdict): Check<Write> {
  return (write, world) => {
    const update = updateOf(write, world);
    return update && check(update, write, world);
  };
}

function lastBinding({ layout }: Update): number {
  return layout.pBindings.reduce((last, { binding }) => Math.max(last, binding), -1);
}

/** The bindings that one write runs through must be alike. */
function alike(what: string, of: (binding: Binding) => unknown): Check<Write> {
  return inLayout(({ binding, runs }, { descriptorCount }) => {
    const other = binding && runs.find((run) => of(run.binding) !== of(binding))?.binding;
    return (
      other &&
      `descriptorCount is ${descriptorCount}, so the write runs on from binding ${binding.binding} into binding ${other.binding}, which differs in ${what} and needs a write of its own`
    );
  });
}

export function missingImageInfo(writes: readonly Write[], types: readonly TypeName[]) {
  return eachOf(
    'pDescriptorWrites',
    writes,
    ({ descriptorType, pImageInfo }, name) =>
      isOneOf(descriptorType, types) &&
      pImageInfo.length === 0 &&
      `${name} has no pImageInfo, which is where a ${typeName(descriptorType)} is read from`,
  );
}

export default combine(
  rulesOn(['VkWriteDescriptorSet'], {
    'dstBinding-10009': inLayout(
      ({ layout }, { dstBinding }) =>
        layout.pBindings.length === 0 &&
        `dstBinding is ${dstBinding}, but the set's layout has no bindings`,
    ),

    'dstBinding-00315': inLayout((update, { dstBinding }) => {
      const last = update.binding ? dstBinding : lastBinding(update);
      return (
        last >= 0 &&
        dstBinding > last &&
        `dstBinding is ${dstBinding}, but the highest binding in the set's layout is ${last}`
      );
    }),

    'dstBinding-00316': inLayout(
      (update, { dstBinding }) =>
        !update.binding &&
        dstBinding <= lastBinding(update) &&
        `dstBinding is ${dstBinding}, but the set's layout has no descriptors at that binding`,
    ),

    'descriptorType-00319': inLayout(
      ({ binding }, { descriptorType }) =>
        binding &&
        !isMutable(binding) &&
        binding.descriptorType !== descriptorType &&
        `descriptorType is ${typeName(descriptorType)}, but must be ${typeName(binding.descriptorType)}, which the set's layout has at binding ${binding.binding}`,
    ),

    'dstArrayElement-00321': inLayout((update, { dstArrayElement, descriptorCount }) =>
      overrun(update, 'dst', dstArrayElement, descriptorCount),
    ),

    'descriptorCount-00317': alike('descriptorType', ({ descriptorType }) => descriptorType),
    'descriptorCount-10776': alike('stageFlags', ({ stageFlags }) => stageFlags),
    'descriptorCount-00318': alike('having immutable samplers', hasImmutableSamplers),
    'descriptorCount-10777': alike('its binding flags', ({ flags }) => flags),

    // Pushing an immutable sampler is how it gets into the set.
    'descriptorType-02752': inLayout((update, _, { call }) => {
      const message =
        call?.argsOf('vkUpdateDescriptorSets') !== undefined && immutableTarget(update);
      return message && { path: 'dstBinding', message };
    }),

    'descriptorType-00325': inLayout(
      ({ binding }, { descriptorType, pImageInfo }, { call }) =>
        binding &&
        isOneOf(descriptorType, SAMPLERS) &&
        !hasImmutableSamplers(binding) &&
        eachOf(
          'pImageInfo',
          pImageInfo,
          ({ sampler }, name) =>
            (!sampler || !call?.mayBeAlive('VkSampler', sampler)) &&
            `${name} has ${sampler ? hexText(sampler) : 'null'} for its sampler, but needs a live VkSampler, as binding ${binding.binding} has no immutable ones`,
        ),
    ),
  }),

  rulesOn(['vkUpdateDescriptorSets'], {
    'pDescriptorWrites-06493': ({ pDescriptorWrites }) =>
      missingImageInfo(pDescriptorWrites, ['SAMPLER', ...IMAGES]),
  }),
);
