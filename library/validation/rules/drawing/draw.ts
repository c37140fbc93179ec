import type { BindPoint } from '../../../state/bind-point.js';
import { DrawState } from '../../../state/draw-state.js';
import type { GraphicsPipeline, StateValues } from '../../../state/graphics-pipeline.js';
import type { PassInstance } from '../../../state/pass-instance.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import type { StateChecks } from '../../rule.js';
import type { Feature } from '../features.js';
import type { State } from './states.js';

export type DrawChecks = StateChecks<Draw>;

export function drawStateOf({ graphics }: Recording): DrawState {
  return (graphics.drawState ??= new DrawState());
}

/** False where a command buffer may start with what the one before it on the queue left bound. */
export function startsUnbound(call: LayerCall): boolean {
  return call.world.hasFeature('commandBufferInheritance') === false;
}

/** Nothing if what is bound is not known. */
export function drawAt(recording: Recording, call: LayerCall): Draw | undefined {
  const { isOpaque, pipeline } = recording.graphics;
  return isOpaque || (pipeline && !pipeline.graphics) ? undefined : new Draw(recording, call);
}

/** A draw as its rules see it, with each state taken from the pipeline or from what was set. */
export class Draw {
  readonly call: LayerCall;
  readonly recording: Recording;
  readonly bindPoint: BindPoint;
  readonly state: DrawState;
  readonly pass: PassInstance | undefined;
  /** Absent with shader objects. */
  readonly pipeline: GraphicsPipeline | undefined;
  /** The stages that have a shader. */
  readonly stages: number;

  constructor(recording: Recording, call: LayerCall) {
    this.call = call;
    this.recording = recording;
    this.bindPoint = recording.graphics;
    this.state = drawStateOf(recording);
    this.pass = recording.pass;
    this.pipeline = this.bindPoint.pipeline?.graphics ?? undefined;
    this.stages = this.pipeline?.stages ?? stagesAt(this.bindPoint);
  }

  /** What is bound, as the subject of a sentence. */
  get label(): string {
    const { pipeline } = this.bindPoint;
    return pipeline ? this.call.label(pipeline) : 'a draw with shader objects';
  }

  /** It is known to make fragments. */
  get rasterizes(): boolean {
    return this.value('RASTERIZER_DISCARD_ENABLE') === 0;
  }

  /** False if the pipeline's dynamic states are all set, which spares asking about each. */
  get mayLackState(): boolean {
    if (!this.pipeline) return true;
    for (const state of this.pipeline.dynamicStates) if (!this.state.values.has(state)) return true;
    return false;
  }

  /** The indices of the color attachments that are known to be used. */
  get activeColors(): number[] {
    const colors = this.pass?.attachments?.colors ?? [];
    return [...colors.keys()].filter((slot) => colors[slot]);
  }

  hasStage(stages: number): boolean {
    return (this.stages & stages) !== 0;
  }

  isDynamic(state: State): boolean {
    return this.pipeline ? this.pipeline.dynamicStates.has(state) : this.stages !== 0;
  }

  isUnset(state: State): boolean {
    return this.isDynamic(state) && !this.state.values.has(state);
  }

  values(state: State): StateValues | undefined {
    return (this.isDynamic(state) ? this.state.values : this.pipeline?.staticStates)?.get(state);
  }

  value(state: State, slot = 0): number | undefined {
    return this.values(state)?.[slot];
  }

  /** It rasterizes, and this state is known to be on. */
  enables(state: State, slot = 0): boolean {
    return this.value(state, slot) === 1 && this.rasterizes;
  }

  /** The feature is known to be enabled. */
  has(feature: Feature): boolean {
    return this.call.world.hasFeature(feature) === true;
  }

  /** The feature is known not to be enabled. */
  lacks(feature: Feature): boolean {
    return this.call.world.hasFeature(feature) === false;
  }
}

function stagesAt({ shaders }: BindPoint): number {
  let stages = 0;
  if (shaders) for (const [stage, shader] of shaders) if (shader) stages |= stage;
  return stages;
}
