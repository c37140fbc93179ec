import {
  VK_PRIMITIVE_TOPOLOGY_PATCH_LIST,
  VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
  VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
  VkPrimitiveTopology,
  VkShaderStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import { at, type Check } from '../render-passes/subjects.js';
import { distinct } from './distinct.js';
import { pipelineRules, type Pipeline } from './pipeline.js';

// Which stages a graphics pipeline may have together.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

const CONTROL = VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT;
const EVALUATION = VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT;

const stageText = (stage: number) => nameOf(VkShaderStageFlagBits, stage);

export function hasStage({ info, hasShaders }: Pipeline, wanted: VkShaderStageFlagBits): boolean {
  return hasShaders && info.pStages.some(({ stage }) => stage === wanted);
}

function needs(stage: VkShaderStageFlagBits, partner: VkShaderStageFlagBits): Check<Pipeline> {
  return (pipeline) =>
    hasStage(pipeline, stage) &&
    !hasStage(pipeline, partner) &&
    `pStages has ${stageText(stage)}, so it needs ${stageText(partner)} too`;
}

/** Where it is dynamic, some devices ignore it. */
function topologyOf({ info, hasShaders, hasVertexInput, isDynamic }: Pipeline) {
  const isFixed = hasShaders && hasVertexInput && !isDynamic('PRIMITIVE_TOPOLOGY_EXT');
  return isFixed ? info.pInputAssemblyState?.topology : undefined;
}

export default pipelineRules({
  'pStages-00729': needs(CONTROL, EVALUATION),
  'pStages-00730': needs(EVALUATION, CONTROL),

  'stage-06897': ({ info: { pStages }, hasShaders, hasFragmentShader }) =>
    (hasShaders || hasFragmentShader) && distinct('pStages', pStages, 'stage', stageText),

  'pStages-08888'(pipeline) {
    const topology = topologyOf(pipeline) ?? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    return (
      topology !== VK_PRIMITIVE_TOPOLOGY_PATCH_LIST &&
      hasStage(pipeline, CONTROL) &&
      at(
        'pInputAssemblyState.topology',
        `is ${nameOf(VkPrimitiveTopology, topology)}, but tessellation shaders need VK_PRIMITIVE_TOPOLOGY_PATCH_LIST`,
      )
    );
  },

  'topology-08889': (pipeline) =>
    topologyOf(pipeline) === VK_PRIMITIVE_TOPOLOGY_PATCH_LIST &&
    !hasStage(pipeline, CONTROL) &&
    !hasStage(pipeline, EVALUATION) &&
    at(
      'pInputAssemblyState.topology',
      'is VK_PRIMITIVE_TOPOLOGY_PATCH_LIST, so pStages needs tessellation shaders',
    ),
});
