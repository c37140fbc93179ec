// What the specification says about descriptors in prose, and the registry cannot express.

export interface DescriptorData {
  /** The C type of one descriptor in an update. */
  readonly type: string;
  /** The member of `VkWriteDescriptorSet` that points to them, unless its chain does. */
  readonly member?: string;
}

const IMAGE = { type: 'VkDescriptorImageInfo', member: 'pImageInfo' };
const BUFFER = { type: 'VkDescriptorBufferInfo', member: 'pBufferInfo' };
const TEXEL_BUFFER = { type: 'VkBufferView', member: 'pTexelBufferView' };

/** By descriptor type. The specification gives no other type a form in an update template. */
export const DESCRIPTOR_DATA: Readonly<Record<string, DescriptorData>> = {
  VK_DESCRIPTOR_TYPE_SAMPLER: IMAGE,
  VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER: IMAGE,
  VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE: IMAGE,
  VK_DESCRIPTOR_TYPE_STORAGE_IMAGE: IMAGE,
  VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT: IMAGE,
  VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM: IMAGE,
  VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM: IMAGE,
  VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER: BUFFER,
  VK_DESCRIPTOR_TYPE_STORAGE_BUFFER: BUFFER,
  VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC: BUFFER,
  VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: BUFFER,
  VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER: TEXEL_BUFFER,
  VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER: TEXEL_BUFFER,
  VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK: { type: 'uint8_t' },
  // Its name before Vulkan 1.3.
  VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK_EXT: { type: 'uint8_t' },
  VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR: { type: 'VkAccelerationStructureKHR' },
  VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV: { type: 'VkAccelerationStructureNV' },
};
