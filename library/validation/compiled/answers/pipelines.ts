import {
  VK_SHADER_STAGE_VERTEX_BIT,
  type VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { OrAbsent, Requires, ValueName } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import type { Answers } from '../answer.js';

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

type Info = VkGraphicsPipelineCreateInfo;

function constant(name: OrAbsent<ValueName>): bigint {
  return BigInt((optional(name) as number | bigint | undefined) ?? 0);
}

/** Whether the create info itself holds a subset of the state, and leaves it to no library. */
function includes(info: Info, subset: OrAbsent<ValueName>): boolean {
  const subsets = chainedMember(info, 'VkGraphicsPipelineLibraryCreateInfoEXT', 'flags');
  if (subsets !== undefined) return (BigInt(subsets) & constant(subset)) !== 0n;
  const flags = chainedMember(info, 'VkPipelineCreateFlags2CreateInfoKHR', 'flags') ?? info.flags;
  const isLibrary = (BigInt(flags) & constant('VK_PIPELINE_CREATE_LIBRARY_BIT_KHR')) !== 0n;
  return !isLibrary && !chainedMember(info, 'VkPipelineLibraryCreateInfoKHR', 'libraryCount');
}

function hasShaders(info: Info): boolean {
  return includes(info, 'VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT');
}

/** The pre-rasterization state decides whether the others are needed, and a library may hold that. */
function dependent(subset: OrAbsent<ValueName>, isNeeded: (info: Info) => boolean | undefined) {
  return (_: unknown, info: Info): boolean | undefined => {
    if (!includes(info, subset)) return false;
    if (hasShaders(info)) return isNeeded(info);
    return chainedMember(info, 'VkPipelineLibraryCreateInfoKHR', 'libraryCount') ? undefined : true;
  };
}

export function rasterizes({ pRasterizationState, pDynamicState }: Info): boolean | undefined {
  const state = optional('VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE_EXT');
  if (pDynamicState?.pDynamicStates.some((other) => other === state)) return true;
  return pRasterizationState ? !pRasterizationState.rasterizerDiscardEnable : undefined;
}

export default {
  preRasterizationState: (_, info: Info) => hasShaders(info),
  vertexInputState: dependent(
    'VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT',
    ({ pStages }) => pStages.some(({ stage }) => stage === VK_SHADER_STAGE_VERTEX_BIT),
  ),
  fragmentShaderState: dependent(
    'VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT',
    rasterizes,
  ),
  fragmentOutputState: dependent(
    'VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT',
    rasterizes,
  ),
} satisfies Answers;
