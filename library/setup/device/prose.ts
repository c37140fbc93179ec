import type { ExtensionName } from '../../../generated/index.js';
import type { FeatureName, OrAbsent } from '../../common/names.js';

// What vkCreateDevice demands that vk.xml does not say. A number is that of the VUID which says it.

type Feature = OrAbsent<FeatureName>;
type Extension = OrAbsent<ExtensionName>;

/** Extensions with no feature struct, and the features that stand for them once they are core. */
export const PROMOTED_AS: readonly (readonly [Extension, Feature])[] = [
  ['VK_KHR_shader_draw_parameters', 'shaderDrawParameters'], // 04476
  ['VK_KHR_draw_indirect_count', 'drawIndirectCount'], // 02831
  ['VK_KHR_sampler_mirror_clamp_to_edge', 'samplerMirrorClampToEdge'], // 02832
  ['VK_EXT_descriptor_indexing', 'descriptorIndexing'], // 02833
  ['VK_EXT_sampler_filter_minmax', 'samplerFilterMinmax'], // 02834
  ['VK_EXT_shader_viewport_index_layer', 'shaderOutputViewportIndex'], // 02835
  ['VK_EXT_shader_viewport_index_layer', 'shaderOutputLayer'], // 02835
  ['VK_KHR_push_descriptor', 'pushDescriptor'], // 10858
];

/** The first feature may be enabled only with the second. */
export const PREREQUISITES: readonly (readonly [Feature, Feature])[] = [
  ['multiviewGeometryShader', 'multiview'], // 00580
  ['multiviewTessellationShader', 'multiview'], // 00581
  ['variablePointers', 'variablePointersStorageBuffer'], // 01431
  [
    'rayTracingPipelineShaderGroupHandleCaptureReplayMixed', // 03575
    'rayTracingPipelineShaderGroupHandleCaptureReplay',
  ],
  ['robustBufferAccess2', 'robustBufferAccess'], // 04000
  ['sparseImageInt64Atomics', 'shaderImageInt64Atomics'], // 04896
  ['sparseImageFloat32Atomics', 'shaderImageFloat32Atomics'], // 04897
  ['sparseImageFloat32AtomicAdd', 'shaderImageFloat32AtomicAdd'], // 04898
  ['sparseImageFloat32AtomicMinMax', 'shaderImageFloat32AtomicMinMax'], // 04975
  ['multiviewMeshShader', 'multiview'], // 07032
  ['primitiveFragmentShadingRateMeshShader', 'primitiveFragmentShadingRate'], // 07033
];

/** No device has both. */
export const CONFLICTS: readonly (readonly [Feature | Extension, Feature | Extension])[] = [
  ['VK_KHR_maintenance1', 'VK_AMD_negative_viewport_height'], // 00374
  ['VK_KHR_buffer_device_address', 'VK_EXT_buffer_device_address'], // 03328
  ['shadingRateImage', 'pipelineFragmentShadingRate'], // 04478
  ['shadingRateImage', 'primitiveFragmentShadingRate'], // 04479
  ['shadingRateImage', 'attachmentFragmentShadingRate'], // 04480
  ['fragmentDensityMap', 'pipelineFragmentShadingRate'], // 04481
  ['fragmentDensityMap', 'primitiveFragmentShadingRate'], // 04482
  ['fragmentDensityMap', 'attachmentFragmentShadingRate'], // 04483
  ['descriptorBuffer', 'VK_AMD_shader_fragment_mask'], // 08095
];

/** They may be beside `robustBufferAccess` only with `robustBufferAccessUpdateAfterBind` (10247). */
export const BUFFER_UPDATES_AFTER_BIND: readonly Feature[] = [
  'descriptorBindingUniformBufferUpdateAfterBind',
  'descriptorBindingStorageBufferUpdateAfterBind',
  'descriptorBindingUniformTexelBufferUpdateAfterBind',
  'descriptorBindingStorageTexelBufferUpdateAfterBind',
];

/** A newer device may offer it, but must not be created with it (01840). */
export const ONLY_ON_1_0: Extension = 'VK_AMD_negative_viewport_height';

/** The extension has its own feature of this name, and cannot be beside the core one. */
export const RIVALS_OF_CORE: readonly (readonly [Extension, Feature])[] = [
  ['VK_EXT_buffer_device_address', 'bufferDeviceAddress'], // 04748
];

/** It must be enabled where it is offered (04451). Other devices have all of its features. */
export const PORTABILITY_SUBSET: Extension = 'VK_KHR_portability_subset';
