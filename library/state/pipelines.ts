import type { GraphicsPipeline } from './graphics-pipeline.js';
import { ObjectState } from './object-state.js';
import type { ResourceLayout } from './pipeline-layouts.js';
import type { ShaderInterface } from '../spirv/interface.js';

export class PipelineState extends ObjectState<'VkPipeline'> {
  /** Its own stages, less those that could not be read. Its libraries hold theirs. */
  shaders: readonly ShaderInterface[] = [];
  /** The libraries that it was linked from. One that other code made is `undefined`. */
  libraries: readonly (PipelineState | undefined)[] = [];
  resources: ResourceLayout | undefined;
  /** The stamp of the sets that its descriptors were last checked against. */
  checkedSets = 0;
  /** From when it is first bound for draws. It is `null` if not all of its state is known. */
  graphics: GraphicsPipeline | null | undefined;

  /** Itself and every known library that went into it. */
  parts(): PipelineState[] {
    return [this, ...this.libraries.flatMap((library) => library?.parts() ?? [])];
  }
}

export class ShaderObjectState extends ObjectState<'VkShaderEXT'> {
  /** Absent for a binary, and for code that could not be read. */
  shader: ShaderInterface | undefined;
  resources: ResourceLayout | undefined;
}
