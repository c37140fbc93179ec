import { VK_IMAGE_ASPECT_COLOR_BIT, VK_SAMPLE_COUNT_1_BIT } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { combine } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { aspectNames } from '../resources/images.js';
import { ofImages, unequalLayerCounts } from './regions.js';

export const requires: Requires = ['vkCmdResolveImage'];

export default combine(
  rulesOn(['vkCmdResolveImage', 'VkResolveImageInfo2'], {
    'srcImage-00257': ofImages(
      ({ src }) =>
        src.samples === VK_SAMPLE_COUNT_1_BIT &&
        'srcImage has 1 sample, but only a multisampled image can be resolved',
    ),

    'srcImage-01386': ofImages(
      ({ src, dst }) =>
        src.format !== dst.format &&
        `srcImage is ${src.texels.name} and dstImage is ${dst.texels.name}, but a resolve needs the same format in both`,
    ),
  }),

  rulesOn(['VkImageResolve', 'VkImageResolve2'], { 'layerCount-08803': unequalLayerCounts }),

  rulesOn(['VkImageResolve'], {
    'aspectMask-10981': (region) =>
      (['srcSubresource', 'dstSubresource'] as const)
        .filter((path) => region[path].aspectMask & ~VK_IMAGE_ASPECT_COLOR_BIT)
        .map((path) => ({
          path,
          message: `${path} has the aspectMask ${aspectNames(region[path].aspectMask)}, but vkCmdResolveImage takes only VK_IMAGE_ASPECT_COLOR_BIT`,
        })),
  }),
);
