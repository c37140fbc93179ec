import type { GraphicsPipeline, VertexInput } from './graphics-pipeline.js';
import type { PipelineState } from './pipelines.js';
import type { PassInstance } from './pass-instance.js';
import { newStamp } from './stamps.js';

export interface BoundVertexBuffer {
  isNull: boolean;
  /** How far past a multiple of `MAX_ATTRIBUTE_ALIGNMENT` it starts. */
  misalignment: number;
  /** The bytes that are bound, or `Infinity` if that is not known. */
  size: number;
}

export const MAX_ATTRIBUTE_ALIGNMENT = 8;

/** The dynamic state and the buffers that a command buffer's draws use. */
export class DrawState {
  /** The states that have been set, and not invalidated since. */
  readonly values = new Map<string, (number | undefined)[]>();
  /** The pipeline that last invalidated each state. */
  readonly invalidatedBy = new Map<string, PipelineState>();
  /** The states that were set although the bound pipeline has them static. */
  readonly overridden = new Set<string>();
  vertexInput: VertexInput | undefined;
  /** Each stage that `vkCmdBindShadersEXT` has named, with a shader or without. */
  namedStages = 0;

  /** By binding, as the dynamic strides are. */
  readonly vertexBuffers: (BoundVertexBuffer | undefined)[] = [];
  readonly strides: (number | undefined)[] = [];
  /** How many indices are bound, or `Infinity` if that is not known. */
  indexCount: number | undefined;
  /** The arguments that they were bound with. */
  indexSource: object | undefined;

  /** Changes with all of that but the sizes of the buffers, which each draw looks at anyway. */
  #stamp = newStamp();
  #checkedStamp = 0;
  #checkedPass: PassInstance | undefined;
  #checkedKind: unknown;

  /** A draw of this kind has been recorded with the very same state. */
  isChecked(kind: unknown, pass: PassInstance | undefined, pipeline?: GraphicsPipeline): boolean {
    return (
      (pipeline ? pipeline.checkedStamp : this.#checkedStamp) === this.#stamp &&
      pass === this.#checkedPass &&
      kind === this.#checkedKind
    );
  }

  markChecked(kind: unknown, pass: PassInstance | undefined, pipeline?: GraphicsPipeline): void {
    if (pass !== this.#checkedPass || kind !== this.#checkedKind) this.#stamp = newStamp();
    this.#checkedPass = pass;
    this.#checkedKind = kind;
    if (pipeline) pipeline.checkedStamp = this.#stamp;
    else this.#checkedStamp = this.#stamp;
  }

  bindPipeline(pipeline: PipelineState | undefined): void {
    if (this.overridden.size > 0) {
      this.overridden.clear();
      this.#stamp = newStamp();
    }
    const graphics = pipeline?.graphics;
    if (!graphics || graphics.boundStamp === this.#stamp) return;
    for (const state of this.values.keys()) {
      if (!graphics.staticStates.has(state)) continue;
      this.values.delete(state);
      this.invalidatedBy.set(state, pipeline);
      this.#stamp = newStamp();
    }
    graphics.boundStamp = this.#stamp;
  }

  bindShader(stage: number): void {
    this.namedStages |= stage;
    this.overridden.clear();
    this.#stamp = newStamp();
  }

  /** A command has set the state, while `pipeline` was bound. */
  set(state: string, pipeline: PipelineState | undefined): void {
    // Binding the pipeline invalidated its static states, so one that is set has been seen to.
    if (this.values.has(state)) return;
    this.values.set(state, []);
    if (pipeline?.graphics?.staticStates.has(state)) this.overridden.add(state);
    this.#stamp = newStamp();
  }

  /** Comes after `set`. */
  setValue(state: string, slot: number, value: number): void {
    const values = this.values.get(state);
    if (values) this.#store(values, slot, value);
  }

  setStride(binding: number, stride: number): void {
    this.#store(this.strides, binding, stride);
  }

  setVertexInput(input: VertexInput): void {
    if (input !== this.vertexInput) this.#stamp = newStamp();
    this.vertexInput = input;
    for (const { binding, stride } of input.pVertexBindingDescriptions)
      this.setStride(binding, stride);
  }

  bindVertexBuffer(binding: number, isNull: boolean, offset: number, size: number): void {
    const misalignment = offset % MAX_ATTRIBUTE_ALIGNMENT;
    const bound = this.vertexBuffers[binding];
    if (bound?.isNull === isNull && bound.misalignment === misalignment) {
      bound.size = size;
      return;
    }
    this.vertexBuffers[binding] = { isNull, misalignment, size };
    this.#stamp = newStamp();
  }

  #store(values: (number | undefined)[], slot: number, value: number): void {
    if (values[slot] === value) return;
    values[slot] = value;
    this.#stamp = newStamp();
  }
}
