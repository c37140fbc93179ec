// What a rule may ask beyond the members of structs. The validation library answers each.

/** What it takes to decide: the arguments, the physical device, or another object. */
export const NEEDS = ['value', 'device', 'object'] as const;
export type Needs = (typeof NEEDS)[number];

/** In `words`, a `#` stands for each operand in turn. */
type Fact = readonly [needs: Needs, type: string, words: string];

export const FACTS = {
  length: ['value', 'number', 'the number of elements in #'],
  absolute: ['value', 'number', 'the absolute value of #'],
  bitCount: ['value', 'number', 'the number of bits set in #'],
  highestBit: ['value', 'number', 'the index of the highest bit of #'],
  mipChainLength: ['value', 'number', 'the length of the full mip chain of #'],

  blockSize: ['value', 'number', 'the texel block size of #'],
  blockWidth: ['value', 'number', 'the texel block width of #'],
  blockHeight: ['value', 'number', 'the texel block height of #'],
  blockDepth: ['value', 'number', 'the texel block depth of #'],
  planeCount: ['value', 'number', 'the number of planes of #'],
  chroma: ['value', 'number', 'the chroma subsampling of #'],
  formatClass: ['value', 'string', 'the compatibility class of #'],
  aspects: ['value', 'VkImageAspectFlags', 'the aspect mask of #'],

  potentialFeatures: ['device', 'VkFormatFeatureFlags2', 'the format feature mask of #'],
  bufferFeatures: ['device', 'VkFormatFeatureFlags2', 'the buffer feature mask of #'],
  imageFeatures: ['device', 'VkFormatFeatureFlags2', 'the format feature mask of #'],
  queueFamilyCount: ['device', 'number', 'the number of queue families'],
  queueFamily: ['device', 'VkQueueFamilyProperties', 'queue family #'],

  imageLimits: ['object', 'VkImageFormatProperties', 'what the device allows for #'],
  imageUsage: ['object', 'VkImageUsageFlags', 'the usage of #'],
  viewFeatures: ['object', 'VkFormatFeatureFlags2', 'the format feature mask of #'],
  viewUsage: ['object', 'VkImageUsageFlags', 'the usage of #'],
  viewLayers: ['object', 'number', 'the number of layers in #'],
  viewLevels: ['object', 'number', 'the number of mip levels in #'],
  mipExtent: ['object', 'VkExtent3D', 'the extent of # at #'],
  memorySize: ['object', 'number', 'the size of #'],
  memoryFlags: ['object', 'VkMemoryPropertyFlags', 'the property mask of the memory type of #'],
  heapFlags: ['object', 'VkMemoryHeapFlags', 'the flag mask of the heap of #'],
  memoryTypeBit: ['object', 'flags', 'the bit of the memory type of #'],
  bufferRequirements: ['object', 'VkMemoryRequirements', 'the memory requirements of #'],
  imageRequirements: ['object', 'VkMemoryRequirements', 'the memory requirements of #'],
  queueFlags: ['object', 'VkQueueFlags', 'the capability mask of the queue family of #'],
} as const satisfies Record<string, Fact>;
export type FactName = keyof typeof FACTS;

/** Each of the words follows `is` or `must be`. */
export const TRAITS = {
  powerOfTwo: ['value', 'a power of two'],
  identitySwizzle: ['value', 'the identity swizzle'],

  colorFormat: ['value', 'a color format'],
  depthFormat: ['value', 'a format with depth'],
  stencilFormat: ['value', 'a format with stencil'],
  compressedFormat: ['value', 'a compressed format'],
  multiPlanarFormat: ['value', 'a multi-planar format'],
  ycbcrFormat: ['value', 'a format that needs a Y′CbCr conversion'],
  signedIntegerFormat: ['value', 'a signed integer color format'],
  unsignedIntegerFormat: ['value', 'an unsigned integer color format'],

  vertexInputState: ['value', 'a pipeline with vertex input state'],
  preRasterizationState: ['value', 'a pipeline with pre-rasterization state'],
  fragmentShaderState: ['value', 'a pipeline with fragment shader state'],
  fragmentOutputState: ['value', 'a pipeline with fragment output state'],

  supportedImage: ['device', 'an image that the device supports'],

  bound: ['object', 'bound to memory'],
  mapped: ['object', 'mapped'],
  protected: ['object', 'protected'],
  graphicsPipeline: ['object', 'a graphics pipeline'],
  computePipeline: ['object', 'a compute pipeline'],
  rayTracingPipeline: ['object', 'a ray tracing pipeline'],
  customAllocated: ['object', 'an object that was created with allocation callbacks'],
} as const satisfies Record<string, readonly [needs: Needs, words: string]>;
export type TraitName = keyof typeof TRAITS;
