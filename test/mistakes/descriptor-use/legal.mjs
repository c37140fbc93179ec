// Descriptors that need not be written, or are written in a roundabout way.
import { chained, having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { COMPUTE, SSBO, LATE, PARTIAL, PUSHED, PUSHING, VARIABLE, stageFlags, type } = partsOf(VK);
  const { storing, storingIn, layoutOf, setOf, buffers, computing, dispatch } = partsOf(VK);
  const { copy, template, templateData, sample } = partsOf(VK);
  const TWO = [[SSBO], [SSBO]];
  const SEPARATE = `layout(binding = 0) uniform sampler p; layout(binding = 1) uniform texture2D t;
    void main() { texture(sampler2D(t, p), vec2(0)); }`;

  function imageInfo(s, sampler) {
    const [cmd, imageLayout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
    const imageView = s.view(s.imageIn(cmd, imageLayout));
    s.execute(cmd);
    return { pImageInfo: [{ imageView, imageLayout, sampler }] };
  }
  const immutable = (s) => ({ pImmutableSamplers: [s.create('Sampler')] });

  return [
    legal('unused-bindings-unwritten-and-stale', (s) => {
      const bound = setOf(s, [...TWO, [SSBO]]);
      s.destroy(bound.fill(2)[1]);
      s.execute(dispatch(s, storing(), bound));
    }),
    legal('unused-set-not-bound', (s) => {
      const { setLayout, set, fill } = setOf(s, [[SSBO]]);
      fill();
      const layout = s.layout([setLayout, setLayout]);
      const cmd = computing(s, storing('set = 1, binding = 0'), { layout });
      cmd.bindDescriptorSets(COMPUTE, layout, 1, [set], []);
      cmd.dispatch(1, 1, 1);
    }),
    legal('sets-bound-in-reverse-before-the-pipeline-with-a-twin-layout', (s) => {
      const [one, other] = [setOf(s, [[SSBO]]), setOf(s, TWO)];
      one.fill();
      const [layout, twin] = [0, 1].map(() =>
        s.layout([layoutOf(s, [[SSBO]]), layoutOf(s, [[SSBO]])]),
      );
      const cmd = computing(s, storing('set = 1, binding = 0'), { layout });
      cmd.bindDescriptorSets(COMPUTE, other.layout, 0, [other.set], []);
      for (const number of [1, 0]) cmd.bindDescriptorSets(COMPUTE, twin, number, [one.set], []);
      cmd.dispatch(1, 1, 1);
    }),
    legal('write-runs-on-into-the-next-binding', (s) => {
      const bound = setOf(s, [[SSBO], [SSBO, { descriptorCount: 0 }], [SSBO]]);
      bound.fill(2);
      s.execute(dispatch(s, storing('binding = 2'), bound));
    }),
    legal('template-runs-on-into-the-next-binding', (s) => {
      const bound = setOf(s, TWO);
      const own = template(s, [{ descriptorCount: 2 }], { descriptorSetLayout: bound.setLayout });
      s.vk.vkUpdateDescriptorSetWithTemplate(s.device, bound.set, own, templateData(s, 2));
      s.destroy(own);
      s.execute(dispatch(s, storing('binding = 1'), bound));
    }),
    legal('shader-array-shorter-than-its-binding', (s) => {
      const bound = setOf(s, [[SSBO, { descriptorCount: 4 }]]);
      bound.fill(2);
      s.execute(dispatch(s, storingIn(2, 1), bound));
    }),
    legal('copy-outlives-its-source', (s) => {
      const [from, to] = [setOf(s, [[SSBO]]), setOf(s, [[SSBO]])];
      from.fill();
      copy(s, from, to);
      const cmd = dispatch(s, storing(), to);
      s.destroy(from.fill()[0]);
      s.execute(cmd);
    }),
    legal('immutable-sampler-never-written', (s) => {
      const bound = setOf(s, [['SAMPLER', immutable(s)], ['SAMPLED_IMAGE']]);
      bound.write('SAMPLED_IMAGE', { dstBinding: 1, ...imageInfo(s) });
      dispatch(s, SEPARATE, bound);
    }),
    legal('immutable-sampler-copied', (s) => {
      const [from, to] = [
        setOf(s, [['SAMPLER', immutable(s)]]),
        setOf(s, [['SAMPLER'], ['SAMPLED_IMAGE']]),
      ];
      copy(s, from, to);
      to.write('SAMPLED_IMAGE', { dstBinding: 1, ...imageInfo(s) });
      dispatch(s, SEPARATE, to);
    }),
    legal('ignored-sampler-destroyed', (s) => {
      const [name, sampler] = ['COMBINED_IMAGE_SAMPLER', s.create('Sampler')];
      const [from, written, copied] = [{}, immutable(s), immutable(s)].map((changes) =>
        setOf(s, [[name, changes]]),
      );
      for (const { write } of [from, written]) write(name, imageInfo(s, sampler));
      copy(s, from, copied);
      s.destroy(sampler);
      const source =
        'layout(binding = 0) uniform sampler2D t; void main() { texture(t, vec2(0)); }';
      for (const bound of [written, copied]) dispatch(s, source, bound);
    }),
    legal('ignored-buffer-destroyed', (s) => {
      const [bound, pBufferInfo] = [setOf(s, [['SAMPLER'], ['SAMPLED_IMAGE']]), buffers(s, 1)];
      bound.write('SAMPLER', { pBufferInfo, pImageInfo: [{ sampler: s.create('Sampler') }] });
      bound.write('SAMPLED_IMAGE', { dstBinding: 1, pBufferInfo, ...imageInfo(s) });
      s.destroy(pBufferInfo[0].buffer);
      dispatch(s, SEPARATE, bound);
    }),

    legal(
      'partially-bound-array-with-holes',
      (s) => {
        const bound = setOf(s, [[SSBO, { descriptorCount: 4, flags: PARTIAL }]]);
        const [, stale] = bound.fill(2);
        const cmd = dispatch(s, storingIn(4, 0), bound);
        s.destroy(stale);
        s.execute(cmd);
      },
      having('descriptorBindingPartiallyBound'),
    ),
    legal(
      'variable-count-below-the-layout',
      (s) => {
        const pNext = chained(VK, 'DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO', {
          pDescriptorCounts: [2],
        });
        const bound = setOf(s, [[SSBO, { descriptorCount: 8, flags: VARIABLE }]], pNext);
        bound.fill(2);
        s.execute(dispatch(s, storingIn(2, 1), bound));
      },
      having('descriptorBindingVariableDescriptorCount'),
    ),
    legal(
      'written-and-replaced-after-the-dispatch',
      (s) => {
        const bound = setOf(s, [[SSBO, { flags: LATE }]]);
        const cmd = dispatch(s, storing(), bound);
        s.destroy(bound.fill()[0]);
        bound.fill();
        s.execute(cmd);
      },
      having('descriptorBindingStorageBufferUpdateAfterBind'),
    ),
    legal(
      'pushed-one-binding-at-a-time',
      (s) => {
        const layout = s.layout([layoutOf(s, TWO, PUSHED)]);
        const cmd = computing(s, storing(), { layout });
        for (const dstBinding of [0, 1]) {
          cmd.pushDescriptorSet(COMPUTE, layout, 0, [
            { dstBinding, descriptorType: type(SSBO), pBufferInfo: buffers(s, 1) },
          ]);
        }
        cmd.dispatch(1, 1, 1);
      },
      having('pushDescriptor'),
    ),
    legal('constants-pushed-first-with-a-twin-layout', (s) => {
      const [layout, twin] = [[], [layoutOf(s, TWO)]].map((sets) =>
        s.layout(sets, [{ stageFlags, size: 4 }]),
      );
      const cmd = computing(s, PUSHING, { layout });
      cmd.pushConstants(twin, stageFlags, 0, new Uint8Array(4));
      cmd.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, s.graphics());
      cmd.dispatch(1, 1, 1);
    }),
    legal(
      'constants-never-pushed-under-maintenance4',
      (s) => {
        dispatch(s, PUSHING, { layout: s.layout([], [{ stageFlags, size: 4 }]) });
      },
      having('maintenance4'),
    ),
    legal('unused-constants-never-pushed', (s) => {
      dispatch(s, 'void main() {}', { layout: s.layout([], [{ stageFlags, size: 4 }]) });
    }),
    legal('pool-runs-out-on-a-newer-device', (s) => {
      const pool = s.descriptorPool(type(SSBO), { maxSets: 1 });
      try {
        for (const _ of [0, 1]) s.allocateSet(pool, s.setLayout(type(SSBO)));
      } catch (error) {
        if (error.result !== VK.ERROR_OUT_OF_POOL_MEMORY) throw error;
      }
    }),

    legal('stencil-read-as-integers', (s) =>
      sample(s, 'usampler2D t', 'texture(t, vec2(0))', {
        format: VK.FORMAT_D32_SFLOAT_S8_UINT,
        aspectMask: VK.IMAGE_ASPECT_DEPTH_BIT | VK.IMAGE_ASPECT_STENCIL_BIT,
        view: { subresourceRange: s.range({ aspectMask: VK.IMAGE_ASPECT_STENCIL_BIT }) },
      }),
    ),
  ];
};
