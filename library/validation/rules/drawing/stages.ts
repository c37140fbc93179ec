import {
  VK_SHADER_STAGE_ALL_GRAPHICS,
  VK_SHADER_STAGE_COMPUTE_BIT,
  VK_SHADER_STAGE_FRAGMENT_BIT as FRAGMENT,
  VK_SHADER_STAGE_GEOMETRY_BIT as GEOMETRY,
  VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT as CONTROL,
  VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT as EVALUATION,
  VK_SHADER_STAGE_VERTEX_BIT as VERTEX,
  VkShaderStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { namesOf } from '../../../common/wording.js';
import type { BindPoint } from '../../../state/bind-point.js';
import type { ShaderObjectState } from '../../../state/pipelines.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, eachOf, stateRules } from '../../rule.js';
import type { Feature } from '../features.js';
import { startsUnbound, type Draw, type DrawChecks } from './draw.js';
import { DISPATCHES, TRACES } from './work.js';

// The pipeline or the shader objects that work needs, and the stages that those may have.
export const requires: Requires = ['VkShaderStageFlagBits', 'vkCmdBindPipeline'];

const TASK: number =
  optional('VK_SHADER_STAGE_TASK_BIT_EXT') ?? optional('VK_SHADER_STAGE_TASK_BIT_NV') ?? 0;
const MESH: number =
  optional('VK_SHADER_STAGE_MESH_BIT_EXT') ?? optional('VK_SHADER_STAGE_MESH_BIT_NV') ?? 0;
const VERTEX_STAGES = VK_SHADER_STAGE_ALL_GRAPHICS & ~FRAGMENT;

const stagesText = (stages: number) => namesOf(VkShaderStageFlagBits, stages);

function infoOf(shader?: ShaderObjectState): { flags: number; stage: number } | undefined {
  return shader?.createInfo;
}

function noPipeline({ pipeline, shaders }: BindPoint, call: LayerCall): string | false {
  return (
    !pipeline &&
    !shaders &&
    call.world.hasFeature('shaderObject') === false &&
    'no pipeline is bound for this command. Call vkCmdBindPipeline first'
  );
}

function usesObjects(draw: Draw): boolean {
  return !draw.pipeline && draw.has('shaderObject');
}

function mustBeNamed(stage: number, feature?: Feature) {
  return (draw: Draw) =>
    usesObjects(draw) &&
    !(draw.state.namedStages & stage) &&
    (!feature || draw.has(feature)) &&
    `no pipeline is bound, so vkCmdBindShadersEXT must bind a shader or null to ${stagesText(stage)}${feature ? `, as the ${feature} feature is enabled` : ''}`;
}

function pipelineWithout(stages: number, kind: string) {
  return (draw: Draw) =>
    draw.pipeline &&
    draw.hasStage(stages) &&
    `${draw.label} has ${stagesText(draw.stages & stages)}, so it cannot be used by a draw of ${kind}`;
}

function objectsWithout(stages: number, when: string) {
  return (draw: Draw) =>
    !draw.pipeline &&
    draw.hasStage(stages) &&
    `a shader is bound to ${stagesText(draw.stages & stages)}, where null must be bound ${when}`;
}

/** Nothing unless a mesh shader object is bound on a device that has task shaders. */
function expectsTask(draw: Draw): boolean | undefined {
  const info = infoOf(draw.bindPoint.shaders?.get(MESH));
  if (!info || !draw.has('taskShader')) return undefined;
  return !(info.flags & (optional('VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT') ?? 0));
}

const besideVertex = objectsWithout(TASK | MESH, 'while a vertex shader is');

export const stageChecks: DrawChecks = {
  'None-08606': ({ bindPoint }, call) => noPipeline(bindPoint, call),
  'None-08684': mustBeNamed(VERTEX),
  'None-08685': mustBeNamed(CONTROL, 'tessellationShader'),
  'None-08686': mustBeNamed(EVALUATION, 'tessellationShader'),
  'None-08687': mustBeNamed(GEOMETRY, 'geometryShader'),
  'None-08688': mustBeNamed(FRAGMENT),
  'None-08689': mustBeNamed(TASK, 'taskShader'),
  'None-08690': mustBeNamed(MESH, 'meshShader'),
  'None-08693': (draw) =>
    usesObjects(draw) &&
    (draw.has('taskShader') || draw.has('meshShader')) &&
    draw.hasStage(VERTEX) === draw.hasStage(MESH) &&
    `either a vertex shader or a mesh shader must be bound, but ${draw.hasStage(MESH) ? 'both are' : 'neither is'}`,
  'None-08696': (draw) => draw.hasStage(VERTEX) && besideVertex(draw),
};

export const vertexStageChecks: DrawChecks = {
  'stage-06481': pipelineWithout(TASK | MESH, 'vertices'),
  'None-08885': objectsWithout(TASK | MESH, 'for a draw of vertices'),
};

export const meshStageChecks: DrawChecks = {
  'stage-06480': pipelineWithout(VERTEX_STAGES, 'mesh tasks'),
  'pStages-10680': objectsWithout(VERTEX_STAGES, 'for a draw of mesh tasks'),
  'None-08694': (draw) =>
    expectsTask(draw) === true &&
    !draw.hasStage(TASK) &&
    'the mesh shader was created without VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT, but no task shader is bound',
  'None-08695': (draw) =>
    expectsTask(draw) === false &&
    draw.hasStage(TASK) &&
    'the mesh shader was created with VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT, but a task shader is bound',
};

function withNoPipeline(kind: 'compute' | 'rayTracing') {
  return (_: unknown, call: LayerCall) => {
    const bindPoint = call.recording?.[kind];
    return bindPoint?.isOpaque === false && !bindPoint.pipeline && startsUnbound(call) && bindPoint;
  };
}

export default combine(
  stateRules(DISPATCHES, withNoPipeline('compute'), { 'None-08606': noPipeline }),
  stateRules(TRACES, withNoPipeline('rayTracing'), { 'None-08606': noPipeline }),

  stateRules(
    ['vkCmdDispatch', 'vkCmdDispatchBase', 'vkCmdDispatchIndirect'],
    withNoPipeline('compute'),
    {
      'None-10743': ({ shaders }, { world }) =>
        !shaders?.get(VK_SHADER_STAGE_COMPUTE_BIT) &&
        world.hasFeature('shaderObject') === true &&
        'neither a compute pipeline nor a compute shader is bound',
    },
  ),

  stateRules(['vkCmdBindShadersEXT'], (args: ArgsOf<'vkCmdBindShadersEXT'>) => args, {
    'pShaders-08469': ({ pStages, pShaders }, call) =>
      eachOf('pShaders', pShaders, (handle: bigint, name, index) => {
        const stage = infoOf(call.objects.only('VkShaderEXT', handle))?.stage;
        return (
          stage !== undefined &&
          stage !== pStages[index] &&
          `${name} was created for ${stagesText(stage)}, but pStages[${index}] is ${stagesText(pStages[index] ?? 0)}`
        );
      }),
  }),
);
