import type { CommandName, OrAbsent } from '../../../common/names.js';

// The states that may be dynamic, less those of vendors. Each is named as its VkDynamicState is,
// with no prefix and no suffix, and is listed under the struct of a pipeline that holds it.

export const STATES_BY_HOLDER = {
  pVertexInputState: ['VERTEX_INPUT', 'VERTEX_INPUT_BINDING_STRIDE'],
  pInputAssemblyState: ['PRIMITIVE_TOPOLOGY', 'PRIMITIVE_RESTART_ENABLE'],
  pTessellationState: ['PATCH_CONTROL_POINTS', 'TESSELLATION_DOMAIN_ORIGIN'],
  pViewportState: [
    'VIEWPORT',
    'SCISSOR',
    'VIEWPORT_WITH_COUNT',
    'SCISSOR_WITH_COUNT',
    'DEPTH_CLIP_NEGATIVE_ONE_TO_ONE',
    'DEPTH_CLAMP_RANGE',
  ],
  pRasterizationState: [
    'RASTERIZER_DISCARD_ENABLE',
    'CULL_MODE',
    'FRONT_FACE',
    'POLYGON_MODE',
    'DEPTH_BIAS',
    'DEPTH_BIAS_ENABLE',
    'DEPTH_CLAMP_ENABLE',
    'DEPTH_CLIP_ENABLE',
    'LINE_WIDTH',
    'LINE_STIPPLE',
    'LINE_STIPPLE_ENABLE',
    'LINE_RASTERIZATION_MODE',
    'RASTERIZATION_STREAM',
    'PROVOKING_VERTEX_MODE',
    'CONSERVATIVE_RASTERIZATION_MODE',
    'EXTRA_PRIMITIVE_OVERESTIMATION_SIZE',
  ],
  pMultisampleState: [
    'RASTERIZATION_SAMPLES',
    'SAMPLE_MASK',
    'ALPHA_TO_COVERAGE_ENABLE',
    'ALPHA_TO_ONE_ENABLE',
    'SAMPLE_LOCATIONS',
    'SAMPLE_LOCATIONS_ENABLE',
  ],
  pDepthStencilState: [
    'DEPTH_TEST_ENABLE',
    'DEPTH_WRITE_ENABLE',
    'DEPTH_COMPARE_OP',
    'DEPTH_BOUNDS',
    'DEPTH_BOUNDS_TEST_ENABLE',
    'STENCIL_TEST_ENABLE',
    'STENCIL_OP',
    'STENCIL_COMPARE_MASK',
    'STENCIL_WRITE_MASK',
    'STENCIL_REFERENCE',
  ],
  pColorBlendState: [
    'BLEND_CONSTANTS',
    'LOGIC_OP',
    'LOGIC_OP_ENABLE',
    'COLOR_BLEND_ENABLE',
    'COLOR_BLEND_EQUATION',
    'COLOR_BLEND_ADVANCED',
    'COLOR_WRITE_MASK',
    'COLOR_WRITE_ENABLE',
  ],
  discardRectangles: ['DISCARD_RECTANGLE', 'DISCARD_RECTANGLE_ENABLE', 'DISCARD_RECTANGLE_MODE'],
  shadingRate: ['FRAGMENT_SHADING_RATE'],
  flags: ['ATTACHMENT_FEEDBACK_LOOP_ENABLE'],
} as const;

export type Holder = keyof typeof STATES_BY_HOLDER;
export type State = (typeof STATES_BY_HOLDER)[Holder][number];

/** The states with one value that rules ask for, and the parameter that sets it. */
export const PARAMETERS: Readonly<Partial<Record<State, string>>> = {
  PRIMITIVE_TOPOLOGY: 'primitiveTopology',
  VIEWPORT_WITH_COUNT: 'viewportCount',
  SCISSOR_WITH_COUNT: 'scissorCount',
  RASTERIZER_DISCARD_ENABLE: 'rasterizerDiscardEnable',
  POLYGON_MODE: 'polygonMode',
  DEPTH_BIAS_ENABLE: 'depthBiasEnable',
  DEPTH_CLAMP_ENABLE: 'depthClampEnable',
  LINE_STIPPLE_ENABLE: 'stippledLineEnable',
  CONSERVATIVE_RASTERIZATION_MODE: 'conservativeRasterizationMode',
  RASTERIZATION_SAMPLES: 'rasterizationSamples',
  SAMPLE_LOCATIONS_ENABLE: 'sampleLocationsEnable',
  DEPTH_TEST_ENABLE: 'depthTestEnable',
  DEPTH_WRITE_ENABLE: 'depthWriteEnable',
  DEPTH_BOUNDS_TEST_ENABLE: 'depthBoundsTestEnable',
  STENCIL_TEST_ENABLE: 'stencilTestEnable',
  LOGIC_OP_ENABLE: 'logicOpEnable',
  COLOR_WRITE_ENABLE: 'attachmentCount',
  DISCARD_RECTANGLE_ENABLE: 'discardRectangleEnable',
};

/** A package may spell a name in any of these ways. */
export const SUFFIXES = ['', 'EXT', 'KHR'];

/** Every way to spell the command that sets a state. */
export function settersOf(state: State): OrAbsent<CommandName>[] {
  const stem =
    state === 'VERTEX_INPUT_BINDING_STRIDE'
      ? 'vkCmdBindVertexBuffers2'
      : `vkCmdSet${state.toLowerCase().replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase())}`;
  return SUFFIXES.map((suffix) => `${stem}${suffix}` as OrAbsent<CommandName>);
}
