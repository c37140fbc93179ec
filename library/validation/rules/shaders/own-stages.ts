import {
  VK_SHADER_STAGE_FRAGMENT_BIT,
  type VkGraphicsPipelineCreateInfo,
  type VkPipelineShaderStageCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import subsets from '../../compiled/answers/pipelines.js';
import type { World } from '../../compiled/world.js';
import { isRead, pipelineStage, type ReadStage } from './stage.js';

// The shaders that a pipeline's create info brings itself, less those that cannot be read.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

export interface OwnStage extends ReadStage {
  /** Such as `pStages[1]`. */
  readonly path: string;
}

type StageInfo = VkPipelineShaderStageCreateInfo;

function readable(world: World, pipeline: ChainHead, info: StageInfo, path: string): OwnStage[] {
  // Binaries take the place of the code.
  if (chainedMember(pipeline, 'VkPipelineBinaryInfoKHR', 'binaryCount')) return [];
  const stage = pipelineStage(info, world);
  return isRead(stage) ? [{ ...stage, path }] : [];
}

export function computeStages(info: ChainHead & { readonly stage: StageInfo }, world: World) {
  return readable(world, info, info.stage, 'stage');
}

export function listedStages(
  info: ChainHead & { readonly pStages: readonly StageInfo[] },
  world: World,
) {
  return info.pStages.flatMap((stage, index) => readable(world, info, stage, `pStages[${index}]`));
}

export function graphicsStages(info: VkGraphicsPipelineCreateInfo, world: World) {
  return listedStages(info, world).filter(({ info: { stage } }) =>
    stage === VK_SHADER_STAGE_FRAGMENT_BIT
      ? subsets.fragmentShaderState(world, info) !== false
      : subsets.preRasterizationState(world, info),
  );
}
