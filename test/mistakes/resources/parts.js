import { chained } from '../cases.js';

export function partsOf(VK) {
  const PLANAR = VK.FORMAT_G8_B8R8_2PLANE_420_UNORM;
  const CLAMP = VK.SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;

  return {
    PLANAR,
    MUTABLE: VK.IMAGE_CREATE_MUTABLE_FORMAT_BIT,
    SAMPLED: VK.IMAGE_USAGE_SAMPLED_BIT,
    CLAMPED: { addressModeU: CLAMP, addressModeV: CLAMP, addressModeW: CLAMP },
    MINIMUM: chained(VK, 'SAMPLER_REDUCTION_MODE_CREATE_INFO', {
      reductionMode: VK.SAMPLER_REDUCTION_MODE_MIN,
    }),
    listing: (...pViewFormats) => chained(VK, 'IMAGE_FORMAT_LIST_CREATE_INFO', { pViewFormats }),
    converting: (s, format = PLANAR) =>
      chained(VK, 'SAMPLER_YCBCR_CONVERSION_INFO', {
        conversion: s.create('SamplerYcbcrConversion', { format }),
      }),

    /** `kind` is `UNIFORM` or `STORAGE`. */
    texelView: (s, kind, changes, size = 1024) => {
      const buffer = s.buffer(VK[`BUFFER_USAGE_${kind}_TEXEL_BUFFER_BIT`], size);
      return s.create('BufferView', {
        buffer,
        format: VK.FORMAT_R32_UINT,
        range: VK.WHOLE_SIZE,
        ...changes,
      });
    },
  };
}
