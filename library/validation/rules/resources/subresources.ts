import { VK_IMAGE_TILING_LINEAR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { rulesOn } from '../entities.js';
import { imageOf, notOnePlane } from './images.js';

export const requires: Requires = ['vkGetImageSubresourceLayout'];

export default rulesOn(['vkGetImageSubresourceLayout'], {
  'tiling-08717'({ image: handle, pSubresource }, world) {
    const image = imageOf(world, handle);
    const problem =
      image?.tiling === VK_IMAGE_TILING_LINEAR &&
      notOnePlane(image.texels, pSubresource.aspectMask);
    return problem && { path: 'pSubresource', message: `pSubresource ${problem}` };
  },
});
