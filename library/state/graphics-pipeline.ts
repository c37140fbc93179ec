import type { ObjectState } from './object-state.js';
import type { UsedLocation } from '../spirv/interface.js';

/** The value of a state for each attachment or face. Most have one, or none that a rule asks for. */
export type StateValues = readonly (number | undefined)[];

/** What a pipeline's vertex input state and `vkCmdSetVertexInputEXT` have in common. */
export interface VertexInput {
  readonly pNext?: readonly unknown[];
  readonly pVertexBindingDescriptions: readonly {
    readonly binding: number;
    readonly stride: number;
    readonly inputRate: number;
    readonly divisor?: number;
  }[];
  readonly pVertexAttributeDescriptions: readonly {
    readonly location: number;
    readonly binding: number;
    readonly format: number;
    readonly offset: number;
  }[];
}

/** The formats that a pipeline was made for, where 0 is none. */
export interface RenderingFormats {
  readonly colors: readonly number[];
  readonly depth: number;
  readonly stencil: number;
}

/** A complete graphics pipeline, gathered from its create info and those of its libraries. */
export interface GraphicsPipeline {
  /** Its `VkShaderStageFlags`. */
  readonly stages: number;
  readonly dynamicStates: ReadonlySet<string>;
  /** A state that the pipeline leaves out is neither static nor dynamic. */
  readonly staticStates: ReadonlyMap<string, StateValues>;
  readonly hasViewportState: boolean;
  readonly hasDiscardRectangles: boolean;
  /** The one in its create info, which limits a dynamic one too. */
  readonly topology: number | undefined;
  readonly vertexInput: VertexInput | undefined;
  /** None if the vertex shader could not be read. */
  readonly vertexShaderInputs: readonly UsedLocation[];

  readonly isForRenderPass: boolean;
  readonly renderPass: ObjectState<'VkRenderPass'> | undefined;
  readonly subpass: number;
  readonly viewMask: number;
  /** Absent if it has no fragment output. */
  readonly formats: RenderingFormats | undefined;

  /** The stamp of a draw state in which binding it would invalidate nothing. */
  boundStamp: number;
  /** The stamp of the draw state that it last drew with. */
  checkedStamp: number;
}
