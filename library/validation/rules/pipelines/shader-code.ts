import {
  VkPipelineShaderStageCreateInfo,
  VkSpecializationInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { IS_VULKAN_SC } from '../../../common/vulkan-sc.js';
import type { LayerCall } from '../../call.js';
import { combine, structRules, type StructCheck } from '../../rule.js';
import { at } from '../render-passes/subjects.js';
import { distinct } from './distinct.js';

// Where a stage gets its code and its constants from.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

function mayChainCode(call: LayerCall): boolean | undefined {
  const features = call.ancestor('VkDevice')?.features;
  return features?.has('maintenance5') || features?.has('graphicsPipelineLibrary');
}

function hasCode(
  isChainable: boolean,
  problem: string,
): StructCheck<VkPipelineShaderStageCreateInfo> {
  return (stage, { call }) => {
    // Vulkan SC compiles its pipelines beforehand, and has no modules.
    if (IS_VULKAN_SC || stage.module || !call || mayChainCode(call) !== isChainable) return false;
    const isElsewhere =
      call.ancestor('VkDevice')?.features.has('pipelineBinaries') ||
      chainedMember(
        stage,
        'VkPipelineShaderStageModuleIdentifierCreateInfoEXT',
        'identifierSize',
      ) ||
      (isChainable && chainedMember(stage, 'VkShaderModuleCreateInfo', 'sType'));
    return !isElsewhere && at('module', problem);
  };
}

export default combine(
  structRules(VkPipelineShaderStageCreateInfo, {
    'stage-08771': hasCode(
      false,
      'is null, but must be a VkShaderModule; chaining the code in its place needs the maintenance5 feature',
    ),
    'stage-06845': hasCode(
      true,
      'is null, but must be a VkShaderModule unless a VkShaderModuleCreateInfo is chained',
    ),
  }),
  structRules(VkSpecializationInfo, {
    'constantID-04911': ({ pMapEntries }) => distinct('pMapEntries', pMapEntries, 'constantID'),
  }),
);
