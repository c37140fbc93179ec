import type { SetContents } from './descriptors.js';
import type { DrawState } from './draw-state.js';
import type { ResourceLayout } from './pipeline-layouts.js';
import type { PipelineState, ShaderObjectState } from './pipelines.js';
import { newStamp } from './stamps.js';

export interface BoundSet {
  /** Absent if other code made the set. */
  readonly contents: SetContents | undefined;
  /** The pipeline layout that it was bound with, if that is known. */
  readonly layout: ResourceLayout | undefined;
}

/** What is bound for draws, for dispatches or for traces. */
export class BindPoint {
  pipeline: PipelineState | undefined;
  /** By stage, since the last pipeline. A stage that was bound to no shader has `undefined`. */
  shaders: Map<number, ShaderObjectState | undefined> | undefined;
  /** What is bound was made by other code, or is chosen on the device. */
  isOpaque = false;
  /** For draws only, once a command has needed it. */
  drawState: DrawState | undefined;

  /** By set number. */
  readonly sets: (BoundSet | undefined)[] = [];
  /** The sets that binding with an incompatible layout has undone, and that are not bound again. */
  disturbed: Set<number> | undefined;
  /** Its descriptors come from a descriptor buffer or a heap, which are not modelled. */
  hasRawDescriptors = false;
  /** Changes with the sets, the layouts of push constants and the shader objects. */
  setsStamp = newStamp();
  /** The layouts that constants were pushed with. One that is not known is `undefined`. */
  readonly #pushLayouts: (ResourceLayout | undefined)[] = [];
  #checkedSets = 0;

  /** Work has been recorded with these very shaders and sets. */
  get areSetsChecked(): boolean {
    return (this.pipeline?.checkedSets ?? this.#checkedSets) === this.setsStamp;
  }

  markSetsChecked(): void {
    if (this.pipeline) this.pipeline.checkedSets = this.setsStamp;
    else this.#checkedSets = this.setsStamp;
  }

  pushConstants(layout: ResourceLayout | undefined): void {
    if (this.#pushLayouts.includes(layout)) return;
    this.#pushLayouts.push(layout);
    this.setsStamp = newStamp();
  }

  hasPushConstantsFor(layout: ResourceLayout): boolean {
    return this.#pushLayouts.some((other) => other?.hasSamePushRanges(layout) ?? true);
  }

  bindPipeline(pipeline: PipelineState | undefined): void {
    this.pipeline = pipeline;
    this.shaders = undefined;
    this.isOpaque = pipeline === undefined;
  }

  bindShader(stage: number, shader: ShaderObjectState | undefined): void {
    this.pipeline = undefined;
    (this.shaders ??= new Map()).set(stage, shader);
    this.setsStamp = newStamp();
  }

  bindSet(
    number: number,
    contents: SetContents | undefined,
    layout: ResourceLayout | undefined,
  ): void {
    const previous = this.sets[number];
    const clashes = (bound: BoundSet | undefined, upTo: number) =>
      bound?.layout !== undefined && layout?.isCompatible(bound.layout, upTo) === false;
    const isRepeat = previous && previous.contents === contents && previous.layout === layout;
    if (isRepeat && !this.sets.some((bound, other) => other < number && clashes(bound, other)))
      return;
    const disturbsLater = clashes(previous, number);
    for (const [other, bound] of this.sets.entries()) {
      if (!bound || !(other < number ? clashes(bound, other) : disturbsLater)) continue;
      this.sets[other] = undefined;
      (this.disturbed ??= new Set()).add(other);
    }
    this.sets[number] = { contents, layout };
    this.disturbed?.delete(number);
    this.setsStamp = newStamp();
  }
}
