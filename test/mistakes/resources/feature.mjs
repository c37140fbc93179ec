// Buffer views and samplers against features, formats and limits.
import { mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const viewing = mistakesOf('VkBufferViewCreateInfo');

export default (VK) => {
  const { MINIMUM, texelView } = partsOf(VK);
  const format = VK.FORMAT_R8_UINT;

  return [
    viewing('too-many-texels', 'range-00930', (s, pick) => {
      const most = s.limits.maxTexelBufferElements;
      texelView(s, 'UNIFORM', { format, range: most + pick(0, 1) }, most + 16);
    }),
    viewing('too-many-texels-in-all', 'range-04059', (s, pick) =>
      texelView(
        s,
        'UNIFORM',
        { format, offset: pick(16, 0) },
        s.limits.maxTexelBufferElements + 16,
      ),
    ),

    [
      ['UNIFORM', '08778', '02751'],
      ['STORAGE', '08779', '02750'],
    ].flatMap(([kind, supported, aligned]) => [
      viewing(`${kind}-texels-of-no-format`, `format-${supported}`, (s, pick) =>
        texelView(s, kind, pick({}, { format: VK.FORMAT_UNDEFINED })),
      ),
      viewing(`${kind}-texels-of-doubles`, `format-${supported}`, (s, pick) =>
        texelView(s, kind, pick({}, { format: VK.FORMAT_R64G64_SFLOAT })),
      ),
      viewing(`${kind}-texels-unaligned`, `buffer-${aligned}`, (s, pick) =>
        texelView(s, kind, { offset: pick(4, 2) }),
      ),
    ]),

    mistake(
      'minimum-not-enabled',
      'VkSamplerCreateInfo-pNext-06726',
      (s) => s.create('Sampler', { pNext: MINIMUM }),
      { needs: 'samplerFilterMinmax' },
    ),
  ].flat();
};
