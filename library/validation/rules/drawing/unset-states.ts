import {
  VK_SHADER_STAGE_FRAGMENT_BIT as FRAGMENT,
  VK_SHADER_STAGE_GEOMETRY_BIT as GEOMETRY,
  VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT as CONTROL,
  VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT as EVALUATION,
  VK_SHADER_STAGE_VERTEX_BIT as VERTEX,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import type { Feature } from '../features.js';
import type { Draw, DrawChecks } from './draw.js';
import { fetchesOf } from './fetches.js';
import { enumNameOf, setterText } from './state-values.js';
import type { State } from './states.js';
import { rasterizesLines, topologyClass } from './topologies.js';

// The dynamic states that a draw needs to have been set.
export const requires: Requires = ['VkShaderStageFlagBits'];

type Condition = (draw: Draw) => boolean;
/** The state is needed if it is dynamic and all of the conditions hold. */
type Row = readonly [state: State, id: `${string}-${number}`, ...conditions: Condition[]];

const rasterizes: Condition = (draw) => draw.rasterizes;
const on = (state: State) => (draw: Draw) => draw.enables(state);
const stage = (bit: number) => (draw: Draw) => draw.hasStage(bit);
const feature = (name: Feature) => (draw: Draw) => draw.has(name);
const extension = (name: string) => (draw: Draw) =>
  draw.call.world.hasExtension(`VK_EXT_${name}`, false) === true;

/** A pipeline needs its output state even with no fragment shader. */
export const hasOutput: Condition = (draw) =>
  (draw.pipeline !== undefined || draw.hasStage(FRAGMENT)) && draw.rasterizes;
const hasColors: Condition = (draw) => draw.activeColors.length > 0;
const hasViewports: Condition = ({ pipeline }) => pipeline?.hasViewportState === true;
const hasRectangles: Condition = ({ pipeline }) => pipeline?.hasDiscardRectangles === true;
const canStipple: Condition = (draw) =>
  draw.has('stippledRectangularLines') ||
  draw.has('stippledBresenhamLines') ||
  draw.has('stippledSmoothLines');
const overestimates: Condition = (draw) =>
  draw.value('CONSERVATIVE_RASTERIZATION_MODE') ===
  (optional('VK_CONSERVATIVE_RASTERIZATION_MODE_OVERESTIMATE_EXT') ?? NaN);
const blendsConstants: Condition = (draw) =>
  draw.activeColors.some(
    (slot) =>
      draw.enables('COLOR_BLEND_ENABLE', slot) &&
      draw.enables('COLOR_BLEND_EQUATION', slot) &&
      !draw.enables('COLOR_BLEND_ADVANCED', slot),
  );
const needsStrides: Condition = (draw) =>
  !draw.isDynamic('VERTEX_INPUT') && fetchesOf(draw).length > 0;

export const isNotInherited: Condition = ({ recording }) =>
  !chainedMember(
    recording.beginInfo.pInheritanceInfo ?? undefined,
    'VkCommandBufferInheritanceViewportScissorInfoNV',
    'viewportScissor2D',
  );

const [depthTest, stencilTest] = [on('DEPTH_TEST_ENABLE'), on('STENCIL_TEST_ENABLE')];
const [discards, rectangles] = [on('DISCARD_RECTANGLE_ENABLE'), extension('discard_rectangles')];
const conservative = extension('conservative_rasterization');

// prettier-ignore
const OF_EVERY_DRAW: readonly Row[] = [
  ['VIEWPORT', 'None-07831', hasViewports, isNotInherited],
  ['SCISSOR', 'None-07832', hasViewports, isNotInherited],
  ['VIEWPORT_WITH_COUNT', 'viewportCount-03417', isNotInherited],
  ['SCISSOR_WITH_COUNT', 'scissorCount-03418', isNotInherited],
  ['DEPTH_CLIP_NEGATIVE_ONE_TO_ONE', 'None-07639', rasterizes, feature('depthClipControl')],
  ['DEPTH_CLAMP_RANGE', 'None-09650', on('DEPTH_CLAMP_ENABLE'), feature('depthClampControl')],

  ['RASTERIZER_DISCARD_ENABLE', 'None-04876'],
  ['CULL_MODE', 'None-07840', rasterizes],
  ['FRONT_FACE', 'None-07841', rasterizes],
  ['POLYGON_MODE', 'None-07621', rasterizes],
  ['DEPTH_BIAS_ENABLE', 'None-04877', rasterizes],
  ['DEPTH_BIAS', 'None-07834', on('DEPTH_BIAS_ENABLE')],
  ['DEPTH_CLAMP_ENABLE', 'None-07620', rasterizes, feature('depthClamp')],
  ['DEPTH_CLIP_ENABLE', 'None-07633', rasterizes, feature('depthClipEnable')],
  ['LINE_WIDTH', 'None-08617', rasterizesLines],
  ['LINE_RASTERIZATION_MODE', 'None-08666', rasterizesLines, canStipple],
  ['LINE_STIPPLE_ENABLE', 'None-08669', rasterizesLines, canStipple],
  ['LINE_STIPPLE', 'None-07849', on('LINE_STIPPLE_ENABLE'), canStipple],
  ['RASTERIZATION_STREAM', 'None-07630', stage(GEOMETRY), feature('geometryStreams')],
  ['PROVOKING_VERTEX_MODE', 'None-07636', stage(VERTEX), rasterizes, extension('provoking_vertex')],
  ['CONSERVATIVE_RASTERIZATION_MODE', 'None-07631', rasterizes, conservative],
  ['EXTRA_PRIMITIVE_OVERESTIMATION_SIZE', 'None-07632', overestimates, rasterizes, conservative],
  ['DISCARD_RECTANGLE_ENABLE', 'None-07880', rasterizes, rectangles],
  ['DISCARD_RECTANGLE_MODE', 'None-07881', discards, rectangles],
  ['DISCARD_RECTANGLE', 'None-07751', discards, rectangles, hasRectangles],
  ['DISCARD_RECTANGLE', 'rasterizerDiscardEnable-09236', discards, rectangles, (draw) => !hasRectangles(draw)],
  ['FRAGMENT_SHADING_RATE', 'pipelineFragmentShadingRate-09238', rasterizes, feature('pipelineFragmentShadingRate')],

  ['RASTERIZATION_SAMPLES', 'None-07622', rasterizes],
  ['SAMPLE_MASK', 'None-07623', rasterizes],
  ['ALPHA_TO_COVERAGE_ENABLE', 'None-07624', rasterizes],
  ['ALPHA_TO_ONE_ENABLE', 'None-07625', rasterizes, feature('alphaToOne')],
  ['SAMPLE_LOCATIONS_ENABLE', 'None-07634', rasterizes, extension('sample_locations')],
  ['SAMPLE_LOCATIONS', 'None-06666', on('SAMPLE_LOCATIONS_ENABLE'), extension('sample_locations')],

  ['DEPTH_TEST_ENABLE', 'None-07843', rasterizes],
  ['DEPTH_WRITE_ENABLE', 'None-07844', depthTest],
  ['DEPTH_COMPARE_OP', 'None-07845', depthTest],
  ['DEPTH_BOUNDS_TEST_ENABLE', 'None-07846', rasterizes, feature('depthBounds')],
  ['DEPTH_BOUNDS', 'None-07836', on('DEPTH_BOUNDS_TEST_ENABLE')],
  ['STENCIL_TEST_ENABLE', 'None-07847', rasterizes],
  ['STENCIL_OP', 'None-07848', stencilTest],
  ['STENCIL_COMPARE_MASK', 'None-07837', stencilTest],
  ['STENCIL_WRITE_MASK', 'None-07838', stencilTest],
  ['STENCIL_REFERENCE', 'None-07839', stencilTest],

  ['LOGIC_OP_ENABLE', 'None-07626', hasOutput, feature('logicOp')],
  ['LOGIC_OP', 'logicOp-04878', hasOutput, on('LOGIC_OP_ENABLE')],
  ['COLOR_BLEND_ENABLE', 'None-07627', hasOutput, hasColors],
  ['COLOR_WRITE_MASK', 'None-07629', hasOutput, hasColors],
  ['COLOR_WRITE_ENABLE', 'None-07749', hasOutput, feature('colorWriteEnable')],
  ['BLEND_CONSTANTS', 'None-07835', hasOutput, blendsConstants],
  ['ATTACHMENT_FEEDBACK_LOOP_ENABLE', 'None-08877', hasOutput, feature('attachmentFeedbackLoopDynamicState')],
];

const OF_VERTEX_DRAWS: readonly Row[] = [
  ['VERTEX_INPUT', 'None-04914', stage(VERTEX)],
  ['VERTEX_INPUT_BINDING_STRIDE', 'pStrides-04913', needsStrides],
  ['PRIMITIVE_TOPOLOGY', 'None-07842', stage(VERTEX)],
  ['PRIMITIVE_RESTART_ENABLE', 'None-04879', stage(VERTEX)],
  ['PATCH_CONTROL_POINTS', 'None-04875', stage(CONTROL), (draw) => topologyClass(draw) === 'patch'],
  ['TESSELLATION_DOMAIN_ORIGIN', 'None-07619', stage(EVALUATION)],
];

function unsetText(draw: Draw, state: State): string {
  const culprit = draw.state.invalidatedBy.get(state);
  const why = culprit
    ? `binding ${draw.call.label(culprit)}, where it is static, undid what was set`
    : 'it has not been set in this command buffer';
  return `${draw.label} needs ${enumNameOf(state) ?? state}, but ${why}. Call ${setterText(state)} first`;
}

function checksOf(rows: readonly Row[]): DrawChecks {
  return Object.fromEntries(
    rows.map(([state, id, ...conditions]) => [
      id,
      (draw: Draw) =>
        draw.isUnset(state) && conditions.every((holds) => holds(draw)) && unsetText(draw, state),
    ]),
  );
}

export const unsetChecks = checksOf(OF_EVERY_DRAW);
export const unsetVertexChecks = checksOf(OF_VERTEX_DRAWS);
