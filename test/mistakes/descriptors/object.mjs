// Writes, copies, binds and pushes against layouts, and against what the descriptors are given.
import { having, inBoth, mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const writing = mistakesOf('VkWriteDescriptorSet');
const copying = mistakesOf('VkCopyDescriptorSet');
const binding = inBoth(
  'vkCmdBindDescriptorSets',
  'VkBindDescriptorSetsInfo',
  having('maintenance6').device,
);
const constants = inBoth(
  'vkCmdPushConstants',
  'VkPushConstantsInfo',
  having('maintenance6').device,
);

export default (VK) => {
  const { UBO, VARIABLE, PUSHED, type, setLayout, allocate, buffers, write, writeOne, bind, push } =
    partsOf(VK);
  const [VERTEX, FRAGMENT] = [VK.SHADER_STAGE_VERTEX_BIT, VK.SHADER_STAGE_FRAGMENT_BIT];
  const [DYNAMIC, COMBINED] = ['UNIFORM_BUFFER_DYNAMIC', 'COMBINED_IMAGE_SAMPLER'];
  const PUSHING = having('pushDescriptor', 'maintenance6');
  const VARYING = having('descriptorBindingVariableDescriptorCount');
  const PAST_END = 'dstArrayElement-00321';
  const imageLayout = VK.IMAGE_LAYOUT_GENERAL;

  const writeBuffers = (s, bindings, count, changes) =>
    write(s, allocate(s, bindings), UBO, { pBufferInfo: buffers(s, count), ...changes });
  const immutable = (s) => ({ pImmutableSamplers: [s.create('Sampler')] });
  const sampled = (s, imageView) =>
    writeOne(s, 'SAMPLED_IMAGE', { pImageInfo: [{ imageView, imageLayout }] });
  const volume = (s, flags) => s.image({ flags, imageType: VK.IMAGE_TYPE_3D });

  function copy(s, changes, from = [[UBO, { descriptorCount: 2 }]], to = from) {
    const [srcSet, dstSet] = [allocate(s, from), allocate(s, to)];
    s.vk.vkUpdateDescriptorSets(s.device, [], [{ srcSet, dstSet, descriptorCount: 1, ...changes }]);
  }

  function bindDynamic(s, isSecond, offsets, { name = DYNAMIC, ...window } = {}) {
    const set = allocate(s, [[name]]);
    write(s, set, name, { pBufferInfo: buffers(s, 1, window) });
    bind(s, isSecond, s.layout([setLayout(s, [[name]])]), [set], offsets);
  }

  function pushConstants(s, isSecond, rangeStages, stageFlags, size) {
    const [layout, pValues] = [
      s.layout([], [{ stageFlags: rangeStages, size: 16 }]),
      new Uint8Array(size),
    ];
    if (isSecond) s.commands().pushConstants2({ layout, stageFlags, pValues });
    else s.commands().pushConstants(layout, stageFlags, 0, pValues);
  }

  return [
    writing('write-past-last-binding', 'dstBinding-00315', (s, pick) =>
      writeBuffers(s, [[UBO]], 1, { dstBinding: pick(0, 1) }),
    ),
    writing('write-between-bindings', 'dstBinding-00316', (s, pick) =>
      writeBuffers(s, [[UBO], [UBO, { binding: 2 }]], 1, { dstBinding: pick(2, 1) }),
    ),
    writing('write-to-empty-layout', 'dstBinding-10009', (s, pick) =>
      writeBuffers(s, pick([[UBO]], []), 1),
    ),
    writing('write-of-another-type', 'descriptorType-00319', (s, pick) =>
      writeBuffers(s, [[pick(UBO, DYNAMIC)]], 1),
    ),
    writing('write-past-last-element', PAST_END, (s, pick) =>
      writeBuffers(s, [[UBO, { descriptorCount: 2 }]], 2, { dstArrayElement: pick(0, 1) }),
    ),
    writing(
      'write-past-variable-count',
      PAST_END,
      (s, pick) => {
        const set = allocate(s, [[UBO, { descriptorCount: 8, flags: VARIABLE }]], { count: 2 });
        write(s, set, UBO, { pBufferInfo: buffers(s, pick(2, 3)) });
      },
      VARYING,
    ),
    writing('run-on-into-another-type', ['descriptorCount-00317', PAST_END], (s, pick) =>
      writeBuffers(s, [[UBO], [pick(UBO, 'STORAGE_BUFFER')]], 2),
    ),
    writing('run-on-into-other-stages', ['descriptorCount-10776', PAST_END], (s, pick) =>
      writeBuffers(s, [[UBO], [UBO, { stageFlags: pick(FRAGMENT, VERTEX) }]], 2),
    ),
    writing(
      'run-on-into-other-flags',
      ['descriptorCount-10777', PAST_END],
      (s, pick) =>
        writeBuffers(
          s,
          [[UBO], [UBO, { flags: pick(0, VK.DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT) }]],
          2,
        ),
      having('descriptorBindingPartiallyBound'),
    ),
    writing('run-on-into-immutable-samplers', ['descriptorCount-00318', PAST_END], (s, pick) => {
      const info = { sampler: s.create('Sampler'), imageView: s.view(), imageLayout };
      write(s, allocate(s, [[COMBINED], [COMBINED, pick({}, immutable(s))]]), COMBINED, {
        pImageInfo: [info, info],
      });
    }),
    writing('write-to-immutable-sampler', 'descriptorType-02752', (s, pick) =>
      write(s, allocate(s, [['SAMPLER', pick({}, immutable(s))]]), 'SAMPLER', {
        pImageInfo: [{ sampler: s.create('Sampler') }],
      }),
    ),
    writing('sampler-left-out', 'descriptorType-00325', (s, pick) =>
      write(s, allocate(s, [[COMBINED, pick(immutable(s), {})]]), COMBINED, {
        pImageInfo: [{ imageView: s.view(), imageLayout }],
      }),
    ),
    writing(
      'push-of-another-type',
      'descriptorType-00319',
      (s, pick) => {
        const layout = s.layout([setLayout(s, [[pick(UBO, 'STORAGE_BUFFER')]], PUSHED)]);
        push(s, false, layout, [{ descriptorType: type(UBO), pBufferInfo: buffers(s, 1) }]);
      },
      PUSHING,
    ),

    writing('buffer-without-memory', 'descriptorType-00329', (s, pick) => {
      const usage = VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT;
      writeOne(s, UBO, {
        pBufferInfo: [
          { buffer: pick(s.buffer(usage), s.create('Buffer', { usage, size: 64 })), range: 64 },
        ],
      });
    }),
    [
      ['08765', 'UNIFORM', 'STORAGE'],
      ['08766', 'STORAGE', 'UNIFORM'],
    ].map(([number, own, other]) =>
      writing(`${other}-texels-as-${own}`, `descriptorType-${number}`, (s, pick) => {
        const buffer = s.buffer(VK[`BUFFER_USAGE_${pick(own, other)}_TEXEL_BUFFER_BIT`]);
        const view = s.create('BufferView', {
          buffer,
          format: VK.FORMAT_R32_UINT,
          range: VK.WHOLE_SIZE,
        });
        writeOne(s, `${own}_TEXEL_BUFFER`, { pTexelBufferView: [view] });
      }),
    ),
    mistake('depth-and-stencil-sampled', 'VkDescriptorImageInfo-imageView-01976', (s, pick) => {
      const format = VK.FORMAT_D32_SFLOAT_S8_UINT;
      const subresourceRange = s.range({
        aspectMask: VK.IMAGE_ASPECT_DEPTH_BIT | pick(0, VK.IMAGE_ASPECT_STENCIL_BIT),
      });
      sampled(
        s,
        s.view(s.image({ format, usage: VK.IMAGE_USAGE_SAMPLED_BIT }), {
          format,
          subresourceRange,
        }),
      );
    }),
    [
      ['2D_ARRAY', 'imageView-06712'],
      ['2D', 'imageView-07796', 'descriptorType-06714'],
    ].map(([kind, ...ends]) =>
      mistakesOf('VkDescriptorImageInfo')(`slices-sampled-as-${kind}`, ends, (s, pick) =>
        sampled(
          s,
          s.view(volume(s, VK.IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT), {
            viewType: VK[`IMAGE_VIEW_TYPE_${pick('3D', kind)}`],
          }),
        ),
      ),
    ),

    copying('copy-from-no-binding', 'srcBinding-00345', (s, pick) =>
      copy(s, { srcBinding: pick(0, 1) }),
    ),
    copying('copy-to-no-binding', 'dstBinding-00347', (s, pick) =>
      copy(s, { dstBinding: pick(0, 1) }),
    ),
    copying('copy-from-past-the-end', ['srcArrayElement-00346', 'srcSet-00349'], (s, pick) =>
      copy(s, { srcArrayElement: pick(1, 2) }),
    ),
    copying('copy-to-past-the-end', ['dstArrayElement-00348', 'srcSet-00349'], (s, pick) =>
      copy(s, { dstArrayElement: pick(1, 2) }),
    ),
    copying('copy-to-another-type', 'dstBinding-02632', (s, pick) =>
      copy(s, {}, [[UBO]], [[pick(UBO, 'STORAGE_BUFFER')]]),
    ),
    copying('copy-to-immutable-sampler', 'dstBinding-02753', (s, pick) =>
      copy(s, {}, [['SAMPLER']], [['SAMPLER', pick({}, immutable(s))]]),
    ),

    mistake(
      'variable-count-above-its-bound',
      'VkDescriptorSetAllocateInfo-pSetLayouts-09380',
      (s, pick) =>
        allocate(s, [[UBO, { descriptorCount: 8, flags: VARIABLE }]], { count: pick(8, 9) }),
      VARYING,
    ),

    binding('set-of-another-layout', 'pDescriptorSets-00358', (s, pick, isSecond) =>
      bind(s, isSecond, s.layout([setLayout(s, [[UBO, { stageFlags: pick(FRAGMENT, VERTEX) }]])]), [
        allocate(s, [[UBO]]),
      ]),
    ),
    binding('dynamic-offset-left-out', 'dynamicOffsetCount-00359', (s, pick, isSecond) =>
      bindDynamic(s, isSecond, pick([0], [])),
    ),
    binding('uniform-offset-unaligned', 'pDynamicOffsets-01971', (s, pick, isSecond) =>
      bindDynamic(s, isSecond, [pick(256, 4)]),
    ),
    binding('storage-offset-unaligned', 'pDynamicOffsets-01972', (s, pick, isSecond) =>
      bindDynamic(s, isSecond, [pick(256, 4)], { name: 'STORAGE_BUFFER_DYNAMIC' }),
    ),
    binding('offset-past-the-buffer', 'pDescriptorSets-01979', (s, pick, isSecond) =>
      bindDynamic(s, isSecond, [pick(512, 768)], { offset: 256 }),
    ),
    binding('offset-into-whole-size', 'pDescriptorSets-06715', (s, pick, isSecond) =>
      bindDynamic(s, isSecond, [pick(0, 256)], { range: VK.WHOLE_SIZE }),
    ),

    mistake(
      'two-pushed-sets',
      'VkPipelineLayoutCreateInfo-pSetLayouts-00293',
      (s, pick) => s.layout([PUSHED, pick(0, PUSHED)].map((flags) => setLayout(s, [[UBO]], flags))),
      PUSHING,
    ),
    inBoth('vkCmdPushDescriptorSet', 'VkPushDescriptorSetInfo')(
      'push-to-plain-set',
      'set-00365',
      (s, pick, isSecond) =>
        push(s, isSecond, s.layout([setLayout(s, [[UBO]], pick(PUSHED, 0))]), [
          { descriptorType: type(UBO), pBufferInfo: buffers(s, 1) },
        ]),
      PUSHING,
    ),

    constants('constants-past-their-range', 'offset-01795', (s, pick, isSecond) =>
      pushConstants(s, isSecond, VERTEX, VERTEX, pick(16, 20)),
    ),
    constants('constants-for-too-few-stages', 'offset-01796', (s, pick, isSecond) =>
      pushConstants(s, isSecond, VERTEX | FRAGMENT, VERTEX | pick(FRAGMENT, 0), 16),
    ),
  ].flat();
};
