import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { isOneOf } from './types.js';

export const requires: Requires = [
  'VkDescriptorPoolInlineUniformBlockCreateInfo',
  'vkCreateDescriptorPool',
];

export default rulesOn(['VkDescriptorPoolCreateInfo'], {
  'pPoolSizes-09424': (info) =>
    !chainedMember(
      info,
      'VkDescriptorPoolInlineUniformBlockCreateInfo',
      'maxInlineUniformBlockBindings',
    ) &&
    eachOf(
      'pPoolSizes',
      info.pPoolSizes,
      ({ type }, name) =>
        isOneOf(type, ['INLINE_UNIFORM_BLOCK']) &&
        `${name} is for inline uniform blocks, so pNext must have a VkDescriptorPoolInlineUniformBlockCreateInfo with maxInlineUniformBlockBindings above 0`,
    ),
});
