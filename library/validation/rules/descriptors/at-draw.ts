import type { Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import type { BindPoint } from '../../../state/bind-point.js';
import { AFTER_BIND, lostBy, PARTIALLY_BOUND, WHILE_PENDING } from '../../../state/descriptors.js';
import type { BindingContents } from '../../../state/descriptors.js';
import type { Recording } from '../../../state/recording.js';
import { hasImmutableSamplers } from '../../../state/set-layouts.js';
import type { UsedDescriptor } from '../../../spirv/interface.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules, type RuleSet } from '../../rule.js';
import { KINDS_OF_WORK } from '../drawing/work.js';
import { commandBuffersOf, submitOf } from '../queues/batches.js';
import { at } from '../render-passes/subjects.js';
import { consumedAt, consumersAt, placeText, type ConsumedBinding } from './consumed.js';
import { imageMismatches } from './image-types.js';
import { isOneOf } from './types.js';

// What a draw, a dispatch or a trace needs of the sets and the push constants that are bound.
export const requires: Requires = ['vkCmdBindDescriptorSets'];

export interface Consumption {
  readonly bindPoint: BindPoint;
  readonly bindings: readonly ConsumedBinding[];
}

function whyUnbound(
  { consumer, used, bound }: ConsumedBinding,
  bindPoint: BindPoint,
): string | false {
  const { set } = used;
  if (!bound) {
    return bindPoint.disturbed?.has(set)
      ? 'but that was unbound when another set was bound with an incompatible pipeline layout'
      : 'but no descriptor set is bound there';
  }
  if (bound.layout?.isCompatible(consumer.resources, set) !== false) return false;
  const other = bound.layout.firstDifferentSet(consumer.resources, set);
  const difference =
    other === undefined ? 'its push constant ranges' : `the layout of set ${other}`;
  return `but that was bound with a pipeline layout which differs from its own in ${difference}`;
}

/** These need no write. */
function isAlwaysValid({ binding }: BindingContents): boolean {
  return (
    (binding.flags & PARTIALLY_BOUND) !== 0 ||
    isOneOf(binding.descriptorType, ['INLINE_UNIFORM_BLOCK', 'INLINE_UNIFORM_BLOCK_EXT']) ||
    (isOneOf(binding.descriptorType, ['SAMPLER']) && hasImmutableSamplers(binding))
  );
}

function whyInvalid(
  contents: BindingContents,
  used: UsedDescriptor,
  call: LayerCall,
): string | false {
  // Of an array with no length, there is no telling how much is meant.
  const element = isAlwaysValid(contents) ? undefined : contents.firstInvalid(used.length ?? 0);
  if (element === undefined) return false;
  const descriptor = contents.descriptors[element];
  const lost = descriptor && lostBy(descriptor);
  const place = `${used.isArray ? `element ${element} of ` : ''}${placeText(used)}`;
  return lost
    ? `uses ${place}, which needs ${call.label(lost)}, but that was destroyed${atLine(lost.destruction?.origin)}`
    : `uses ${place}, which has never been written`;
}

/** It may be written up until the submit. */
function isLate({ binding }: BindingContents): boolean {
  return (binding.flags & (AFTER_BIND | WHILE_PENDING)) !== 0;
}

const distinct = (messages: readonly string[]) => [...new Set(messages)];

const CHECKS = {
  'None-08600': ({ bindPoint, bindings }: Consumption, call: LayerCall) =>
    distinct(
      bindings.flatMap((binding) => {
        const problem = whyUnbound(binding, bindPoint);
        return problem
          ? `${call.label(binding.consumer.object)} uses set ${binding.used.set}, ${problem}`
          : [];
      }),
    ),

  'None-08601': ({ bindPoint }: Consumption, call: LayerCall) =>
    consumersAt(bindPoint)
      .filter(({ usesPushConstants }) => usesPushConstants)
      .filter(({ resources }) => !bindPoint.hasPushConstantsFor(resources))
      // Until 1.4.341 at least, this feature let them go unset.
      .filter(() => call.world.hasFeature('maintenance4') === false)
      .map(
        ({ object }) =>
          `${call.label(object)} reads push constants, but none have been pushed with a layout that has the same ranges`,
      ),

  'None-08114': ({ bindings }: Consumption, call: LayerCall) =>
    distinct(
      bindings.flatMap(({ consumer, used, contents }) => {
        const problem = contents && !isLate(contents) && whyInvalid(contents, used, call);
        return problem ? `${call.label(consumer.object)} ${problem}` : [];
      }),
    ),

  ...imageMismatches,
};

function recordConsumption(recording: Recording, bindPoint: BindPoint, call: LayerCall): void {
  for (const { used, bound, contents } of consumedAt(bindPoint)) {
    if (!contents || !bound?.contents?.set) continue;
    if (contents.isFixed) recording.use(contents, call);
    else if (isLate(contents) && !recording.lateBindings.has(contents))
      recording.lateBindings.set(contents, { used, command: call.name, origin: call.origin });
  }
  bindPoint.markSetsChecked();
}

function rulesFor([commands, bindPointOf]: (typeof KINDS_OF_WORK)[number]): RuleSet {
  const changed = ({ recording }: LayerCall) => {
    const bindPoint = recording && bindPointOf(recording);
    return bindPoint?.areSetsChecked === false ? bindPoint : undefined;
  };
  return combine(
    stateRules(
      commands,
      (_: unknown, call: LayerCall) => {
        const bindPoint = changed(call);
        return bindPoint && { bindPoint, bindings: consumedAt(bindPoint) };
      },
      CHECKS,
    ),
    observe(commands, (_, call) => {
      const bindPoint = changed(call);
      if (bindPoint && call.recording) recordConsumption(call.recording, bindPoint, call);
    }),
  );
}

/** The descriptors that may be written after they are bound must be valid by the submit. */
const lateRules = stateRules(
  ['vkQueueSubmit', 'vkQueueSubmit2'],
  submitOf,
  {
    'None-08114': (submit, call) =>
      commandBuffersOf(submit).flatMap(({ path, commandBuffer }) => {
        const recording = commandBuffer?.recording;
        const all = recording ? [recording, ...recording.secondaries] : [];
        return all.flatMap(({ lateBindings }) =>
          [...lateBindings].flatMap(([contents, { used, command, origin }]) => {
            const problem = whyInvalid(contents, used, call);
            const finding =
              problem && at(path, `has a ${command}${atLine(origin)} that ${problem}`);
            return finding ? { ...finding, id: `VUID-${command}-None-08114` } : [];
          }),
        );
      }),
  },
  'vkCmdDraw',
);

export default combine(...KINDS_OF_WORK.map(rulesFor), lateRules);
