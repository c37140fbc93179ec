import type { Requires } from '../../../common/names.js';
import type { ShaderInterface } from '../../../spirv/interface.js';
import type { ReturnedCall } from '../../call.js';
import { World } from '../../compiled/world.js';
import { combine, observe } from '../../rule.js';
import { computeStages, graphicsStages, listedStages } from './own-stages.js';
import { readCode, type ReadStage } from './stage.js';

// Records what modules hold, and what pipelines need when they are used.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo', 'vkCreateShaderModule'];

export function interfaceOf({ info, shader }: ReadStage): ShaderInterface {
  return {
    stage: info.stage,
    descriptors: shader.descriptors,
    usesPushConstants: shader.pushConstants !== undefined,
    // One attribute fills both locations of a long 64-bit vector.
    inputs: shader.inputs.slots.filter(({ isSecondHalf }) => !isSecondHalf),
    outputs: shader.outputs.slots,
  };
}

function recordPipelines<Info>(
  infos: readonly Info[],
  call: ReturnedCall<{ pPipelines: readonly bigint[] }>,
  stagesOf: (info: Info, world: World) => ReadStage[],
): void {
  const world = new World(call.gpu, call);
  infos.forEach((info, index) => {
    const pipeline = call.objects.get('VkPipeline', call.outputs.pPipelines?.[index] ?? 0n);
    if (pipeline) pipeline.shaders = stagesOf(info, world).map(interfaceOf);
  });
}

export default combine(
  observe(['vkCreateShaderModule'], ({ pCreateInfo }, { objects, outputs }) => {
    const module = objects.get('VkShaderModule', outputs.pShaderModule ?? 0n);
    const reading = module && readCode(pCreateInfo);
    if (module && reading?.kind === 'module') module.spirv = reading;
  }),

  // The pipelines that were made from it keep its state alive.
  observe(['vkDestroyShaderModule'], ({ shaderModule }, { objects }) => {
    const module = objects.get('VkShaderModule', shaderModule);
    if (module) module.spirv = undefined;
  }),

  observe(['vkCreateGraphicsPipelines'], ({ pCreateInfos }, call) =>
    recordPipelines(pCreateInfos, call, graphicsStages),
  ),
  observe(['vkCreateComputePipelines'], ({ pCreateInfos }, call) =>
    recordPipelines(pCreateInfos, call, computeStages),
  ),
  observe(['vkCreateRayTracingPipelinesKHR'], ({ pCreateInfos }, call) =>
    recordPipelines(pCreateInfos, call, listedStages),
  ),
  observe(['vkCreateRayTracingPipelinesNV'], ({ pCreateInfos }, call) =>
    recordPipelines(pCreateInfos, call, listedStages),
  ),
);
