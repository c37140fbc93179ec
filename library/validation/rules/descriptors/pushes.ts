import type { Requires } from '../../../common/names.js';
import { combine } from '../../rule.js';
import { propertiesOf, rulesOn } from '../entities.js';
import { sum } from '../spans.js';
import { FOR_PUSHING, layoutAt } from './bindings.js';
import { IMAGES } from './types.js';
import { missingImageInfo } from './writes.js';

export const requires: Requires = [
  'vkCmdPushDescriptorSet',
  'VkPhysicalDevicePushDescriptorProperties',
];

export default combine(
  rulesOn(['VkDescriptorSetLayoutCreateInfo'], {
    'flags-00281'({ flags, pBindings }, { gpu }) {
      if (!(flags & FOR_PUSHING)) return false;
      const { maxPushDescriptors: limit = Infinity } = propertiesOf(
        gpu,
        'VkPhysicalDevicePushDescriptorProperties',
      );
      const count = sum(pBindings.map(({ descriptorCount }) => descriptorCount));
      return (
        count > limit && {
          path: 'pBindings',
          message: `pBindings has ${count} descriptors to push, but maxPushDescriptors is ${limit}`,
        }
      );
    },
  }),

  rulesOn(['vkCmdPushDescriptorSet', 'VkPushDescriptorSetInfo'], {
    'set-00365'({ layout, set }, world) {
      const flags = layoutAt(world, layout, set)?.flags;
      return (
        flags !== undefined &&
        !(flags & FOR_PUSHING) &&
        `set is ${set}, whose layout must have been created with VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT`
      );
    },

    'pDescriptorWrites-06494': ({ pDescriptorWrites }) =>
      missingImageInfo(pDescriptorWrites, IMAGES),
  }),
);
