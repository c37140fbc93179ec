import { optional } from '../../../common/optional.js';
import { combine } from '../../rule.js';
import { rulesOn } from '../entities.js';

// Freeing its memory leaves a resource with none, and yet it can never be bound again.

const DISJOINT: number = optional('VK_IMAGE_CREATE_DISJOINT_BIT') ?? 0;
const PROBLEM = 'has been bound to memory already, which can be done only once';

export default combine(
  rulesOn(['vkBindBufferMemory', 'VkBindBufferMemoryInfo'], {
    'buffer-07459': ({ buffer }, world) =>
      world.object('VkBuffer', buffer)?.isBound && `buffer ${PROBLEM}`,
  }),
  rulesOn(['vkBindImageMemory', 'VkBindImageMemoryInfo'], {
    'image-07460'({ image }, world) {
      const state = world.object('VkImage', image);
      const info = state?.createInfo as { flags: number } | undefined;
      // Each plane of a disjoint one is bound by itself.
      return state?.isBound && !((info?.flags ?? 0) & DISJOINT) && `image ${PROBLEM}`;
    },
  }),
);
