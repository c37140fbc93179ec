// What the specification says about pointers in prose, and the registry cannot express.

/** Arrays whose length is in another struct, though the registry shows a pointer to one element. */
export const UNSIZED_ARRAYS: ReadonlySet<string> = new Set([
  'VkDeviceFaultInfoEXT.pAddressInfos',
  'VkDeviceFaultInfoEXT.pVendorInfos',
  'StdVideoEncodeAV1PictureInfo.pBufferRemovalTimes',
  'StdVideoH265HrdParameters.pSubLayerHrdParametersNal',
  'StdVideoH265HrdParameters.pSubLayerHrdParametersVcl',
]);

/** Arrays that a sibling counts, though the registry gives them no `len`. */
export const UNSTATED_LENGTHS: ReadonlyMap<string, readonly string[]> = new Map([
  ['VkCommandBufferInheritanceViewportScissorInfoNV.pViewportDepths', ['viewportDepthCount']],
  // Later releases state these.
  ['VkImageFormatConstraintsInfoFUCHSIA.pColorSpaces', ['colorSpaceCount']],
  ['VkTensorDependencyInfoARM.pTensorMemoryBarriers', ['tensorMemoryBarrierCount']],
  [
    'VkRenderPassPerformanceCountersByRegionBeginInfoARM.pCounterAddresses',
    ['counterAddressCount'],
  ],
  ['VkRenderPassPerformanceCountersByRegionBeginInfoARM.pCounterIndices', ['counterIndexCount']],
  [
    'StdVideoH264SequenceParameterSet.pOffsetForRefFrame',
    ['num_ref_frames_in_pic_order_cnt_cycle'],
  ],
  ['StdVideoH265SequenceParameterSet.pShortTermRefPicSet', ['num_short_term_ref_pic_sets']],
  ['StdVideoEncodeH264ReferenceListsInfo.pRefList0ModOperations', ['refList0ModOpCount']],
  ['StdVideoEncodeH264ReferenceListsInfo.pRefList1ModOperations', ['refList1ModOpCount']],
  ['StdVideoEncodeH264ReferenceListsInfo.pRefPicMarkingOperations', ['refPicMarkingOpCount']],
  ['StdVideoAV1TileInfo.pMiColStarts', ['TileCols']],
  ['StdVideoAV1TileInfo.pMiRowStarts', ['TileRows']],
  ['StdVideoAV1TileInfo.pWidthInSbsMinus1', ['TileCols']],
  ['StdVideoAV1TileInfo.pHeightInSbsMinus1', ['TileRows']],
]);

export interface TypedValues {
  readonly selector: string;
  /** The element type for each value of the selector. `char` stands for a string. */
  readonly types: Readonly<Record<string, string>>;
}

/** `void*` arrays whose count is of typed values, not of bytes. */
export const TYPED_VALUES: ReadonlyMap<string, TypedValues> = new Map([
  [
    'VkLayerSettingEXT.pValues',
    {
      selector: 'type',
      types: {
        VK_LAYER_SETTING_TYPE_BOOL32_EXT: 'VkBool32',
        VK_LAYER_SETTING_TYPE_INT32_EXT: 'int32_t',
        VK_LAYER_SETTING_TYPE_INT64_EXT: 'int64_t',
        VK_LAYER_SETTING_TYPE_UINT32_EXT: 'uint32_t',
        VK_LAYER_SETTING_TYPE_UINT64_EXT: 'uint64_t',
        VK_LAYER_SETTING_TYPE_FLOAT32_EXT: 'float',
        VK_LAYER_SETTING_TYPE_FLOAT64_EXT: 'double',
        VK_LAYER_SETTING_TYPE_STRING_EXT: 'char',
      },
    },
  ],
]);
