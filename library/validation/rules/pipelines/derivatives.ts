import {
  VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT,
  VK_PIPELINE_CREATE_DERIVATIVE_BIT,
  VkComputePipelineCreateInfo,
  VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, type ChainHead } from '../../../common/optional.js';
import type { LayerCall } from '../../call.js';
import { World } from '../../compiled/world.js';
import { combine, commandRules, eachOf, structRules } from '../../rule.js';
import { at } from '../render-passes/subjects.js';

export const requires: Requires = [
  'vkCreateGraphicsPipelines',
  'vkCreateComputePipelines',
  'VK_PIPELINE_CREATE_DERIVATIVE_BIT',
];

type Info = VkGraphicsPipelineCreateInfo | VkComputePipelineCreateInfo;
type Args = { readonly pCreateInfos: readonly Info[] };

function hasFlag(info: ChainHead & { flags: number | bigint }, flag: number): boolean {
  const flags = chainedMember(info, 'VkPipelineCreateFlags2CreateInfoKHR', 'flags') ?? info.flags;
  return (BigInt(flags) & BigInt(flag)) !== 0n;
}

const derives = (info: Info) => hasFlag(info, VK_PIPELINE_CREATE_DERIVATIVE_BIT);

function hasBase(info: Info) {
  return (
    derives(info) &&
    info.basePipelineIndex === -1 &&
    !info.basePipelineHandle &&
    at(
      'basePipelineHandle',
      'is null and basePipelineIndex is -1, but a derivative needs one of them to name its base',
    )
  );
}

function baseComesFirst({ pCreateInfos }: Args) {
  return eachOf(
    'pCreateInfos',
    pCreateInfos,
    (info, name, index) =>
      derives(info) &&
      info.basePipelineIndex >= index &&
      `${name} is a derivative whose basePipelineIndex is ${info.basePipelineIndex}, but that must be the index of an earlier element, or -1 to use basePipelineHandle`,
  );
}

function baseAllows({ pCreateInfos }: Args, call: LayerCall) {
  const world = new World(call.gpu, call);
  return eachOf('pCreateInfos', pCreateInfos, (info, name, index) => {
    if (!derives(info) || info.basePipelineIndex >= index) return false;
    const base =
      pCreateInfos[info.basePipelineIndex] ??
      world.object('VkPipeline', info.basePipelineHandle)?.createInfo;
    return (
      base &&
      !hasFlag(base, VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT) &&
      `${name} is a derivative, so its base needs VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT in its flags`
    );
  });
}

export default combine(
  structRules(VkGraphicsPipelineCreateInfo, { 'flags-07984': hasBase }),
  structRules(VkComputePipelineCreateInfo, { 'flags-07984': hasBase }),
  commandRules('vkCreateGraphicsPipelines', {
    'flags-00720': baseComesFirst,
    'flags-00721': baseAllows,
  }),
  commandRules('vkCreateComputePipelines', {
    'flags-00695': baseComesFirst,
    'flags-00696': baseAllows,
  }),
);
