import {
  VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT,
  VkFormat,
  VkPipelineVertexInputStateCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import { formatFeatures } from '../../compiled/answers/device.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf, structRules } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { distinct } from './distinct.js';

export const requires: Requires = [
  'VkPipelineVertexInputStateCreateInfo',
  'VkFormatFeatureFlagBits',
];

function noVertexFormat({ format }: { format: VkFormat }, { gpu }: World): string | false {
  const features = format ? formatFeatures(gpu, format, 'buffer') : 0n;
  return (
    features !== undefined &&
    !(features & BigInt(VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT)) &&
    `format is ${nameOf(VkFormat, format)}, but must be one for which the physical device has VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT`
  );
}

export default combine(
  structRules(VkPipelineVertexInputStateCreateInfo, {
    'binding-00615'({ pVertexBindingDescriptions, pVertexAttributeDescriptions }) {
      const bindings = pVertexBindingDescriptions.map(({ binding }) => binding);
      return eachOf(
        'pVertexAttributeDescriptions',
        pVertexAttributeDescriptions,
        ({ binding }, name) =>
          !bindings.includes(binding) &&
          `${name} reads binding ${binding}, so pVertexBindingDescriptions needs an element for that binding`,
      );
    },
    'pVertexBindingDescriptions-00616': (state) =>
      distinct('pVertexBindingDescriptions', state.pVertexBindingDescriptions, 'binding'),
    'pVertexAttributeDescriptions-00617': (state) =>
      distinct('pVertexAttributeDescriptions', state.pVertexAttributeDescriptions, 'location'),
  }),
  rulesOn(['VkVertexInputAttributeDescription'], { 'format-00623': noVertexFormat }),
  rulesOn(['VkVertexInputAttributeDescription2EXT'], { 'format-04805': noVertexFormat }),
);
