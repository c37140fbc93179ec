import {
  VK_FILTER_LINEAR,
  VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT,
  VK_IMAGE_TILING_LINEAR,
  VK_IMAGE_TILING_OPTIMAL,
  VK_SAMPLER_MIPMAP_MODE_LINEAR,
  VkFormat,
  type VkSamplerCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import { isOfType, type ObjectState } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import { formatFeatures } from '../../compiled/answers/device.js';
import { eachView } from './consumed-views.js';

// How a combined image sampler is sure to be sampled, against the features of its format.
export const requires: Requires = [
  'vkCreateImage',
  'vkCreateSampler',
  'VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT',
];

const FILTER_LINEAR = BigInt(VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT);
/** As a number, since older releases lack the name. */
const DEPTH_COMPARISON = 1n << 33n;

const features = new WeakMap<ObjectState, bigint | undefined>();

/** Those of a DRM modifier or an external format are not known. */
function featuresOf(view: ObjectState<'VkImageView'>, { gpu }: LayerCall): bigint | undefined {
  const [format, tiling] = [
    view.createInfo?.format,
    view.referenced('VkImage')?.description?.tiling,
  ];
  if (!format) return undefined;
  if (tiling === VK_IMAGE_TILING_LINEAR) return formatFeatures(gpu, format, 'linear');
  return tiling === VK_IMAGE_TILING_OPTIMAL ? formatFeatures(gpu, format, 'optimal') : undefined;
}

/** The name of its format, if that is known to lack the feature. */
function formatLacking(feature: bigint, view: ObjectState<'VkImageView'>, call: LayerCall) {
  if (!features.has(view)) features.set(view, featuresOf(view, call));
  const known = features.get(view);
  return (
    known !== undefined && !(known & feature) && nameOf(VkFormat, view.createInfo?.format ?? 0)
  );
}

function filtering(isLinear: (info: VkSamplerCreateInfo) => boolean, what: string) {
  return eachView((view, _, { used, contents }, call) => {
    const sampler = used.isSampled ? contents?.descriptors[0]?.sampler : undefined;
    const info = sampler && isOfType(sampler, 'VkSampler') ? sampler.createInfo : undefined;
    if (!sampler || !info || !isLinear(info) || info.compareEnable) return false;
    if (chainedMember(info, 'VkSamplerReductionModeCreateInfoEXT', 'reductionMode')) return false;
    const format = formatLacking(FILTER_LINEAR, view, call);
    return (
      format &&
      `is sampled with the ${what} of ${call.label(sampler)}, but ${format} lacks VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT on this device`
    );
  });
}

export const samplingMismatches = {
  'magFilter-04553': filtering(
    ({ magFilter, minFilter }) => magFilter === VK_FILTER_LINEAR || minFilter === VK_FILTER_LINEAR,
    'VK_FILTER_LINEAR',
  ),
  'mipmapMode-04770': filtering(
    ({ mipmapMode }) => mipmapMode === VK_SAMPLER_MIPMAP_MODE_LINEAR,
    'VK_SAMPLER_MIPMAP_MODE_LINEAR',
  ),
  'None-06479': eachView((view, _, { used }, call) => {
    const format = used.isCompared && formatLacking(DEPTH_COMPARISON, view, call);
    return (
      format &&
      `is sampled with depth comparison, but ${format} lacks VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT on this device`
    );
  }),
};
