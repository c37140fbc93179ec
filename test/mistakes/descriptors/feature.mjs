// Descriptors against features and limits.
import { having, mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

/** For each type: its limits in one stage, and then those across all stages. */
const LIMITS = {
  SAMPLER: ['03016 03022', '03028 03036'],
  UNIFORM_BUFFER: ['03017 03023', '03029 03037'],
  STORAGE_BUFFER: ['03018 03024', '03031 03039'],
  SAMPLED_IMAGE: ['06939 03025', '03033 03041'],
  STORAGE_IMAGE: ['03020 03026', '03034 03042'],
  INPUT_ATTACHMENT: ['03021 03027', '03035 03043'],
  UNIFORM_BUFFER_DYNAMIC: ['', '03030 03038'],
  STORAGE_BUFFER_DYNAMIC: ['', '03032 03040'],
};

const LATE_FEATURES = {
  UniformBuffer: '03005',
  SampledImage: '03006',
  StorageImage: '03007',
  StorageBuffer: '03008',
  UniformTexelBuffer: '03009',
  StorageTexelBuffer: '03010',
  InlineUniformBlock: '02211',
};

const capitals = (name) => name.replace(/\B[A-Z]/g, '_$&').toUpperCase();
const words = (name) =>
  name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());

export default (VK) => {
  const { UBO, LATE, LATE_POOL, PUSHED, setLayout, writeOne } = partsOf(VK);

  return [
    Object.entries(LATE_FEATURES).map(([kind, number]) => {
      const needs = `descriptorBinding${kind}UpdateAfterBind`;
      const run = (s) =>
        setLayout(s, [[capitals(kind), { flags: LATE, descriptorCount: 4 }]], LATE_POOL);
      return mistakesOf('VkDescriptorSetLayoutBindingFlagsCreateInfo')(
        `late-${kind}`,
        `${needs}-${number}`,
        run,
        { needs, ...having('inlineUniformBlock') },
      );
    }),

    // The limits of lavapipe are all alike, so one layout passes several at once.
    Object.entries(LIMITS).map(([name, numbers]) => {
      const ends = numbers
        .join(' ')
        .trim()
        .split(' ')
        .map(
          (number) =>
            `${number >= '03036' && number <= '03043' ? 'pSetLayouts' : 'descriptorType'}-${number}`,
        );
      return mistakesOf('VkPipelineLayoutCreateInfo')(`too-many-of-${name}`, ends, (s, pick) => {
        const half = s.limits[`maxDescriptorSet${words(name).replace(/(Dynamic)?$/, 's$1')}`] / 2;
        s.layout(
          [half, half + pick(0, 1)].map((descriptorCount) =>
            setLayout(s, [[name, { descriptorCount }]]),
          ),
        );
      });
    }),

    mistake(
      'too-many-to-push',
      'VkDescriptorSetLayoutCreateInfo-flags-00281',
      (s, pick) => setLayout(s, [[UBO, { descriptorCount: pick(32, 33) }]], PUSHED),
      having('pushDescriptor'),
    ),

    [
      ['00332', UBO, 'maxUniformBufferRange'],
      ['00333', 'STORAGE_BUFFER', 'maxStorageBufferRange'],
    ].map(([number, name, limit]) =>
      mistake(
        `whole-of-a-huge-${name}`,
        `VkWriteDescriptorSet-descriptorType-${number}`,
        (s, pick) => {
          const buffer = s.buffer(VK[`BUFFER_USAGE_${name}_BIT`], s.limits[limit] + 256);
          writeOne(s, name, {
            pBufferInfo: [{ buffer, offset: pick(256, 0), range: VK.WHOLE_SIZE }],
          });
        },
      ),
    ),
  ].flat();
};
