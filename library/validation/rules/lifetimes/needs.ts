import type { HandleType, OrAbsent } from '../../../common/names.js';
import type { ReturnedCall } from '../../call.js';
import { combine, observe } from '../../rule.js';

// The objects that are no use without one that they were created from.

function needing(type: string, needed: OrAbsent<HandleType>) {
  return (_: unknown, { objects, outputs }: ReturnedCall) => {
    const [handle] = Object.values(outputs);
    const object = typeof handle === 'bigint' ? objects.findAll(type, handle).at(-1) : undefined;
    for (const other of object?.references ?? []) if (other.type === needed) object?.need(other);
  };
}

export default combine(
  observe(['vkCreateImageView'], needing('VkImageView', 'VkImage')),
  observe(['vkCreateBufferView'], needing('VkBufferView', 'VkBuffer')),
  observe(['vkCreateFramebuffer'], needing('VkFramebuffer', 'VkImageView')),
  observe(['vkCreateAccelerationStructureKHR'], needing('VkAccelerationStructureKHR', 'VkBuffer')),
);
