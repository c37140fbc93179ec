import { atLine } from '../../../common/wording.js';
import { needOf, transitionBy, UNSEEN_WORK } from '../../../state/image-layouts.js';
import type {
  ImageLayouts,
  LayoutMap,
  LayoutMark,
  LayoutStep,
  LayoutSteps,
} from '../../../state/image-layouts.js';
import { mapIn } from '../../../state/recorded-layouts.js';
import type { Run, Span } from '../../../state/subresource-map.js';
import type { LayerCall } from '../../call.js';
import type { Finding } from '../../rule.js';
import { at } from '../render-passes/subjects.js';
import { layoutName, layoutsMatch } from './matching.js';
import { subresourceText } from './subresources.js';

export interface Mismatch {
  readonly step: LayoutStep;
  readonly expected: number;
  /** The first subresource that is in another layout. */
  readonly subresource: number;
  readonly found: LayoutMark;
}

type LayoutsOf = (image: ImageLayouts) => LayoutMap | undefined;

/** Goes through steps in order without changing any state, as the call may yet be refused. */
export class Rehearsal {
  readonly #call: LayerCall;
  readonly #changes = new Map<ImageLayouts, LayoutMap>();
  #before: LayoutsOf | undefined;

  constructor(call: LayerCall, before: LayoutsOf) {
    this.#call = call;
    this.#before = before;
  }

  /** At most one for each step. */
  mismatchesIn(steps: LayoutSteps): Mismatch[] {
    const mismatches = [];
    for (const step of steps) {
      if (step === UNSEEN_WORK) {
        this.#changes.clear();
        this.#before = undefined;
        continue;
      }
      const mismatch = step.expects !== undefined && this.#expect(step, step.expects);
      if (mismatch) mismatches.push(mismatch);
      if (step.leaves === undefined) continue;
      const mark = transitionBy(step, step.leaves, this.#call);
      for (const span of step.spans) mapIn(this.#changes, step.image).set(span, mark);
    }
    return mismatches;
  }

  #expect(step: LayoutStep, expected: number): Mismatch | undefined {
    const { image } = step;
    for (const span of step.spans) {
      for (const run of this.#runsOf(image, span)) {
        const found = run.value;
        if (!found) mapIn(this.#changes, image).set(run, needOf(step, expected, this.#call));
        if (!found || found.layout === expected) continue;
        const subresource = firstMismatch(image, run, expected, found.layout);
        if (subresource !== undefined) return { step, expected, subresource, found };
      }
    }
    return undefined;
  }

  #runsOf(image: ImageLayouts, span: Span): Run<LayoutMark | undefined>[] {
    const [before, changed] = [this.#before?.(image), this.#changes.get(image)];
    if (!changed) return before?.runs(span) ?? [{ ...span, value: undefined }];
    return changed.runs(span).flatMap((run) => (run.value || !before ? run : before.runs(run)));
  }
}

/** A span may reach from the depth aspect into the stencil aspect. */
function firstMismatch({ shape }: ImageLayouts, { start, end }: Span, a: number, b: number) {
  const size = shape.levels * shape.layers;
  for (const [index, aspect] of shape.aspects.entries()) {
    const first = Math.max(start, index * size);
    if (first < Math.min(end, (index + 1) * size) && !layoutsMatch(a, b, aspect)) return first;
  }
  return undefined;
}

/** Such as `the image is in VK_IMAGE_LAYOUT_GENERAL, where vkCmdPipelineBarrier put it`. */
export function foundText({ step: { image }, subresource, found }: Mismatch, call: LayerCall) {
  const part = `${subresourceText(image.shape, subresource)}${call.label(image.object)}`;
  const [layout, by] = [layoutName(found.layout), `${found.command}${atLine(found.origin)}`];
  if (!found.command) return `${part} is still in ${layout}, as nothing has transitioned it`;
  return found.id
    ? `${by} used ${part} in ${layout}, and nothing has transitioned it since`
    : `${part} is in ${layout}, where ${by} put it`;
}

/** For a step of the call itself. */
export function ownFinding(mismatch: Mismatch, call: LayerCall): Finding {
  const { path = '', subject } = mismatch.step;
  const problem = `is ${layoutName(mismatch.expected)}, but ${foundText(mismatch, call)}`;
  return subject ? { path, message: `${subject} ${problem}` } : at(path, problem);
}

/** For a step of the command buffer at `path`. It goes by the rule of the recorded command. */
export function recordedFinding(path: string, mismatch: Mismatch, call: LayerCall): Finding {
  const { command, origin, id } = mismatch.step.recorded ?? {};
  const need = `has a ${command}${atLine(origin)} that expects ${layoutName(mismatch.expected)}`;
  return { ...at(path, `${need}, but by then ${foundText(mismatch, call)}`), id };
}
