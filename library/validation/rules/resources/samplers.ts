import {
  VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
  type VkSamplerCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { rulesOn } from '../entities.js';

export const requires: Requires = ['vkCreateSampler'];

const CONVERTS = 'as the sampler has a Y′CbCr conversion';

function converts(info: VkSamplerCreateInfo): boolean {
  return Boolean(chainedMember(info, 'VkSamplerYcbcrConversionInfo', 'conversion'));
}

/** The weighted average is 0. */
function takesMinOrMax(info: VkSamplerCreateInfo): boolean {
  return Boolean(chainedMember(info, 'VkSamplerReductionModeCreateInfo', 'reductionMode'));
}

export default rulesOn(['VkSamplerCreateInfo'], {
  'addressModeU-01646': (info) =>
    converts(info) && [
      ...(['addressModeU', 'addressModeV', 'addressModeW'] as const)
        .filter((path) => info[path] !== VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
        .map((path) => ({
          path,
          message: `${path} must be VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, ${CONVERTS}`,
        })),
      ...(['anisotropyEnable', 'unnormalizedCoordinates'] as const)
        .filter((path) => info[path])
        .map((path) => ({ path, message: `${path} must be false, ${CONVERTS}` })),
    ],

  'None-01647': (info) =>
    converts(info) &&
    takesMinOrMax(info) &&
    `reductionMode must be VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE, ${CONVERTS}`,

  'pNext-06726': (info, world) =>
    takesMinOrMax(info) &&
    world.hasFeature('samplerFilterMinmax') === false &&
    world.hasExtension('VK_EXT_sampler_filter_minmax', false) === false &&
    'pNext has a reductionMode other than the weighted average, which needs the samplerFilterMinmax feature, but that is not enabled',
});
