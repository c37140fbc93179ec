import { needOf, transitionBy, UNSEEN_WORK } from './image-layouts.js';
import type { Caller, ImageLayouts, LayoutMap, LayoutStep, LayoutSteps } from './image-layouts.js';

/** What the shaders of one pipeline, or the shader objects of one bind point, last needed. */
export interface DescriptorNeeds {
  readonly setsStamp: number;
  readonly steps: readonly LayoutStep[];
  /** The count of transitions when work was last recorded with them. */
  recordedAt: number | undefined;
}

/** What one recording needs of the layouts of images, and what it does to them. */
export class RecordedLayouts {
  /** Rises whenever a layout changes. */
  transitions = 0;
  /** The transitions that ending the current render pass instance makes. */
  atPassEnd: LayoutSteps = [];
  readonly descriptorNeeds = new Map<object, DescriptorNeeds>();

  /** What must hold when it starts to execute. */
  readonly #expected = new Map<ImageLayouts, LayoutMap>();
  /** The last transition of each subresource, or else its first use. */
  readonly #current = new Map<ImageLayouts, LayoutMap>();
  #hasUnseenWork = false;
  #summary: LayoutSteps | undefined;

  currentOf(image: ImageLayouts): LayoutMap | undefined {
    return this.#current.get(image);
  }

  /** `owner` is the struct whose name the rules go by, in place of the command's. */
  record(steps: LayoutSteps, call: Caller, owner?: string): void {
    this.#summary = undefined;
    for (const step of steps) {
      if (step === UNSEEN_WORK) {
        this.#hasUnseenWork = true;
        this.#current.clear();
        continue;
      }
      if (step.expects !== undefined) this.#expect(step, step.expects, call, owner);
      if (step.leaves === undefined) continue;
      const mark = transitionBy(step, step.leaves, call);
      for (const span of step.spans) mapIn(this.#current, step.image).set(span, mark);
      this.transitions++;
    }
  }

  /** All of it, as whatever executes it sees it. */
  get summary(): LayoutSteps {
    return (this.#summary ??= [
      ...stepsIn(this.#expected, true),
      ...(this.#hasUnseenWork ? ([UNSEEN_WORK] as const) : []),
      ...stepsIn(this.#current, false),
    ]);
  }

  #expect(step: LayoutStep, layout: number, call: Caller, owner: string | undefined): void {
    const current = mapIn(this.#current, step.image);
    for (const span of step.spans) {
      for (const run of current.runs(span)) {
        if (run.value) continue;
        const mark = needOf(step, layout, call, owner);
        current.set(run, mark);
        if (!this.#hasUnseenWork) mapIn(this.#expected, step.image).set(run, mark);
      }
    }
  }
}

export function mapIn(maps: Map<ImageLayouts, LayoutMap>, image: ImageLayouts): LayoutMap {
  let map = maps.get(image);
  if (!map) maps.set(image, (map = image.newMap()));
  return map;
}

function stepsIn(maps: Map<ImageLayouts, LayoutMap>, areNeeds: boolean): LayoutStep[] {
  const steps = [];
  for (const [image, map] of maps) {
    for (const run of map.runs()) {
      const recorded = run.value;
      if (!recorded || (recorded.id !== undefined) !== areNeeds) continue;
      const [expects, leaves] = areNeeds ? [recorded.layout] : [undefined, recorded.layout];
      steps.push({ image, spans: [run], expects, leaves, recorded });
    }
  }
  return steps;
}
