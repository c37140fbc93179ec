import {
  VK_PIPELINE_BIND_POINT_COMPUTE,
  VK_PIPELINE_BIND_POINT_GRAPHICS,
  VK_SHADER_STAGE_ALL_GRAPHICS,
  VK_SHADER_STAGE_COMPUTE_BIT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional, type ChainHead } from '../../../common/optional.js';
import type { BindPoint } from '../../../state/bind-point.js';
import { ResourceLayout, type LayoutInfo } from '../../../state/pipeline-layouts.js';
import type { Recording } from '../../../state/recording.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

// Which pipeline or shader objects are bound, and what those were made with.
export const requires: Requires = ['vkCmdBindPipeline', 'VK_SHADER_STAGE_ALL_GRAPHICS'];

const RAY_TRACING = optional('VK_PIPELINE_BIND_POINT_RAY_TRACING_NV');
const GRAPHICS_STAGES =
  VK_SHADER_STAGE_ALL_GRAPHICS |
  (optional('VK_SHADER_STAGE_TASK_BIT_NV') ?? 0) |
  (optional('VK_SHADER_STAGE_MESH_BIT_NV') ?? 0);

export function bindPointOf(recording: Recording | undefined, kind: number): BindPoint | undefined {
  if (kind === VK_PIPELINE_BIND_POINT_GRAPHICS) return recording?.graphics;
  if (kind === VK_PIPELINE_BIND_POINT_COMPUTE) return recording?.compute;
  return kind === RAY_TRACING ? recording?.rayTracing : undefined;
}

/** Those that any of the stages belong to. */
export function bindPointsFor(recording: Recording | undefined, stages: number): BindPoint[] {
  if (!recording) return [];
  const others = stages & ~(GRAPHICS_STAGES | VK_SHADER_STAGE_COMPUTE_BIT);
  return [
    ...(stages & GRAPHICS_STAGES ? [recording.graphics] : []),
    ...(stages & VK_SHADER_STAGE_COMPUTE_BIT ? [recording.compute] : []),
    ...(others ? [recording.rayTracing] : []),
  ];
}

interface PipelineInfo extends ChainHead {
  readonly layout: bigint;
  readonly pLibraryInfo?: { readonly pLibraries: readonly bigint[] } | null;
}

function recordPipelines(
  { pCreateInfos }: { pCreateInfos: readonly PipelineInfo[] },
  { objects, outputs }: ReturnedCall<{ pPipelines: bigint[] }>,
): void {
  for (const [index, info] of pCreateInfos.entries()) {
    const pipeline = objects.get('VkPipeline', outputs.pPipelines?.[index] ?? 0n);
    if (!pipeline) continue;
    const libraries: readonly bigint[] | undefined =
      info.pLibraryInfo?.pLibraries ??
      chainedMember(info, 'VkPipelineLibraryCreateInfoKHR', 'pLibraries');
    pipeline.libraries = libraries?.map((handle) => objects.only('VkPipeline', handle)) ?? [];
    pipeline.resources = objects.only('VkPipelineLayout', info.layout)?.resources;
  }
}

function recordShaders(
  { pCreateInfos }: { pCreateInfos: readonly LayoutInfo[] },
  { objects, outputs }: ReturnedCall<{ pShaders: bigint[] }>,
): void {
  for (const [index, info] of pCreateInfos.entries()) {
    const shader = objects.get('VkShaderEXT', outputs.pShaders?.[index] ?? 0n);
    if (shader) shader.resources = new ResourceLayout(shader, info, info.pSetLayouts.includes(0n));
  }
}

interface ShaderBind {
  readonly pStages: readonly number[];
  readonly pShaders: readonly bigint[];
}

export default combine(
  observe(
    [
      'vkCreateGraphicsPipelines',
      'vkCreateComputePipelines',
      'vkCreateRayTracingPipelinesKHR',
      'vkCreateRayTracingPipelinesNV',
    ],
    recordPipelines,
  ),

  observe(['vkCreateShadersEXT'], recordShaders),

  observe(['vkCmdBindPipeline'], ({ pipelineBindPoint, pipeline }, { recording, objects }) =>
    bindPointOf(recording, pipelineBindPoint)?.bindPipeline(objects.only('VkPipeline', pipeline)),
  ),

  observe(['vkCmdBindShadersEXT'], ({ pStages, pShaders }: ShaderBind, { recording, objects }) => {
    for (const [index, stage] of pStages.entries()) {
      const handle = pShaders[index] ?? 0n;
      const shader = objects.only('VkShaderEXT', handle);
      for (const bindPoint of bindPointsFor(recording, stage)) {
        bindPoint.bindShader(stage, shader);
        if (handle && !shader) bindPoint.isOpaque = true;
      }
    }
  }),

  // These bind what the layer cannot see.
  observe(
    [
      'vkCmdBindPipelineShaderGroupNV',
      'vkCmdExecuteGeneratedCommandsNV',
      'vkCmdExecuteGeneratedCommandsEXT',
    ],
    (_, { recording }) => {
      for (const bindPoint of bindPointsFor(recording, ~0)) bindPoint.isOpaque = true;
    },
  ),
);
