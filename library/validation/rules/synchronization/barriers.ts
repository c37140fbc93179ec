import { VK_IMAGE_TYPE_3D, VK_REMAINING_ARRAY_LAYERS } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { rulesOn } from '../entities.js';

export const requires: Requires = [
  'VkImageMemoryBarrier',
  'vkCreateImage',
  'VK_REMAINING_ARRAY_LAYERS',
];

export default rulesOn(['VkImageMemoryBarrier', 'VkImageMemoryBarrier2'], {
  'subresourceRange-01725'({ image, subresourceRange: { baseArrayLayer, layerCount } }, world) {
    const info = world.object('VkImage', image)?.description;
    // The layers of a 3D image may stand for its slices.
    if (!info || info.imageType === VK_IMAGE_TYPE_3D || layerCount === VK_REMAINING_ARRAY_LAYERS)
      return false;
    const end = baseArrayLayer + layerCount;
    return (
      end > info.arrayLayers &&
      `subresourceRange reaches layer ${end - 1}, but the image was created with an arrayLayers of ${info.arrayLayers}`
    );
  },
});
