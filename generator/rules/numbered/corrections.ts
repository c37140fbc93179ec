import type { Predicate, Term } from '../../../runtime/rules/predicate.js';
import type { FactName } from '../../../runtime/rules/vocabulary.js';
import { and, chainedTerm, memberTerm, not, or } from './logic.js';

// What the sentences leave to the rest of the specification. Members go by `Struct.member`.
// A rule goes by its struct or command, by its number, or by its id without `VUID-`.

export type Correction = { readonly reason: string } &
  // A rule cannot read these while `when` holds. It is given the struct that has them.
  (
    | { kind: 'ignored'; members: readonly string[]; when: (holder: Term) => Predicate }
    // A sentence that does not name the constant cannot read these while they hold it.
    | { kind: 'sentinel'; members: readonly string[]; constant: string }
    // A name that is no member, or not all of the truth, and the fact that it means.
    | { kind: 'derived'; members: readonly string[]; fact: FactName; isOfObjects?: true }
    // The sentences use this name for another member.
    | { kind: 'misnamed'; members: readonly string[]; actual: string }
    // What a member of a struct that is not chained counts as, where that is not zero.
    | { kind: 'default'; members: readonly string[]; constant: string }
    // Enabling the extension enables the features.
    | { kind: 'implies'; extension: string; features: readonly string[] }
    // These rules do not apply while `when` holds.
    | { kind: 'inactive'; rules: readonly string[]; when: Predicate }
    // These only warn, or are not enforced.
    | { kind: 'warning' | 'withheld'; rules: readonly string[] }
  );

const DYNAMIC = 'Dynamic state takes the place of the member.';
const UNUSED = 'Nothing else is read of an attachment that is not used.';

function membersOf(struct: string, ...names: string[]): string[] {
  return names.map((name) => `${struct}.${name}`);
}

/** Each member is ignored under the dynamic state that follows it. */
function dynamicIn(struct: string, states: Readonly<Record<string, string>>): Correction[] {
  return Object.entries(states).map(([member, state]) => ({
    kind: 'ignored',
    members: membersOf(`VkPipeline${struct}`, member),
    when: () => ['dynamic', `VK_DYNAMIC_STATE_${state}`],
    reason: DYNAMIC,
  }));
}

function outer(entity: string, member: string): Term {
  return ['orElse', memberTerm(['outer', entity], member), 0];
}

function isInside(entity: string): Predicate {
  return not(['null', ['orElse', ['outer', entity], 0]]);
}

/** Whether a descriptor write around the struct is of a type such as `SAMPLER`. */
function writes(...types: string[]): Predicate {
  const type = memberTerm(['outer', 'VkWriteDescriptorSet'], 'descriptorType');
  return ['in', ['orElse', type, -1], ...types.map((name) => `VK_DESCRIPTOR_TYPE_${name}`)];
}

/** Rules that do not hold on a device which has an extension. */
function exceptWith(extension: string, rules: readonly string[], reason: string): Correction {
  return { kind: 'inactive', rules, when: ['extension', extension], reason };
}

function withheld(reason: string, ...rules: string[]): Correction {
  return { kind: 'withheld', rules, reason };
}

