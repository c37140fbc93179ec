// What the specification says about commands in prose, and the registry cannot express.

/** Arrays of pointers to arrays: each is as long as a member of the matching element of `param`. */
export const INNER_LENGTHS: Readonly<Record<string, { param: string; member: string }>> = {
  ppBuildRangeInfos: { param: 'pInfos', member: 'geometryCount' },
  ppMaxPrimitiveCounts: { param: 'pInfos', member: 'geometryCount' },
};

/** Scalar outputs that the driver reads first, so that the caller must be able to set them. */
export const READ_BEFORE_WRITTEN: readonly string[] = [
  'vkGetShaderInstrumentationValuesARM.pMetricBlockCount',
  'vkRegisterCustomBorderColorEXT.pIndex',
];

/** Commands whose one output is the start of a mapping, and is returned as a typed array. */
export const MAPS_MEMORY = /^vkMapMemory(2(KHR)?)?$/;

/** Parameters that describe the objects which their command creates. */
export const CREATE_INFO = /^p(CreateInfos?|AllocateInfo)$/;

/** Commands that end the life of their last handle, or handles. */
export const DESTROYS = /^vk(Destroy|Free)[A-Z]|^vkReleasePerformanceConfigurationINTEL$/;

export interface CountedOutputs {
  /** The two outputs: the struct of counts, and the struct that points to the arrays. */
  readonly counts: string;
  readonly info: string;
  /** The member of `counts` for each member of `info`. */
  readonly arrays: Readonly<Record<string, string>>;
}

/** Commands with an output whose arrays are counted in another output. */
export const COUNTED_OUTPUTS: ReadonlyMap<string, CountedOutputs> = new Map([
  [
    'vkGetDeviceFaultInfoEXT',
    {
      counts: 'pFaultCounts',
      info: 'pFaultInfo',
      arrays: {
        pAddressInfos: 'addressInfoCount',
        pVendorInfos: 'vendorInfoCount',
        pVendorBinaryData: 'vendorBinarySize',
      },
    },
  ],
]);
