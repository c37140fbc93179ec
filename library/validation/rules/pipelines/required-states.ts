import {
  VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
  type VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { at, lacksExtension, type Check } from '../render-passes/subjects.js';
import {
  inRendering,
  inSubpass,
  pipelineRules,
  type DynamicState,
  type Pipeline,
} from './pipeline.js';
import { hasStage } from './stages.js';

// The states that a graphics pipeline may not leave out.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

/** With VK_EXT_extended_dynamic_state3, a state may be null once all of these are dynamic. */
const REPLACED_BY = {
  pInputAssemblyState: ['PRIMITIVE_TOPOLOGY_EXT', 'PRIMITIVE_RESTART_ENABLE_EXT'],
  pTessellationState: ['PATCH_CONTROL_POINTS_EXT'],
  pViewportState: ['VIEWPORT_WITH_COUNT_EXT', 'SCISSOR_WITH_COUNT_EXT'],
  pRasterizationState: [
    'DEPTH_CLAMP_ENABLE_EXT',
    'RASTERIZER_DISCARD_ENABLE_EXT',
    'POLYGON_MODE_EXT',
    'CULL_MODE_EXT',
    'FRONT_FACE_EXT',
    'DEPTH_BIAS_ENABLE_EXT',
    'DEPTH_BIAS',
    'LINE_WIDTH',
  ],
  pMultisampleState: [
    'RASTERIZATION_SAMPLES_EXT',
    'SAMPLE_MASK_EXT',
    'ALPHA_TO_COVERAGE_ENABLE_EXT',
  ],
  pDepthStencilState: [
    'DEPTH_TEST_ENABLE_EXT',
    'DEPTH_WRITE_ENABLE_EXT',
    'DEPTH_COMPARE_OP_EXT',
    'DEPTH_BOUNDS_TEST_ENABLE_EXT',
    'STENCIL_TEST_ENABLE_EXT',
    'STENCIL_OP_EXT',
    'DEPTH_BOUNDS',
  ],
  pColorBlendState: [
    'LOGIC_OP_ENABLE_EXT',
    'LOGIC_OP_EXT',
    'COLOR_BLEND_ENABLE_EXT',
    'COLOR_BLEND_EQUATION_EXT',
    'COLOR_WRITE_MASK_EXT',
    'BLEND_CONSTANTS',
  ],
} satisfies Partial<Record<keyof VkGraphicsPipelineCreateInfo, DynamicState[]>>;

function required(
  state: keyof typeof REPLACED_BY,
  reason: string,
  isNeeded: (pipeline: Pipeline) => boolean | undefined,
): Check<Pipeline> {
  return (pipeline, world) => {
    if (pipeline.info[state] !== null || !isNeeded(pipeline)) return false;
    const isReplaced =
      REPLACED_BY[state].every(pipeline.isDynamic) &&
      !lacksExtension(world, 'VK_EXT_extended_dynamic_state3');
    return !isReplaced && at(state, `is null, but a pipeline that ${reason} needs one`);
  };
}

const depthStencil = required(
  'pDepthStencilState',
  'has a depth or stencil attachment',
  (p) => p.hasFragmentShader && p.target?.hasDepthStencil,
);
const colorBlend = required(
  'pColorBlendState',
  'has a color attachment',
  (p) => p.hasOutput && !!p.target?.colors.length,
);

export default pipelineRules({
  'pStages-02097': ({ info, hasVertexInput, isDynamic }) =>
    hasVertexInput &&
    !info.pVertexInputState &&
    !isDynamic('VERTEX_INPUT_EXT') &&
    at(
      'pVertexInputState',
      'is null, but a pipeline that reads vertices needs one, even if it is empty',
    ),
  'dynamicPrimitiveTopologyUnrestricted-09031': required(
    'pInputAssemblyState',
    'reads vertices',
    (p) => p.hasVertexInput,
  ),
  'pStages-09022': required('pTessellationState', 'has tessellation shaders', (p) =>
    hasStage(p, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT),
  ),
  'pRasterizationState-06601': required(
    'pRasterizationState',
    'makes primitives',
    (p) => p.hasShaders,
  ),
  'rasterizerDiscardEnable-09024': required('pViewportState', 'rasterizes', (p) => p.rasterizes),
  'pMultisampleState-09026': required('pMultisampleState', 'rasterizes', (p) => p.hasOutput),
  'renderPass-09028': inSubpass(depthStencil),
  'renderPass-09033': inRendering((p, world) => p.hasOutput && depthStencil(p, world)),
  'renderPass-09030': inSubpass(colorBlend),
  'renderPass-09037': inRendering(colorBlend),
});
