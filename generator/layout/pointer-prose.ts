// What the specification's prose says about when a pointer is read, and what it may point to.

/**
 * `noautovalidity` mostly marks a pointer that the driver ignores in some cases. These it always
 * reads: the mark is there because their elements, or their count, have rules of their own.
 */
export const ALWAYS_READ: ReadonlySet<string> = new Set([
  'VkAccelerationStructureBuildGeometryInfoKHR.ppGeometries',
  'VkCudaLaunchInfoNV.pExtras',
  'VkCudaLaunchInfoNV.pParams',
  'VkLayerSettingEXT.pValues',
  'VkRenderPassBeginInfo.pClearValues',
  'VkRenderingAreaInfo.pColorAttachmentFormats',
  'VkRenderingAreaInfoKHR.pColorAttachmentFormats',
  'VkShaderCreateInfoEXT.pSetLayouts',
]);

/** Pointers that the driver ignores in some cases, though the registry does not mark them. */
export const ALSO_IGNORED: ReadonlySet<string> = new Set([
  // Older releases do not mark it as unused.
  'VkDeviceCreateInfo.ppEnabledLayerNames',
  // Dynamic state replaces these.
  'VkPipelineColorBlendStateCreateInfo.pAttachments',
  'VkPipelineColorWriteCreateInfoEXT.pColorWriteEnables',
  'VkPipelineViewportCoarseSampleOrderStateCreateInfoNV.pCustomSampleOrders',
  'VkPipelineViewportDepthClampControlCreateInfoEXT.pDepthClampRange',
  'VkPipelineViewportSwizzleStateCreateInfoNV.pViewportSwizzles',
  'VkSampleLocationsInfoEXT.pSampleLocations',
  // These matter only to dynamic rendering.
  'VkCommandBufferInheritanceRenderingInfo.pColorAttachmentFormats',
  'VkRenderingInputAttachmentIndexInfo.pColorAttachmentInputIndices',
  'VkRenderingInputAttachmentIndexInfo.pDepthInputAttachmentIndex',
  'VkRenderingInputAttachmentIndexInfo.pStencilInputAttachmentIndex',
  // Pipeline binaries replace these.
  'VkPipelineShaderStageModuleIdentifierCreateInfoEXT.pIdentifier',
  'VkShaderDescriptorSetAndBindingMappingInfoEXT.pMappings',
  'VkShaderModuleCreateInfo.pCode',
  // video.xml marks nothing. A flag says whether each of these is there.
  'StdVideoAV1SequenceHeader.pTimingInfo',
  'StdVideoAV1TileInfo.pHeightInSbsMinus1',
  'StdVideoAV1TileInfo.pMiColStarts',
  'StdVideoAV1TileInfo.pMiRowStarts',
  'StdVideoAV1TileInfo.pWidthInSbsMinus1',
  'StdVideoDecodeAV1PictureInfo.pFilmGrain',
  'StdVideoDecodeAV1PictureInfo.pLoopRestoration',
  'StdVideoDecodeAV1PictureInfo.pSegmentation',
  'StdVideoDecodeVP9PictureInfo.pSegmentation',
  'StdVideoEncodeAV1PictureInfo.pLoopRestoration',
  'StdVideoEncodeAV1PictureInfo.pSegmentation',
  'StdVideoEncodeH265PictureInfo.pLongTermRefPics',
  'StdVideoEncodeH265PictureInfo.pShortTermRefPicSet',
  'StdVideoH264PictureParameterSet.pScalingLists',
  'StdVideoH264SequenceParameterSet.pScalingLists',
  'StdVideoH264SequenceParameterSet.pSequenceParameterSetVui',
  'StdVideoH264SequenceParameterSetVui.pHrdParameters',
  'StdVideoH265PictureParameterSet.pPredictorPaletteEntries',
  'StdVideoH265PictureParameterSet.pScalingLists',
  'StdVideoH265SequenceParameterSet.pLongTermRefPicsSps',
  'StdVideoH265SequenceParameterSet.pPredictorPaletteEntries',
  'StdVideoH265SequenceParameterSet.pScalingLists',
  'StdVideoH265SequenceParameterSet.pSequenceParameterSetVui',
  'StdVideoH265SequenceParameterSetVui.pHrdParameters',
]);

/** Untyped data whose address must be a multiple of more than the 8 bytes that arguments get. */
export const DATA_ALIGNMENTS: ReadonlyMap<string, number> = new Map([
  // VUID 08492, for binary code. That also meets 08493, for SPIR-V.
  ['VkShaderCreateInfoEXT.pCode', 16],
  // VUID 08499.
  ['vkGetShaderBinaryDataEXT.pData', 16],
]);

/** `const void*` members of no stated size that are read only during the call, so a copy serves. */
export const COPIED_DATA: ReadonlySet<string> = new Set([
  'VkOpaqueCaptureDescriptorDataCreateInfoEXT.opaqueCaptureDescriptorData',
  'VkPushDescriptorSetWithTemplateInfo.pData',
  'VkPushDescriptorSetWithTemplateInfoKHR.pData',
]);

/** Counts that also count the array of a struct in their own struct's chain. */
export const COUNTED_BY_CHAIN: ReadonlySet<string> = new Set([
  'VkWriteDescriptorSet.descriptorCount',
]);
