// Uses of descriptors that only look wrong.
import { chained, having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { UBO, PUSHED, type, setLayout, allocate, buffers, write, bind, push } = partsOf(VK);
  const DYNAMIC = 'UNIFORM_BUFFER_DYNAMIC';

  return [
    legal('write-runs-on-over-a-gap-and-an-empty-binding', (s) => {
      const set = allocate(s, [
        [UBO],
        ['SAMPLER', { descriptorCount: 0 }],
        [UBO, { binding: 5, descriptorCount: 2 }],
      ]);
      write(s, set, UBO, { pBufferInfo: buffers(s, 3) });
    }),

    legal(
      'push-ignores-dstSet',
      (s) => {
        const dstSet = allocate(s, [['SAMPLER']]);
        push(s, false, s.layout([setLayout(s, [[UBO]], PUSHED)]), [
          { dstSet, descriptorType: type(UBO), pBufferInfo: buffers(s, 1) },
        ]);
      },
      having('pushDescriptor'),
    ),

    legal('sampler-write-ignores-view-and-layout', (s) => {
      const pImageInfo = [{ sampler: s.create('Sampler'), imageView: 0xbadn }];
      write(s, allocate(s, [['SAMPLER']]), 'SAMPLER', { pImageInfo });
    }),

    legal(
      'inline-block-counts-bytes',
      (s) => {
        const name = 'INLINE_UNIFORM_BLOCK';
        const pool = s.descriptorPool(type(name), {
          pNext: chained(VK, 'DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO', {
            maxInlineUniformBlockBindings: 1,
          }),
        });
        const pNext = chained(VK, 'WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK', {
          pData: new Uint8Array(4),
        });
        const set = s.allocateSet(pool, setLayout(s, [[name, { descriptorCount: 8 }]]));
        write(s, set, name, { pNext, dstArrayElement: 4, descriptorCount: 4 });
      },
      having('inlineUniformBlock'),
    ),

    legal('set-outlives-its-layout', (s) => {
      const layout = setLayout(s, [[UBO]]);
      const [set, pipelineLayout] = [allocate(s, [[UBO]], { layout }), s.layout([layout])];
      s.destroy(layout);
      // This one may be given the same handle.
      setLayout(s, [[DYNAMIC]]);
      bind(s, false, pipelineLayout, [set]);
    }),

    legal('same-layout-in-another-order', (s) => {
      const layout = setLayout(s, [
        ['SAMPLER', { binding: 1 }],
        [UBO, { binding: 0 }],
      ]);
      bind(s, false, s.layout([layout]), [allocate(s, [[UBO], ['SAMPLER']])]);
    }),

    legal('dynamic-offsets-go-by-binding-number', (s) => {
      const bindings = [
        [DYNAMIC, { binding: 1 }],
        [DYNAMIC, { binding: 0 }],
      ];
      const set = allocate(s, bindings);
      write(s, set, DYNAMIC, {
        pBufferInfo: [...buffers(s, 1), ...buffers(s, 1, { range: VK.WHOLE_SIZE })],
      });
      bind(s, false, s.layout([setLayout(s, bindings)]), [set], [256, 0]);
    }),

    legal('copy-replaces-a-dynamic-range', (s) => {
      const [srcSet, dstSet] = [256, VK.WHOLE_SIZE].map((range) => {
        const set = allocate(s, [[DYNAMIC]]);
        write(s, set, DYNAMIC, { pBufferInfo: buffers(s, 1, { range }) });
        return set;
      });
      s.vk.vkUpdateDescriptorSets(s.device, [], [{ srcSet, dstSet, descriptorCount: 1 }]);
      bind(s, false, s.layout([setLayout(s, [[DYNAMIC]])]), [dstSet], [256]);
    }),

    legal('push-constants-of-two-stages-side-by-side', (s) => {
      const ranges = [VK.SHADER_STAGE_VERTEX_BIT, VK.SHADER_STAGE_FRAGMENT_BIT].map(
        (stageFlags, index) => ({ stageFlags, offset: 16 * index, size: 16 }),
      );
      const [cmd, layout] = [s.commands(), s.layout([], ranges)];
      for (const { stageFlags, offset } of ranges)
        cmd.pushConstants(layout, stageFlags, offset, new Uint8Array(16));
    }),
  ];
};
