import { VK_IMAGE_LAYOUT_UNDEFINED } from '../../../../generated/index.js';
import type { CommandName, OrAbsent, Requires } from '../../../common/names.js';
import type { CommandBufferState } from '../../../state/command-buffers.js';
import { UNSEEN_WORK, type LayoutStep, type LayoutSteps } from '../../../state/image-layouts.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, observe, stateRules, type RuleSet, type StateChecks } from '../../rule.js';
import { ownFinding, Rehearsal, type Mismatch } from './rehearsal.js';
import { layoutsAt, spansOf, type Subresources } from './subresources.js';

// A command is described once, as steps. Its rules and its observer both come from those.
export const requires: Requires = ['VkImageLayout'];

export type Rule = `${string}-${number}`;

export type StepsOf<Name> = (args: ArgsOf<Name>, call: LayerCall) => LayoutSteps;

/** A command that names `VK_IMAGE_LAYOUT_UNDEFINED` takes any layout, or breaks another rule. */
export function defined(layout: number | undefined): number | undefined {
  return layout === VK_IMAGE_LAYOUT_UNDEFINED ? undefined : layout;
}

/** Nothing for an image that is not followed. */
export function stepsOn(
  call: LayerCall,
  handle: bigint,
  ranges: readonly Subresources[],
  { expects, leaves, rule, path }: Omit<LayoutStep, 'image' | 'spans'>,
): LayoutStep[] {
  const image = layoutsAt(call, handle);
  if (!image) return [];
  const spans = ranges.flatMap((range) => spansOf(image, range));
  return [{ image, spans, expects: defined(expects), leaves: defined(leaves), rule, path }];
}

/** What executing a command buffer does. */
export function stepsOfExecuting(commandBuffer: CommandBufferState | undefined): LayoutSteps {
  const recording = commandBuffer?.recording;
  const isKnown = recording?.isEnded && !recording.isOpaque && !recording.invalidation;
  return isKnown ? recording.layouts.summary : [UNSEEN_WORK];
}

/** Starts from what the call's own command buffer has established. */
export function rehearsalOf(call: LayerCall): Rehearsal {
  const layouts = call.recording?.layouts;
  return new Rehearsal(call, (image) => layouts?.currentOf(image));
}

export function checksFor(rules: readonly Rule[]): StateChecks<readonly Mismatch[]> {
  const check = (rule: Rule) => (mismatches: readonly Mismatch[], call: LayerCall) =>
    mismatches.filter(({ step }) => step.rule === rule).map((each) => ownFinding(each, call));
  return Object.fromEntries(rules.map((rule) => [rule, check(rule)]));
}

/** Checks and follows recorded commands. `owner` is the struct whose name the rules go by. */
export function layoutRules<Name extends OrAbsent<CommandName>>(
  commands: readonly Name[],
  rules: readonly Rule[],
  stepsOf: StepsOf<NoInfer<Name>>,
  owner?: string,
): RuleSet {
  const mismatchesOf = (args: ArgsOf<Name>, call: LayerCall) => {
    const steps = call.recording && stepsOf(args, call);
    const mismatches = steps?.length ? rehearsalOf(call).mismatchesIn(steps) : undefined;
    return mismatches?.length ? mismatches : undefined;
  };
  return combine(
    stateRules(commands, mismatchesOf, checksFor(rules), owner),
    observe(commands, (args, call) =>
      call.recording?.layouts.record(stepsOf(args, call), call, owner),
    ),
  );
}
