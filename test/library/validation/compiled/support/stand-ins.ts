import type { Predicate, Term } from '../../../../../runtime/rules/predicate.js';

// What the solver knows of the vocabulary and of ignored pointers, in the language of the rules.
// It need only be near the truth, since the validator judges each scene that comes of it.

const member = (holder: Term, path: string): Term => ['member', holder, path];
const infoOf = (type: string, handle: Term): Term => ['createInfo', type, handle];
const imageOf = (view: Term) => infoOf('VkImage', member(view, 'image'));
const poolOf = (buffer: Term) =>
  infoOf('VkCommandPool', member(infoOf('VkCommandBuffer', buffer), 'commandPool'));
const typeOf = (memory: Term) => member(infoOf('VkDeviceMemory', memory), 'memoryTypeIndex');
const entryFor = (memory: Term, list: string): Term => [
  'at',
  member(['properties', 'VkPhysicalDeviceMemoryProperties'], list),
  typeOf(memory),
];

export const FACT_STAND_INS: Record<string, (operand: Term) => Term> = {
  mipExtent: (image) => member(image, 'extent'),
  imageUsage: (image) => member(image, 'usage'),
  memorySize: (memory) => member(memory, 'allocationSize'),
  viewUsage: (view) => member(imageOf(view), 'usage'),
  viewLayers: (view) => [
    'min',
    member(view, 'subresourceRange.layerCount'),
    member(imageOf(view), 'arrayLayers'),
  ],
  viewLevels: (view) => [
    'min',
    member(view, 'subresourceRange.levelCount'),
    member(imageOf(view), 'mipLevels'),
  ],
  viewFeatures: (view) => ['fact', 'potentialFeatures', member(view, 'format')],
  imageFeatures: (image) => ['fact', 'potentialFeatures', member(image, 'format')],
  memoryFlags: (memory) => member(entryFor(memory, 'memoryTypes'), 'propertyFlags'),
  heapFlags: (memory) => member(entryFor(memory, 'memoryHeaps'), 'flags'),
  memoryTypeBit: (memory) => ['+', typeOf(memory), 1],
  queueFlags: (buffer) =>
    member(['fact', 'queueFamily', member(poolOf(buffer), 'queueFamilyIndex')], 'queueFlags'),
};

function holds(subset: string, info: Term): Predicate {
  const library: Term = ['chained', 'VkGraphicsPipelineLibraryCreateInfoEXT', info];
  const isLibrary = ['has', member(info, 'flags'), 'VK_PIPELINE_CREATE_LIBRARY_BIT_KHR'] as const;
  return [
    'or',
    ['and', ['null', library], ['not', isLibrary]],
    [
      'has',
      ['orElse', member(library, 'flags'), 0],
      `VK_GRAPHICS_PIPELINE_LIBRARY_${subset}_BIT_EXT`,
    ],
  ];
}

function drawsWith(subset: string, info: Term): Predicate {
  const discards = member(info, 'pRasterizationState.rasterizerDiscardEnable');
  return ['and', holds(subset, info), ['not', ['true', discards]]];
}

export const TRAIT_STAND_INS: Record<string, (operand: Term, type: string) => Predicate> = {
  vertexInputState: (info) => holds('VERTEX_INPUT_INTERFACE', info),
  preRasterizationState: (info) => holds('PRE_RASTERIZATION_SHADERS', info),
  fragmentShaderState: (info) => drawsWith('FRAGMENT_SHADER', info),
  fragmentOutputState: (info) => drawsWith('FRAGMENT_OUTPUT_INTERFACE', info),
  identitySwizzle: (mapping) => ['==', member(mapping, 'r'), 'VK_COMPONENT_SWIZZLE_IDENTITY'],
  supportedImage: (image) => [
    'and',
    ...['SAMPLED_IMAGE', 'COLOR_ATTACHMENT'].map((use): Predicate => [
      'has',
      ['fact', 'imageFeatures', image],
      `VK_FORMAT_FEATURE_${use}_BIT`,
    ]),
  ],
  protected: (handle, type) =>
    type === 'VkCommandBuffer'
      ? ['has', member(poolOf(handle), 'flags'), 'VK_COMMAND_POOL_CREATE_PROTECTED_BIT']
      : [
          'has',
          member(infoOf(type, handle), 'flags'),
          `VK_${type.slice(2).toUpperCase()}_CREATE_PROTECTED_BIT`,
        ],
};

const rendering = (path: string) => member(['chained', 'VkPipelineRenderingCreateInfo'], path);
const describes = (...types: string[]): Predicate => [
  'in',
  'descriptorType',
  ...types.map((type) => `VK_DESCRIPTOR_TYPE_${type}`),
];

/** What must hold of a struct for a driver to read this member of it. */
export const READ_ONLY_IF: Record<string, Predicate> = {
  'VkCommandBufferBeginInfo.pInheritanceInfo': [
    '==',
    member(
      infoOf('VkCommandBuffer', member(['outer', 'vkBeginCommandBuffer'], 'commandBuffer')),
      'level',
    ),
    'VK_COMMAND_BUFFER_LEVEL_SECONDARY',
  ],
  'VkGraphicsPipelineCreateInfo.pTessellationState': [
    'some',
    'i',
    'pStages',
    ['==', 'pStages[i].stage', 'VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT'],
  ],
  'VkGraphicsPipelineCreateInfo.pDepthStencilState': [
    '==',
    rendering('depthAttachmentFormat'),
    'VK_FORMAT_D32_SFLOAT',
  ],
  'VkGraphicsPipelineCreateInfo.pColorBlendState': [
    '==',
    rendering('pColorAttachmentFormats[0]'),
    'VK_FORMAT_R8G8B8A8_UNORM',
  ],
  'VkWriteDescriptorSet.pBufferInfo': describes('UNIFORM_BUFFER', 'STORAGE_BUFFER'),
  'VkWriteDescriptorSet.pImageInfo': describes(
    'SAMPLED_IMAGE',
    'STORAGE_IMAGE',
    'COMBINED_IMAGE_SAMPLER',
    'SAMPLER',
  ),
};
