import type { CommandName, OrAbsent, Requires } from '../../../common/names.js';
import { codecNamed } from '../../../profile/device/structs.js';
import { UNSEEN_WORK } from '../../../state/image-layouts.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, observe, stateRules, type RuleSet } from '../../rule.js';
import { copySteps } from './copies.js';
import { execute, rehearsalOnDevice } from './execution.js';
import { checksFor, stepsOn, type Rule, type StepsOf } from './steps.js';
import type { Subresources } from './subresources.js';

// Transitions and copies that the host makes at once.
// The rules at a submit may not ship without this, so it requires no more than they do.
export const requires: Requires = ['vkQueueSubmit'];

interface Transition {
  readonly image: bigint;
  readonly subresourceRange: Subresources;
  readonly oldLayout: number;
  readonly newLayout: number;
}

const TRANSITION_RULE = 'oldLayout-09229';

function hostRules<Name extends OrAbsent<CommandName>>(
  command: Name,
  rules: readonly Rule[],
  stepsOf: StepsOf<NoInfer<Name>>,
  owner: string | undefined,
): RuleSet {
  const mismatchesOf = (args: ArgsOf<Name>, call: LayerCall) =>
    rehearsalOnDevice(call)?.mismatchesIn(stepsOf(args, call));
  return stateRules([command], mismatchesOf, checksFor(rules), owner);
}

function copy(kind: 'MemoryToImage' | 'ImageToMemory' | 'ImageToImage', ...rules: Rule[]): RuleSet {
  const struct = codecNamed(`VkCopy${kind}InfoEXT`)?.name;
  return hostRules(`vkCopy${kind}EXT`, rules, copySteps(rules, `pCopy${kind}Info`), struct);
}

const transitionSteps = (
  { pTransitions }: { pTransitions: readonly Transition[] },
  call: LayerCall,
) =>
  pTransitions.flatMap(({ image, subresourceRange, oldLayout, newLayout }, index) =>
    stepsOn(call, image, [subresourceRange], {
      expects: oldLayout,
      leaves: newLayout,
      rule: TRANSITION_RULE,
      path: `pTransitions[${index}].oldLayout`,
    }),
  );

export default combine(
  copy('MemoryToImage', 'dstImageLayout-09059'),
  copy('ImageToMemory', 'srcImageLayout-09064'),
  copy('ImageToImage', 'srcImageLayout-09070', 'dstImageLayout-09071'),
  hostRules(
    'vkTransitionImageLayoutEXT',
    [TRANSITION_RULE],
    transitionSteps,
    codecNamed('VkHostImageLayoutTransitionInfoEXT')?.name,
  ),
  observe(['vkTransitionImageLayoutEXT'], (args, call) =>
    // After a failure, there is no telling which of them were made.
    execute(call.result < 0 ? [UNSEEN_WORK] : transitionSteps(args, call), call),
  ),
);
