// Images, samplers and index bindings that are wrong in themselves.
import { having, inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { MUTABLE, CLAMPED, MINIMUM, listing, converting } = partsOf(VK);
  const CONVERTING = having('samplerYcbcrConversion', 'samplerFilterMinmax');
  const indexing = inBoth(
    'vkCmdBindIndexBuffer',
    'vkCmdBindIndexBuffer2',
    having('maintenance5', 'maintenance6').device,
  );

  function bindIndices(
    s,
    isSecond,
    { buffer = s.buffer(VK.BUFFER_USAGE_INDEX_BUFFER_BIT), offset = 0, size = VK.WHOLE_SIZE },
  ) {
    if (isSecond) s.commands().bindIndexBuffer2(buffer, offset, size, VK.INDEX_TYPE_UINT32);
    else s.commands().bindIndexBuffer(buffer, offset, VK.INDEX_TYPE_UINT32);
  }

  return [
    mistake('image-with-no-format', 'VkImageCreateInfo-pNext-01975', (s, pick) =>
      s.bareImage({ format: pick(VK.FORMAT_R8G8B8A8_UNORM, VK.FORMAT_UNDEFINED) }),
    ),
    mistake('multisampled-mips', 'VkImageCreateInfo-samples-02257', (s, pick) =>
      s.bareImage({ samples: 4, mipLevels: pick(1, 2) }),
    ),
    mistake('listed-format-of-another-class', 'VkImageCreateInfo-pNext-06722', (s, pick) =>
      s.bareImage({ flags: MUTABLE, pNext: listing(pick(VK.FORMAT_R32_UINT, VK.FORMAT_R8_UNORM)) }),
    ),

    mistake(
      'conversion-that-repeats',
      'VkSamplerCreateInfo-addressModeU-01646',
      (s, pick) => s.create('Sampler', { pNext: converting(s), ...pick(CLAMPED, {}) }),
      CONVERTING,
    ),
    mistake(
      'conversion-that-takes-a-minimum',
      'VkSamplerCreateInfo-None-01647',
      (s, pick) =>
        s.create('Sampler', { pNext: [...converting(s), ...pick([], MINIMUM)], ...CLAMPED }),
      CONVERTING,
    ),

    indexing('offset-inside-an-index', 'offset-08783', (s, pick, isSecond) =>
      bindIndices(s, isSecond, { offset: pick(4, 2) }),
    ),
    indexing('offset-into-no-buffer', 'buffer-09494', (s, pick, isSecond) =>
      bindIndices(s, isSecond, { offset: 4, ...pick({}, { buffer: 0n }) }),
    ),
    mistake(
      'size-inside-an-index',
      'vkCmdBindIndexBuffer2-size-08767',
      (s, pick) => bindIndices(s, true, { size: pick(8, 6) }),
      having('maintenance5'),
    ),
  ].flat();
};
