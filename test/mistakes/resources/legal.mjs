// Views and samplers that only look wrong.
import { chained, having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { MINIMUM } = partsOf(VK);

  return [
    legal(
      'view-narrows-the-usage-of-its-buffer',
      (s) => {
        const buffer = s.buffer(
          VK.BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK.BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
        );
        const pNext = chained(VK, 'BUFFER_USAGE_FLAGS_2_CREATE_INFO', {
          usage: VK.BUFFER_USAGE_2_UNIFORM_TEXEL_BUFFER_BIT,
        });
        s.create('BufferView', {
          pNext,
          buffer,
          format: VK.FORMAT_R32G32B32_SFLOAT,
          offset: 4,
          range: 12,
        });
      },
      having('maintenance5'),
    ),

    legal('minimum-through-its-extension', (s) => s.create('Sampler', { pNext: MINIMUM }), {
      device: { minor: 1, extensions: ['VK_EXT_sampler_filter_minmax'] },
    }),
  ];
};