export const CORRECTIONS: readonly Correction[] = [
  ...dynamicIn('InputAssemblyStateCreateInfo', {
    primitiveRestartEnable: 'PRIMITIVE_RESTART_ENABLE',
  }),
  ...dynamicIn('TessellationStateCreateInfo', { patchControlPoints: 'PATCH_CONTROL_POINTS_EXT' }),
  ...dynamicIn('ViewportStateCreateInfo', { pViewports: 'VIEWPORT', pScissors: 'SCISSOR' }),
  ...dynamicIn('ViewportStateCreateInfo', {
    pViewports: 'VIEWPORT_WITH_COUNT',
    pScissors: 'SCISSOR_WITH_COUNT',
  }),
  ...dynamicIn('ViewportDepthClipControlCreateInfoEXT', {
    negativeOneToOne: 'DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT',
  }),
  ...dynamicIn('ViewportWScalingStateCreateInfoNV', {
    viewportWScalingEnable: 'VIEWPORT_W_SCALING_ENABLE_NV',
  }),
  ...dynamicIn('ViewportShadingRateImageStateCreateInfoNV', {
    shadingRateImageEnable: 'SHADING_RATE_IMAGE_ENABLE_NV',
  }),
  ...dynamicIn('RasterizationProvokingVertexStateCreateInfoEXT', {
    provokingVertexMode: 'PROVOKING_VERTEX_MODE_EXT',
  }),
  ...dynamicIn('RasterizationStateStreamCreateInfoEXT', {
    rasterizationStream: 'RASTERIZATION_STREAM_EXT',
  }),
  ...dynamicIn('FragmentShadingRateEnumStateCreateInfoNV', {
    shadingRate: 'FRAGMENT_SHADING_RATE_KHR',
  }),
  ...dynamicIn('ColorBlendAttachmentState', { colorBlendOp: 'COLOR_BLEND_ADVANCED_EXT' }),
  ...dynamicIn('RasterizationStateCreateInfo', {
    depthClampEnable: 'DEPTH_CLAMP_ENABLE_EXT',
    rasterizerDiscardEnable: 'RASTERIZER_DISCARD_ENABLE',
    polygonMode: 'POLYGON_MODE_EXT',
    depthBiasEnable: 'DEPTH_BIAS_ENABLE',
    depthBiasClamp: 'DEPTH_BIAS',
    lineWidth: 'LINE_WIDTH',
  }),
  ...dynamicIn('MultisampleStateCreateInfo', {
    rasterizationSamples: 'RASTERIZATION_SAMPLES_EXT',
    alphaToCoverageEnable: 'ALPHA_TO_COVERAGE_ENABLE_EXT',
    alphaToOneEnable: 'ALPHA_TO_ONE_ENABLE_EXT',
  }),
  ...dynamicIn('DepthStencilStateCreateInfo', {
    depthTestEnable: 'DEPTH_TEST_ENABLE',
    depthWriteEnable: 'DEPTH_WRITE_ENABLE',
    depthBoundsTestEnable: 'DEPTH_BOUNDS_TEST_ENABLE',
    stencilTestEnable: 'STENCIL_TEST_ENABLE',
    minDepthBounds: 'DEPTH_BOUNDS',
    maxDepthBounds: 'DEPTH_BOUNDS',
  }),
  ...dynamicIn('ColorBlendStateCreateInfo', {
    logicOpEnable: 'LOGIC_OP_ENABLE_EXT',
    logicOp: 'LOGIC_OP_EXT',
  }),
  ...dynamicIn('ColorBlendAttachmentState', {
    blendEnable: 'COLOR_BLEND_ENABLE_EXT',
    srcColorBlendFactor: 'COLOR_BLEND_EQUATION_EXT',
    dstColorBlendFactor: 'COLOR_BLEND_EQUATION_EXT',
    colorBlendOp: 'COLOR_BLEND_EQUATION_EXT',
    srcAlphaBlendFactor: 'COLOR_BLEND_EQUATION_EXT',
    dstAlphaBlendFactor: 'COLOR_BLEND_EQUATION_EXT',
    alphaBlendOp: 'COLOR_BLEND_EQUATION_EXT',
  }),
  ...dynamicIn('RasterizationLineStateCreateInfo', {
    lineRasterizationMode: 'LINE_RASTERIZATION_MODE_EXT',
    stippledLineEnable: 'LINE_STIPPLE_ENABLE_EXT',
    lineStippleFactor: 'LINE_STIPPLE_EXT',
  }),
  {
    kind: 'ignored',
    members: ['VkVertexInputBindingDescription.stride'],
    when: () => ['dynamic', 'VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE'],
    reason: DYNAMIC,
  },
  {
    kind: 'ignored',
    members: ['VkPipelineMultisampleStateCreateInfo.minSampleShading'],
    when: (state) => not(['true', memberTerm(state, 'sampleShadingEnable')]),
    reason: 'It matters only to sample shading.',
  },
  {
    kind: 'ignored',
    members: membersOf(
      'VkSubpassDependency2',
      'srcStageMask',
      'dstStageMask',
      'srcAccessMask',
      'dstAccessMask',
    ),
    when: (dependency) => not(['null', chainedTerm('VkMemoryBarrier2', dependency)]),
    reason: 'A chained barrier takes their place.',
  },
  {
    kind: 'ignored',
    members: ['VkAttachmentReference.layout', 'VkAttachmentReference2.layout'],
    when: (reference) => ['==', memberTerm(reference, 'attachment'), 'VK_ATTACHMENT_UNUSED'],
    reason: UNUSED,
  },
  {
    kind: 'ignored',
    members: membersOf(
      'VkRenderingAttachmentInfo',
      'resolveMode',
      'resolveImageView',
      'resolveImageLayout',
    ),
    when: (attachment) => ['null', memberTerm(attachment, 'imageView')],
    reason: UNUSED,
  },
  {
    kind: 'ignored',
    members: membersOf('VkRenderingAttachmentInfo', 'resolveImageView', 'resolveImageLayout'),
    when: (attachment) => ['==', memberTerm(attachment, 'resolveMode'), 0],
    reason: 'Nothing is resolved.',
  },
  {
    kind: 'ignored',
    members: ['VkIndirectCommandsLayoutTokenEXT.offset'],
    when: (token) => [
      '==',
      memberTerm(token, 'type'),
      'VK_INDIRECT_COMMANDS_TOKEN_TYPE_SEQUENCE_INDEX_EXT',
    ],
    reason: 'That token reads nothing from the buffer.',
  },
  {
    kind: 'ignored',
    members: ['VkAccelerationStructureBuildGeometryInfoKHR.dstAccelerationStructure'],
    when: () => isInside('vkGetAccelerationStructureBuildSizesKHR'),
    reason: 'Asking for sizes ignores it.',
  },
  {
    kind: 'ignored',
    members: ['VkWriteDescriptorSet.dstSet'],
    when: () => ['null', ['outer', 'vkUpdateDescriptorSets']],
    reason: 'Pushing descriptors ignores it.',
  },
  {
    kind: 'ignored',
    members: membersOf('VkDescriptorImageInfo', 'imageView', 'imageLayout'),
    when: () => writes('SAMPLER'),
    reason: 'A sampler descriptor has no image.',
  },
  {
    kind: 'ignored',
    members: ['VkDescriptorImageInfo.sampler'],
    when: () => not(writes('SAMPLER')),
    reason: 'Any other descriptor has no sampler, or may take it from its layout.',
  },
  {
    kind: 'inactive',
    rules: ['VkPipelineRenderingCreateInfo', 'VkCustomResolveCreateInfoEXT'],
    when: not(['null', outer('VkGraphicsPipelineCreateInfo', 'renderPass')]),
    reason: 'A pipeline that has a render pass ignores it.',
  },
  {
    kind: 'inactive',
    rules: ['VkCommandBufferInheritanceRenderingInfo', 'VkRenderingAttachmentLocationInfo'],
    when: or(
      not(['null', outer('VkCommandBufferInheritanceInfo', 'renderPass')]),
      not([
        'has',
        ['orElse', memberTerm(['outer', 'VkCommandBufferBeginInfo'], 'flags'), -1],
        'VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT',
      ]),
    ),
    reason: 'A command buffer reads it only to continue dynamic rendering.',
  },
  {
    kind: 'inactive',
    rules: ['VkPipelineRenderingCreateInfo'],
    when: not(['null', ['chained', 'VkGraphicsPipelineLibraryCreateInfoEXT']]),
    reason: 'A library may lack the state that reads it.',
  },
  {
    kind: 'inactive',
    rules: ['VkCustomResolveCreateInfoEXT'],
    when: isInside('VkShaderCreateInfoEXT'),
    reason: 'A shader object has no use for its formats.',
  },
  {
    kind: 'inactive',
    rules: ['VkSampleLocationsInfoEXT'],
    when: isInside('VkPipelineSampleLocationsStateCreateInfoEXT'),
    reason: 'A pipeline holds it by value, and often ignores it.',
  },
  {
    kind: 'inactive',
    rules: ['VkGeometryTrianglesNV'],
    when: ['==', outer('VkGeometryNV', 'geometryType'), 'VK_GEOMETRY_TYPE_AABBS_KHR'],
    reason: 'A geometry holds both kinds by value, and uses one.',
  },
  {
    kind: 'inactive',
    rules: ['VkAttachmentReferenceStencilLayout'],
    when: ['==', outer('VkAttachmentReference2', 'attachment'), 'VK_ATTACHMENT_UNUSED'],
    reason: UNUSED,
  },
  {
    kind: 'inactive',
    rules: ['VkAttachmentFeedbackLoopInfoEXT', 'VkRenderingAttachmentFlagsInfoKHR'],
    when: and(isInside('VkRenderingAttachmentInfo'), [
      'null',
      memberTerm(['outer', 'VkRenderingAttachmentInfo'], 'imageView'),
    ]),
    reason: UNUSED,
  },
  {
    kind: 'inactive',
    rules: ['VkExportMemoryWin32HandleInfoKHR'],
    when: ['null', ['chained', 'VkExportMemoryAllocateInfo']],
    reason: 'It is ignored unless the memory is exported.',
  },
  {
    kind: 'inactive',
    rules: ['06725'],
    when: or(
      ['==', 'subresourceRange.layerCount', 'VK_REMAINING_ARRAY_LAYERS'],
      and(
        ['==', memberTerm(['createInfo', 'VkImage', 'image'], 'imageType'), 'VK_IMAGE_TYPE_3D'],
        ['!=', 'viewType', 'VK_IMAGE_VIEW_TYPE_3D'],
      ),
    ),
    reason: 'Its first comma means "and", though its last means "or".',
  },
  exceptWith('VK_NV_ray_tracing', ['10751', '10754'], 'It has the same stage, and no feature.'),
  exceptWith('VK_NV_shading_rate_image', ['12386', '04550'], 'It has the same usage bit.'),
  exceptWith(
    'VK_EXT_buffer_device_address',
    ['03339', '09200'],
    'Its features have the same names, and need no flag on the memory.',
  ),
  exceptWith(
    'VK_ANDROID_external_format_resolve',
    ['06129', '06861'],
    'It adds a resolve mode that they leave out.',
  ),
  exceptWith(
    'VK_EXT_custom_resolve',
    ['06102', '06103'],
    'It adds a resolve mode that no limit lists.',
  ),
  exceptWith('VK_VALVE_fragment_density_map_layered', ['06109'], 'It adds layered maps.'),

  {
    kind: 'sentinel',
    members: ['VkImageSubresourceRange.levelCount'],
    constant: 'VK_REMAINING_MIP_LEVELS',
    reason: 'It stands for the rest of the mip levels.',
  },
  {
    kind: 'sentinel',
    members: ['VkImageSubresourceRange.layerCount', 'VkImageSubresourceLayers.layerCount'],
    constant: 'VK_REMAINING_ARRAY_LAYERS',
    reason: 'It stands for the rest of the layers.',
  },
  {
    kind: 'sentinel',
    members: [
      'VkBufferMemoryBarrier.size',
      'VkBufferMemoryBarrier2.size',
      'VkBufferViewCreateInfo.range',
      'VkDescriptorBufferInfo.range',
      'VkMappedMemoryRange.size',
      'VkMemoryMapInfo.size',
      'vkCmdBindIndexBuffer2.size',
      'vkCmdBindTransformFeedbackBuffersEXT.pSizes',
      'vkCmdBindVertexBuffers2.pSizes',
      'vkCmdFillBuffer.size',
      'vkMapMemory.size',
    ],
    constant: 'VK_WHOLE_SIZE',
    reason: 'It stands for the rest of the bytes.',
  },
  {
    kind: 'sentinel',
    members: ['VkSubpassDependency2.srcSubpass', 'VkSubpassDependency2.dstSubpass'],
    constant: 'VK_SUBPASS_EXTERNAL',
    reason: 'It is the index of no subpass.',
  },
  {
    kind: 'sentinel',
    members: [
      'VkRenderingAttachmentLocationInfo.pColorAttachmentLocations',
      'VkRenderingInputAttachmentIndexInfo.pColorAttachmentInputIndices',
    ],
    constant: 'VK_ATTACHMENT_UNUSED',
    reason: 'It is the index of no attachment.',
  },
  {
    kind: 'sentinel',
    members: [
      'VkBufferMemoryBarrier',
      'VkBufferMemoryBarrier2',
      'VkImageMemoryBarrier',
      'VkImageMemoryBarrier2',
    ].flatMap((barrier) => membersOf(barrier, 'srcQueueFamilyIndex', 'dstQueueFamilyIndex')),
    constant: 'VK_QUEUE_FAMILY_IGNORED',
    reason: 'It is the index of no queue family.',
  },
  {
    kind: 'derived',
    members: ['VkImageCreateInfo.usage'],
    fact: 'imageUsage',
    isOfObjects: true,
    reason: 'The stencil aspect may have a usage of its own.',
  },
  {
    kind: 'derived',
    members: ['VkMemoryAllocateInfo.allocationSize'],
    fact: 'memorySize',
    isOfObjects: true,
    reason: 'Some external memory has a size that its allocation does not give.',
  },
  {
    kind: 'derived',
    members: membersOf('VkImageViewCreateInfo', 'levelCount', 'subresourceRange.levelCount'),
    fact: 'viewLevels',
    reason: 'The image tells how many levels remain.',
  },
  {
    kind: 'derived',
    members: membersOf('VkImageViewCreateInfo', 'layerCount', 'subresourceRange.layerCount'),
    fact: 'viewLayers',
    reason: 'The image tells how many layers remain.',
  },
  {
    kind: 'derived',
    members: ['VkImageViewCreateInfo.usage'],
    fact: 'viewUsage',
    reason: 'A view has the usage of its image, unless its chain narrows that.',
  },

  {
    kind: 'misnamed',
    members: ['VkRenderingAttachmentInfo.layout'],
    actual: 'imageLayout',
    reason: 'The rules were adapted from those on attachment references.',
  },
  {
    kind: 'misnamed',
    members: ['VkBufferImageCopy.extent', 'VkBufferImageCopy2.extent'],
    actual: 'imageExtent',
    reason: 'The rules were adapted from those on copies between images.',
  },
  {
    kind: 'misnamed',
    members: ['VkBufferImageCopy.srcSubresource', 'VkBufferImageCopy2.srcSubresource'],
    actual: 'imageSubresource',
    reason: 'The rules were adapted from those on copies between images.',
  },
  {
    kind: 'misnamed',
    members: ['VkImageSubresourceRange.aspect'],
    actual: 'aspectMask',
    reason: 'The rules on clearing shorten it.',
  },
  {
    kind: 'default',
    members: ['VkCopyCommandTransformInfoQCOM.transform'],
    constant: 'VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR',
    reason: 'A copy with no transform is not rotated.',
  },

  ...Object.entries({
    VK_KHR_shader_draw_parameters: ['shaderDrawParameters'],
    VK_KHR_draw_indirect_count: ['drawIndirectCount'],
    VK_AMD_draw_indirect_count: ['drawIndirectCount'],
    VK_KHR_sampler_mirror_clamp_to_edge: ['samplerMirrorClampToEdge'],
    VK_EXT_descriptor_indexing: ['descriptorIndexing'],
    VK_EXT_sampler_filter_minmax: ['samplerFilterMinmax'],
    VK_EXT_shader_viewport_index_layer: ['shaderOutputViewportIndex', 'shaderOutputLayer'],
    VK_KHR_push_descriptor: ['pushDescriptor'],
  }).map(([extension, features]): Correction => {
    return { kind: 'implies', extension, features, reason: 'It had no feature bit of its own.' };
  }),

  {
    kind: 'warning',
    rules: ['12478', '12427'],
    reason: 'Programs that broke it were valid when they were written.',
  },
  withheld('It says "less than" of a limit that may be reached.', '04934', '04939', '11335'),
  withheld(
    'It names the source where it means the destination.',
    'VkCopyImageToImageInfo-dstImage-00209',
  ),
  withheld('No image with both depth and stencil could meet the pair.', '04462', '04463'),
  withheld('It holds for copies, and not for the other uses of the struct.', '10957'),
  withheld('A library of fragment shader state need have no shader.', '06644'),
  withheld('The array is ignored in one more case than it lists.', '07353'),
  withheld(
    'An implicit rule has caught every value that breaks it.',
    '11570',
    '07690',
    '11135',
    '12368',
    '08968',
    'VkBindDescriptorSetsInfo-pDescriptorSets-06563',
  ),
  withheld('An array of no elements cannot be told from a null one.', '12371', '12364', '09955'),
  withheld(
    'Its bit does not fit in the 32 bits of this struct.',
    'VkExecutionGraphPipelineCreateInfoAMDX-flags-11007',
    'VkExecutionGraphPipelineCreateInfoAMDX-flags-11798',
  ),
  withheld('Nothing else is read of an attachment whose view is null.', '09329'),
  withheld('The rules of a union are not run.', 'VkDescriptorDataEXT'),
  withheld('NaN marks a box that is not active.', 'VkAabbPositionsKHR'),
  withheld('It is left zero where there are no micromaps.', '10492', '10501'),
  withheld('The pointer is never followed for that type of descriptor.', '04605'),
  withheld('Its "depth/stencil" must have depth, which elsewhere it need not.', '01533'),
];
