import { ObjectState } from './object-state.js';
import type { ShaderInterface } from './shader-interface.js';

export class PipelineState extends ObjectState<'VkPipeline'> {
  /** Its own stages, less those that could not be read. Its libraries hold theirs. */
  shaders: readonly ShaderInterface[] = [];
}

export class ShaderObjectState extends ObjectState<'VkShaderEXT'> {
  /** Absent for a binary, and for code that could not be read. */
  shader: ShaderInterface | undefined;
}
