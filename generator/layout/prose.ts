// What the specification says about pointers in prose, and the registry cannot express.

/** Arrays whose length is in another struct, though the registry shows a pointer to one element. */
export const UNSIZED_ARRAYS: ReadonlySet<string> = new Set([
  'VkDeviceFaultInfoEXT.pAddressInfos',
  'VkDeviceFaultInfoEXT.pVendorInfos',
  'StdVideoEncodeAV1PictureInfo.pBufferRemovalTimes',
]);

/** Arrays that a sibling counts, though the registry gives them no `len`. */
export const UNSTATED_LENGTHS: ReadonlyMap<string, readonly string[]> = new Map([
  ['VkCommandBufferInheritanceViewportScissorInfoNV.pViewportDepths', ['viewportDepthCount']],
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
