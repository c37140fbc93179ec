import { hasBit, is, type Condition, type Conditions } from './condition.js';

const isConcurrent: Condition = ({ struct: { members } }) =>
  is(members.sharingMode ?? members.imageSharingMode, 'VK_SHARING_MODE_CONCURRENT');

export const resourceConditions: Conditions = {
  'VkDeviceCreateInfo.ppEnabledLayerNames': () => false,
  'VkBufferCreateInfo.pQueueFamilyIndices': isConcurrent,
  'VkImageCreateInfo.pQueueFamilyIndices': isConcurrent,
  'VkPhysicalDeviceImageDrmFormatModifierInfoEXT.pQueueFamilyIndices': isConcurrent,
  'VkSwapchainCreateInfoKHR.pQueueFamilyIndices': isConcurrent,
  'VkTensorCreateInfoARM.pQueueFamilyIndices': isConcurrent,
  'VkImageCompressionControlEXT.pFixedRateFlags': ({ struct }) =>
    hasBit(struct.members.flags, 'VK_IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT'),
  'VkFramebufferCreateInfo.pAttachments': ({ struct: { members } }) =>
    !hasBit(members.flags, 'VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT') &&
    !hasBit(members.flags, 'VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT_KHR'),
};
