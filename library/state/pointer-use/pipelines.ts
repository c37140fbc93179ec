import type { IgnorablePointer } from '../../../runtime/call/incoming-call.js';
import type { LiveObjects } from '../live-objects.js';
import { chained, is, pointee, type Condition, type Conditions, type Name } from './condition.js';
import { graphicsPipelineOf, hasMeshShader, stagesOf, tessellates } from './graphics-pipeline.js';
import type { GraphicsPipelineUse } from './graphics-pipeline.js';

type Members = Readonly<Record<string, unknown>>;

/** For a struct that is only ever part of a graphics pipeline. */
function inPipeline(isUsed: (pipeline: GraphicsPipelineUse, own: Members) => boolean): Condition {
  return (pointer, objects) => {
    const pipeline = graphicsPipelineOf(pointer, objects);
    return pipeline !== undefined && isUsed(pipeline, pointer.struct.members);
  };
}

function unlessDynamic(...states: Name[]): Condition {
  return inPipeline((pipeline) => !pipeline.isDynamic(...states));
}

/** Binaries take the place of all that a stage says about its code. */
const hasNoBinaries: Condition = ({ root }) =>
  !chained(root, 'VkPipelineBinaryInfoKHR')?.members.binaryCount;

export const pipelineConditions: Conditions = {
  'VkGraphicsPipelineCreateInfo.pStages': inPipeline(
    (p) => p.hasPreRasterization || p.hasFragmentShader,
  ),
  'VkGraphicsPipelineCreateInfo.pVertexInputState': inPipeline(
    (p) => p.hasVertexInput && !p.isDynamic('VK_DYNAMIC_STATE_VERTEX_INPUT_EXT'),
  ),
  'VkGraphicsPipelineCreateInfo.pInputAssemblyState': inPipeline((p) => p.hasVertexInput),
  'VkGraphicsPipelineCreateInfo.pTessellationState': inPipeline((p) => tessellates(p.stages)),
  'VkGraphicsPipelineCreateInfo.pViewportState': inPipeline(
    (p) => p.hasPreRasterization && p.rasterizes,
  ),
  'VkGraphicsPipelineCreateInfo.pRasterizationState': inPipeline((p) => p.hasPreRasterization),
  'VkGraphicsPipelineCreateInfo.pMultisampleState': inPipeline(
    (p) => p.hasFragmentShader || p.hasFragmentOutput,
  ),
  'VkGraphicsPipelineCreateInfo.pDepthStencilState': inPipeline(
    (p) => p.hasFragmentShader && p.usesDepthStencil,
  ),
  'VkGraphicsPipelineCreateInfo.pColorBlendState': inPipeline(
    (p) => p.hasFragmentOutput && p.usesColor,
  ),

  'VkGraphicsShaderGroupCreateInfoNV.pVertexInputState': (pointer, objects) =>
    !hasMeshShader(stagesOf(pointer.struct)) &&
    unlessDynamic('VK_DYNAMIC_STATE_VERTEX_INPUT_EXT')(pointer, objects),
  'VkGraphicsShaderGroupCreateInfoNV.pTessellationState': ({ struct }) =>
    tessellates(stagesOf(struct)),

  'VkShaderModuleCreateInfo.pCode': hasNoBinaries,
  'VkPipelineShaderStageModuleIdentifierCreateInfoEXT.pIdentifier': hasNoBinaries,
  'VkShaderDescriptorSetAndBindingMappingInfoEXT.pMappings': hasNoBinaries,

  'VkPipelineViewportStateCreateInfo.pViewports': unlessDynamic(
    'VK_DYNAMIC_STATE_VIEWPORT',
    'VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT',
    'VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT_EXT',
  ),
  'VkPipelineViewportStateCreateInfo.pScissors': unlessDynamic(
    'VK_DYNAMIC_STATE_SCISSOR',
    'VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT',
    'VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT_EXT',
  ),
  'VkPipelineViewportWScalingStateCreateInfoNV.pViewportWScalings': inPipeline(
    (p, own) =>
      !p.isDynamic('VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_NV') &&
      (own.viewportWScalingEnable === true ||
        p.isDynamic('VK_DYNAMIC_STATE_VIEWPORT_W_SCALING_ENABLE_NV')),
  ),
  'VkPipelineViewportSwizzleStateCreateInfoNV.pViewportSwizzles': unlessDynamic(
    'VK_DYNAMIC_STATE_VIEWPORT_SWIZZLE_NV',
  ),
  'VkPipelineViewportExclusiveScissorStateCreateInfoNV.pExclusiveScissors': unlessDynamic(
    'VK_DYNAMIC_STATE_EXCLUSIVE_SCISSOR_NV',
  ),
  'VkPipelineViewportShadingRateImageStateCreateInfoNV.pShadingRatePalettes': unlessDynamic(
    'VK_DYNAMIC_STATE_VIEWPORT_SHADING_RATE_PALETTE_NV',
  ),
  'VkPipelineViewportCoarseSampleOrderStateCreateInfoNV.pCustomSampleOrders': unlessDynamic(
    'VK_DYNAMIC_STATE_VIEWPORT_COARSE_SAMPLE_ORDER_NV',
  ),
  'VkPipelineViewportDepthClampControlCreateInfoEXT.pDepthClampRange': inPipeline(
    (p, own) =>
      !p.isDynamic('VK_DYNAMIC_STATE_DEPTH_CLAMP_RANGE_EXT') &&
      is(own.depthClampMode, 'VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT'),
  ),
  'VkPipelineDiscardRectangleStateCreateInfoEXT.pDiscardRectangles': inPipeline(
    (p) => p.hasPreRasterization && !p.isDynamic('VK_DYNAMIC_STATE_DISCARD_RECTANGLE_EXT'),
  ),

  'VkPipelineMultisampleStateCreateInfo.pSampleMask': unlessDynamic(
    'VK_DYNAMIC_STATE_SAMPLE_MASK_EXT',
  ),
  'VkPipelineCoverageModulationStateCreateInfoNV.pCoverageModulationTable': inPipeline(
    (p, own) =>
      !p.isDynamic('VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_NV') &&
      (own.coverageModulationTableEnable === true ||
        p.isDynamic('VK_DYNAMIC_STATE_COVERAGE_MODULATION_TABLE_ENABLE_NV')),
  ),
  'VkSampleLocationsInfoEXT.pSampleLocations': usesSampleLocations,

  'VkPipelineColorBlendStateCreateInfo.pAttachments': usesBlendAttachments,
  'VkPipelineColorWriteCreateInfoEXT.pColorWriteEnables': unlessDynamic(
    'VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT',
  ),
};

/** Commands and barriers take this struct too, and always read it. */
function usesSampleLocations(pointer: IgnorablePointer, objects: LiveObjects): boolean {
  const pipeline = graphicsPipelineOf(pointer, objects);
  if (!pipeline) return true;
  if (pipeline.isDynamic('VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_EXT')) return false;
  if (pipeline.isDynamic('VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT')) return true;
  const multisample = pointee(
    pipeline.info,
    'pMultisampleState',
    'VkPipelineMultisampleStateCreateInfo',
  );
  const state = chained(multisample, 'VkPipelineSampleLocationsStateCreateInfoEXT');
  return state?.members.sampleLocationsEnable === true;
}

function usesBlendAttachments(pointer: IgnorablePointer, objects: LiveObjects): boolean {
  const pipeline = graphicsPipelineOf(pointer, objects);
  if (!pipeline) return false;
  const isAllDynamic =
    pipeline.isDynamic('VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT') &&
    pipeline.isDynamic('VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT') &&
    pipeline.isDynamic('VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT');
  if (!isAllDynamic) return true;
  if (pipeline.isDynamic('VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT')) return false;
  const device = objects.get('VkDevice', pointer.call.address('device'));
  return device?.features.has('advancedBlendCoherentOperations') === true;
}
