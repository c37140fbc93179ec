import type { Requires } from '../../../common/names.js';
import type { BindPoint } from '../../../state/bind-point.js';
import type { LayoutStep } from '../../../state/image-layouts.js';
import { isOfType } from '../../../state/object-state.js';
import type { PipelineState } from '../../../state/pipelines.js';
import type { DescriptorNeeds, RecordedLayouts } from '../../../state/recorded-layouts.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules, type RuleSet } from '../../rule.js';
import { consumedAt, consumersAt, placeText } from '../descriptors/consumed.js';
import { KINDS_OF_WORK } from '../drawing/work.js';
import { ownFinding } from './rehearsal.js';
import { defined, rehearsalOf } from './steps.js';
import { viewedBy } from './subresources.js';

// The layouts that descriptors were written with, at the work that uses them.
export const requires: Requires = ['vkCmdBindDescriptorSets'];

/** A mismatch that shows only once the command buffer is executed goes by this rule. */
const LATE_RULE = 'None-09600';

const imageUsers = new WeakMap<PipelineState, boolean>();

function mayUseImages(bindPoint: BindPoint): boolean {
  const { pipeline } = bindPoint;
  if (!pipeline) return true;
  let usesImages = imageUsers.get(pipeline);
  if (usesImages === undefined) {
    const consumers = consumersAt(bindPoint);
    usesImages = consumers.some(({ descriptors }) => descriptors.some(({ image }) => image));
    imageUsers.set(pipeline, usesImages);
  }
  return usesImages;
}

function stepsAt(bindPoint: BindPoint): LayoutStep[] {
  const steps = new Map<object, LayoutStep>();
  for (const { used, contents } of consumedAt(bindPoint)) {
    // There is no telling which elements of an array a shader reads.
    const descriptor = contents?.isFixed && !used.isArray ? contents.descriptors[0] : undefined;
    const view = descriptor?.resource;
    const viewed = view && isOfType(view, 'VkImageView') && viewedBy(view);
    if (!viewed) continue;
    steps.set(descriptor, {
      image: viewed.image,
      spans: viewed.spans,
      expects: defined(descriptor.imageLayout),
      rule: LATE_RULE,
      subject: `the imageLayout of the descriptor at ${placeText(used)}`,
    });
  }
  return [...steps.values()];
}

/** Nothing if work has been recorded with the same shaders, sets and layouts. */
function newNeeds(layouts: RecordedLayouts, bindPoint: BindPoint): DescriptorNeeds | undefined {
  if (bindPoint.isOpaque || bindPoint.hasRawDescriptors || !mayUseImages(bindPoint))
    return undefined;
  const { pipeline, setsStamp } = bindPoint;
  let needs = layouts.descriptorNeeds.get(pipeline ?? bindPoint);
  if (needs?.setsStamp !== setsStamp) {
    needs = { setsStamp, steps: stepsAt(bindPoint), recordedAt: undefined };
    layouts.descriptorNeeds.set(pipeline ?? bindPoint, needs);
  }
  return needs.recordedAt === layouts.transitions ? undefined : needs;
}

function rulesFor([commands, bindPointOf]: (typeof KINDS_OF_WORK)[number]): RuleSet {
  const needsOf = (_: unknown, { recording }: LayerCall) =>
    recording && newNeeds(recording.layouts, bindPointOf(recording));
  return combine(
    stateRules(commands, needsOf, {
      'imageLayout-00344': ({ steps }, call) =>
        rehearsalOf(call)
          .mismatchesIn(steps)
          .map((mismatch) => ownFinding(mismatch, call)),
    }),
    observe(commands, (args, call) => {
      const needs = needsOf(args, call);
      const layouts = needs && call.recording?.layouts;
      if (!layouts) return;
      layouts.record(needs.steps, call);
      needs.recordedAt = layouts.transitions;
    }),
  );
}

export default combine(...KINDS_OF_WORK.map(rulesFor));
