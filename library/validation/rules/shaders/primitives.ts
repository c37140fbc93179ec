import {
  VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
  VK_SHADER_STAGE_FRAGMENT_BIT,
  VK_SHADER_STAGE_GEOMETRY_BIT as GEOMETRY,
  VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT as CONTROL,
  VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT as EVALUATION,
  VK_SHADER_STAGE_VERTEX_BIT as VERTEX,
  VkPrimitiveTopology,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import { Mode } from '../../../spirv/numbers.js';
import type { Shader } from '../../../spirv/shader.js';
import subsets from '../../compiled/answers/pipelines.js';
import type { World } from '../../compiled/world.js';
import { pipelineRules, type Pipeline } from '../pipelines/pipeline.js';
import { at, lacksFeature, type Check } from '../render-passes/subjects.js';
import { graphicsStages } from './own-stages.js';

// The primitives that the stages of a graphics pipeline take and make.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

const SUBDIVISIONS = ['Triangles', 'Quads', 'Isolines'] as const;

/** With the word that the name of a topology must have. */
const GEOMETRY_INPUTS = [
  [Mode.InputPoints, 'POINT'],
  [Mode.InputLines, 'LINE'],
  [Mode.InputLinesAdjacency, 'LINE'],
  [Mode.Triangles, 'TRIANGLE'],
  [Mode.InputTrianglesAdjacency, 'TRIANGLE'],
] as const;

function has({ info }: Pipeline, wanted: number): boolean {
  return info.pStages.some(({ stage }) => stage === wanted);
}

function shaderAt(pipeline: Pipeline, world: World, wanted: number): Shader | undefined {
  if (!has(pipeline, wanted)) return undefined;
  return graphicsStages(pipeline.info, world).find(({ info }) => info.stage === wanted)?.shader;
}

function fixedTopology({ info, hasVertexInput, isDynamic }: Pipeline) {
  const isFixed = hasVertexInput && !isDynamic('PRIMITIVE_TOPOLOGY_EXT');
  return isFixed ? info.pInputAssemblyState?.topology : undefined;
}

function isFragmentLibrary({ info }: Pipeline): boolean {
  const flags = chainedMember(info, 'VkGraphicsPipelineLibraryCreateInfoEXT', 'flags') ?? 0;
  return (flags & (optional('VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT') ?? 0)) !== 0;
}

/** Rules on an execution mode that either tessellation shader may give, and both must agree on. */
function tessellationMode(what: string, valueIn: (shader: Shader) => string | number | undefined) {
  const withValues =
    (check: (control: unknown, evaluation: unknown) => string | false): Check<Pipeline> =>
    (pipeline, world) => {
      const control = shaderAt(pipeline, world, CONTROL);
      const evaluation = control && shaderAt(pipeline, world, EVALUATION);
      return evaluation && check(valueIn(control), valueIn(evaluation));
    };
  return {
    isGiven: withValues(
      (control, evaluation) =>
        (control ?? evaluation) === undefined &&
        `pStages has tessellation shaders, so one of them must declare the ${what}`,
    ),
    agrees: withValues(
      (control, evaluation) =>
        (control ?? evaluation) !== (evaluation ?? control) &&
        `pStages has tessellation shaders that declare the ${what} as ${String(control)} and as ${String(evaluation)}, but they must agree`,
    ),
  };
}

const subdivision = tessellationMode('type of subdivision', ({ modes }) =>
  SUBDIVISIONS.find((name) => modes.has(Mode[name])),
);
const patchSize = tessellationMode(
  'output patch size',
  ({ modes }) => modes.get(Mode.OutputVertices)?.[0],
);

export default pipelineRules({
  'pStages-00732': subdivision.isGiven,
  'pStages-00733': subdivision.agrees,
  'pStages-00734': patchSize.isGiven,
  'pStages-00735': patchSize.agrees,

  'pStages-00738'(pipeline, world) {
    const [shader, topology] = [shaderAt(pipeline, world, GEOMETRY), fixedTopology(pipeline)];
    if (!shader || topology === undefined || has(pipeline, EVALUATION)) return false;
    const [, word] = GEOMETRY_INPUTS.find(([mode]) => shader.modes.has(mode)) ?? [];
    const name = nameOf(VkPrimitiveTopology, topology);
    return (
      word !== undefined &&
      !name.includes(`_${word}_`) &&
      at(
        'pInputAssemblyState.topology',
        `is ${name}, but the geometry shader takes ${word.toLowerCase()}s`,
      )
    );
  },

  'topology-08773': (pipeline, world) =>
    fixedTopology(pipeline) === VK_PRIMITIVE_TOPOLOGY_POINT_LIST &&
    pipeline.info.pRasterizationState?.rasterizerDiscardEnable === false &&
    !has(pipeline, EVALUATION) &&
    !has(pipeline, GEOMETRY) &&
    lacksFeature(world, 'maintenance5') &&
    shaderAt(pipeline, world, VERTEX)?.mayWritePointSize === false &&
    at(
      'pInputAssemblyState.topology',
      'is VK_PRIMITIVE_TOPOLOGY_POINT_LIST, so the vertex shader must write PointSize, unless the maintenance5 feature is enabled',
    ),

  'pStages-06894': (pipeline, world) =>
    pipeline.hasShaders &&
    has(pipeline, VK_SHADER_STAGE_FRAGMENT_BIT) &&
    subsets.fragmentShaderState(world, pipeline.info) === false &&
    !isFragmentLibrary(pipeline) &&
    `pStages has a fragment shader, which a pipeline cannot have ${pipeline.rasterizes ? 'if it leaves out the fragment shader state' : 'while rasterizerDiscardEnable is true'}`,
});
