// Set layouts, pools, writes and push constant ranges that are wrong in themselves.
import { chained, having, inBoth, mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const layout = mistakesOf('VkDescriptorSetLayoutCreateInfo');
const flagged = mistakesOf('VkDescriptorSetLayoutBindingFlagsCreateInfo');

export default (VK) => {
  const { UBO, LATE, LATE_POOL, VARIABLE, PUSHED, type, setLayout, writeOne, push } = partsOf(VK);
  const INDEXING = having(
    'descriptorBindingUniformBufferUpdateAfterBind',
    'descriptorBindingVariableDescriptorCount',
  );
  const sampled = (s) => [{ imageView: s.view(), imageLayout: VK.IMAGE_LAYOUT_GENERAL }];

  return [
    mistake(
      'no-buffers-beside-ignored-ones',
      'VkWriteDescriptorSet-descriptorType-00324',
      (s, pick) => {
        const write = (descriptorType, members) => {
          const { set } = s.descriptor(descriptorType);
          return { dstSet: set, descriptorType, descriptorCount: 1, ...members };
        };
        const pBufferInfo = [{ buffer: s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), range: 16 }];
        const writes = [
          write(VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE, { pImageInfo: sampled(s), pBufferInfo }),
          write(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER, pick({ pBufferInfo }, {})),
        ];
        s.vk.vkUpdateDescriptorSets(s.device, writes, []);
      },
    ),
    layout(
      'late-binding-in-plain-layout',
      'flags-03000',
      (s, pick) => setLayout(s, [[UBO, { flags: LATE }]], pick(LATE_POOL, 0)),
      INDEXING,
    ),
    layout(
      'late-binding-beside-dynamic',
      'descriptorType-03001',
      (s, pick) =>
        setLayout(s, [[UBO, { flags: LATE }], [pick(UBO, 'UNIFORM_BUFFER_DYNAMIC')]], LATE_POOL),
      INDEXING,
    ),
    flagged(
      'late-input-attachment',
      'None-03011',
      (s, pick) => setLayout(s, [[pick(UBO, 'INPUT_ATTACHMENT'), { flags: LATE }]], LATE_POOL),
      INDEXING,
    ),
    flagged(
      'variable-count-not-last',
      'pBindingFlags-03004',
      (s, pick) => setLayout(s, [[UBO, { flags: VARIABLE, binding: pick(2, 0) }], [UBO]]),
      INDEXING,
    ),
    flagged(
      'variable-count-of-dynamic',
      'pBindingFlags-03015',
      (s, pick) => setLayout(s, [[pick(UBO, 'UNIFORM_BUFFER_DYNAMIC'), { flags: VARIABLE }]]),
      INDEXING,
    ),

    mistake(
      'inline-pool-without-bindings',
      'VkDescriptorPoolCreateInfo-pPoolSizes-09424',
      (s, pick) => {
        const pNext = chained(VK, 'DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO', {
          maxInlineUniformBlockBindings: 1,
        });
        s.descriptorPool(type('INLINE_UNIFORM_BLOCK'), pick({ pNext }, {}));
      },
      having('inlineUniformBlock'),
    ),

    mistake(
      'stage-in-two-push-ranges',
      'VkPipelineLayoutCreateInfo-pPushConstantRanges-00292',
      (s, pick) => {
        const stages = [
          VK.SHADER_STAGE_VERTEX_BIT,
          pick(VK.SHADER_STAGE_FRAGMENT_BIT, VK.SHADER_STAGE_VERTEX_BIT),
        ];
        s.layout(
          [],
          stages.map((stageFlags, index) => ({ stageFlags, offset: 16 * index, size: 16 })),
        );
      },
    ),

    mistake(
      'write-without-image-info',
      'vkUpdateDescriptorSets-pDescriptorWrites-06493',
      (s, pick) =>
        writeOne(s, 'SAMPLED_IMAGE', pick({ pImageInfo: sampled(s) }, { descriptorCount: 1 })),
    ),
    inBoth('vkCmdPushDescriptorSet', 'VkPushDescriptorSetInfo')(
      'push-without-image-info',
      'pDescriptorWrites-06494',
      (s, pick, isSecond) => {
        const write = {
          descriptorType: type('SAMPLED_IMAGE'),
          ...pick({ pImageInfo: sampled(s) }, { descriptorCount: 1 }),
        };
        push(s, isSecond, s.layout([setLayout(s, [['SAMPLED_IMAGE']], PUSHED)]), [write]);
      },
      having('pushDescriptor', 'maintenance6'),
    ),

    [
      ['04149', 'SAMPLED_IMAGE', 'UNDEFINED'],
      ['04150', 'COMBINED_IMAGE_SAMPLER', 'TRANSFER_DST_OPTIMAL'],
      ['04151', 'INPUT_ATTACHMENT', 'COLOR_ATTACHMENT_OPTIMAL'],
      ['04152', 'STORAGE_IMAGE', 'SHADER_READ_ONLY_OPTIMAL'],
    ].map(([number, name, wrong]) =>
      mistake(`${name}-in-${wrong}`, `VkWriteDescriptorSet-descriptorType-${number}`, (s, pick) => {
        const usage =
          VK.IMAGE_USAGE_SAMPLED_BIT |
          VK.IMAGE_USAGE_STORAGE_BIT |
          VK.IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
        const imageLayout = VK[`IMAGE_LAYOUT_${pick('GENERAL', wrong)}`];
        writeOne(s, name, {
          pImageInfo: [
            { sampler: s.create('Sampler'), imageView: s.view(s.image({ usage })), imageLayout },
          ],
        });
      }),
    ),
  ].flat();
};
