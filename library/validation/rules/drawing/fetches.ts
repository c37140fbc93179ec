import {
  formatInfo,
  VK_SHADER_STAGE_VERTEX_BIT,
  VK_VERTEX_INPUT_RATE_VERTEX,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { VertexInput } from '../../../state/graphics-pipeline.js';
import type { UsedLocation } from '../../../spirv/interface.js';
import type { Draw } from './draw.js';

// The vertex attributes that a draw's vertex shader reads.
export const requires: Requires = ['VkFormat', 'VkVertexInputRate', 'VkShaderStageFlagBits'];

export interface Fetch {
  readonly input: UsedLocation;
  readonly binding: number;
  readonly format: number;
  readonly offset: number;
  /** Where the attribute ends in its element. */
  readonly end: number;
  readonly staticStride: number;
  readonly isPerVertex: boolean;
  /** Several instances may share an element. */
  readonly mayHaveDivisor: boolean;
}

const NONE: readonly never[] = [];

export function vertexShaderInputs({ pipeline, bindPoint }: Draw): readonly UsedLocation[] {
  if (pipeline) return pipeline.vertexShaderInputs;
  return bindPoint.shaders?.get(VK_SHADER_STAGE_VERTEX_BIT)?.shader?.inputs ?? NONE;
}

export function vertexInputOf(draw: Draw): VertexInput | undefined {
  if (!draw.isDynamic('VERTEX_INPUT')) return draw.pipeline?.vertexInput;
  return draw.isUnset('VERTEX_INPUT') ? undefined : draw.state.vertexInput;
}

function pair(inputs: readonly UsedLocation[], state: VertexInput): Fetch[] {
  return state.pVertexAttributeDescriptions.flatMap(({ location, binding, format, offset }) => {
    const input = inputs.find((other) => other.location === location);
    const source = state.pVertexBindingDescriptions.find((other) => other.binding === binding);
    if (!input || !source) return [];
    return {
      input,
      binding,
      format,
      offset,
      end: offset + (formatInfo(format)?.blockSize ?? 0),
      staticStride: source.stride,
      isPerVertex: source.inputRate === VK_VERTEX_INPUT_RATE_VERTEX,
      mayHaveDivisor: (source.divisor ?? 1) !== 1 || Boolean(state.pNext?.length),
    };
  });
}

/** For each vertex shader, with the vertex input that it last drew with. */
const latest = new WeakMap<readonly UsedLocation[], { state: VertexInput; fetches: Fetch[] }>();

export function fetchesOf(draw: Draw): readonly Fetch[] {
  const inputs = vertexShaderInputs(draw);
  const state = inputs.length > 0 ? vertexInputOf(draw) : undefined;
  if (!state) return NONE;
  let known = latest.get(inputs);
  if (known?.state !== state) latest.set(inputs, (known = { state, fetches: pair(inputs, state) }));
  return known.fetches;
}

export function strideOf(draw: Draw, { binding, staticStride }: Fetch): number | undefined {
  if (draw.isDynamic('VERTEX_INPUT')) return draw.state.strides[binding];
  if (!draw.isDynamic('VERTEX_INPUT_BINDING_STRIDE')) return staticStride;
  return draw.isUnset('VERTEX_INPUT_BINDING_STRIDE') ? undefined : draw.state.strides[binding];
}

export function inputText({ location, name }: UsedLocation): string {
  return `the vertex shader's input${name ? ` ${name}` : ''} at location ${location}`;
}
