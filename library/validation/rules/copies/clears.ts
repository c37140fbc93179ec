import {
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_USAGE_TRANSFER_DST_BIT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { ArgsOf } from '../../call.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { imageOf } from '../resources/images.js';
import { hasStencilUsage, lacksUsage } from './regions.js';

export const requires: Requires = ['vkCmdClearDepthStencilImage'];

function writableStencil(
  member: 'usage' | 'stencilUsage',
): Check<ArgsOf<'vkCmdClearDepthStencilImage'>> {
  return ({ image: handle, pRanges }, world) => {
    const image = imageOf(world, handle);
    return (
      image &&
      hasStencilUsage(image) === (member === 'stencilUsage') &&
      lacksUsage(image, VK_IMAGE_ASPECT_STENCIL_BIT, VK_IMAGE_USAGE_TRANSFER_DST_BIT) &&
      eachOf(
        'pRanges',
        pRanges,
        ({ aspectMask }, name) =>
          (aspectMask & VK_IMAGE_ASPECT_STENCIL_BIT) !== 0 &&
          `${name} clears the stencil, so image must have been created with VK_IMAGE_USAGE_TRANSFER_DST_BIT in its ${member}`,
      )
    );
  };
}

export default combine(
  rulesOn(['vkCmdClearDepthStencilImage'], {
    'pRanges-02658': writableStencil('stencilUsage'),
    'pRanges-02659': writableStencil('usage'),
  }),

  // Anywhere else the struct is in a union, and may be a colour.
  rulesOn(
    ['vkCmdClearDepthStencilImage'],
    {
      'depth-00022': ({ pDepthStencil: { depth } }, world) =>
        (depth < 0 || depth > 1) &&
        world.hasExtension('VK_EXT_depth_range_unrestricted', false) === false && {
          path: 'pDepthStencil.depth',
          message: `depth is ${depth}, but must be from 0 to 1 unless VK_EXT_depth_range_unrestricted is enabled`,
        },
    },
    'VkClearDepthStencilValue',
  ),
);
