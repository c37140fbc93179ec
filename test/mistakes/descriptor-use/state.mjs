// What a dispatch finds in the sets and the push constants that it uses.
import { having, inBoth, mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const dispatching = mistakesOf('vkCmdDispatch');
const PUSHES = having('pushDescriptor');

export default (VK) => {
  const { COMPUTE, SSBO, LATE, PUSHED, PUSHING, stageFlags, type, storing, storingIn } =
    partsOf(VK);
  const { layoutOf, setOf, buffers, computing, dispatch, copy } = partsOf(VK);
  const { template, pushTemplate, templateData } = partsOf(VK);
  const TWO = [[SSBO], [SSBO]];
  const pushingWithTemplate = inBoth(
    'vkCmdPushDescriptorSetWithTemplate',
    'VkPushDescriptorSetWithTemplateInfo',
    having('pushDescriptor', 'maintenance6').device,
  );

  function pushWith(s, isSecond, descriptorUpdateTemplate, layout, set) {
    const [cmd, pData] = [s.commands(), templateData(s, 1)];
    if (isSecond)
      cmd.pushDescriptorSetWithTemplate2({ descriptorUpdateTemplate, layout, set, pData });
    else cmd.pushDescriptorSetWithTemplate(descriptorUpdateTemplate, layout, set, pData);
  }

  return [
    dispatching('descriptor-never-written', 'None-08114', (s, pick) => {
      const bound = setOf(s, TWO);
      bound.fill(1, { dstBinding: pick(1, 0) });
      dispatch(s, storing('binding = 1'), bound);
    }),
    mistake('descriptor-never-written-for-a-draw', 'vkCmdDraw-None-08114', (s, pick) => {
      const { layout, set, writeBuffer } = s.descriptor(type('UNIFORM_BUFFER'));
      if (pick(true, false)) writeBuffer(s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT));
      const cmd = s.drawing({ vert: 'uniform.vert', layout });
      cmd.bindDescriptorSets(VK.PIPELINE_BIND_POINT_GRAPHICS, layout, 0, [set], []);
      cmd.draw(3, 1, 0, 0);
    }),
    dispatching('descriptor-outlives-its-buffer', 'None-08114', (s, pick) => {
      const bound = setOf(s, [[SSBO]]);
      s.destroy(bound.fill()[0]);
      if (pick(true, false)) bound.fill();
      dispatch(s, storing(), bound);
    }),
    dispatching('array-written-in-part', 'None-08114', (s, pick) => {
      const bound = setOf(s, [[SSBO, { descriptorCount: 3 }]]);
      bound.fill(pick(3, 2));
      dispatch(s, storingIn(3, 2), bound);
    }),
    dispatching('copy-of-an-unwritten-descriptor', 'None-08114', (s, pick) => {
      const [from, to] = [setOf(s, TWO), setOf(s, TWO)];
      from.fill();
      copy(s, from, to, { srcBinding: pick(0, 1) });
      dispatch(s, storing(), to);
    }),
    dispatching('template-leaves-out-a-binding', 'None-08114', (s, pick) => {
      const bound = setOf(s, TWO);
      const own = template(s, [{ dstBinding: pick(1, 0) }], {
        descriptorSetLayout: bound.setLayout,
      });
      s.vk.vkUpdateDescriptorSetWithTemplate(s.device, bound.set, own, templateData(s, 1));
      dispatch(s, storing('binding = 1'), bound);
    }),
    dispatching(
      'push-leaves-out-a-binding',
      'None-08114',
      (s, pick) => {
        const layout = s.layout([layoutOf(s, TWO, PUSHED)]);
        const cmd = computing(s, storing('binding = 1'), { layout });
        const write = {
          dstBinding: pick(1, 0),
          descriptorType: type(SSBO),
          pBufferInfo: buffers(s, 1),
        };
        cmd.pushDescriptorSet(COMPUTE, layout, 0, [write]);
        cmd.dispatch(1, 1, 1);
      },
      PUSHES,
    ),
    dispatching(
      'pushed-template-leaves-out-a-binding',
      'None-08114',
      (s, pick) => {
        const layout = s.layout([layoutOf(s, TWO, PUSHED)]);
        const cmd = computing(s, storing('binding = 1'), { layout });
        const own = pushTemplate(s, [{ dstBinding: pick(1, 0) }], layout);
        cmd.pushDescriptorSetWithTemplate(own, layout, 0, templateData(s, 1));
        cmd.dispatch(1, 1, 1);
      },
      PUSHES,
    ),
    mistake('template-updates-a-pending-set', 'vkUpdateDescriptorSets-None-03047', (s, pick) => {
      const bound = setOf(s, [[SSBO]]);
      const own = template(s, [{}], { descriptorSetLayout: bound.setLayout });
      bound.fill();
      const { finish } = s.hold(dispatch(s, storing(), bound));
      if (pick(true, false)) finish();
      s.vk.vkUpdateDescriptorSetWithTemplate(s.device, bound.set, own, templateData(s, 1));
    }),
    mistake(
      'plain-binding-updated-beside-a-late-one',
      'vkUpdateDescriptorSets-None-03047',
      (s, pick) => {
        const bound = setOf(s, [[SSBO], [SSBO, { flags: LATE }]]);
        bound.fill();
        const { finish } = s.hold(dispatch(s, storing(), bound));
        bound.fill(1, { dstBinding: pick(1, 0) });
        finish();
      },
      having('descriptorBindingStorageBufferUpdateAfterBind'),
    ),

    mistake(
      'late-array-loses-its-second-buffer',
      'vkCmdDispatch-None-08114',
      (s, pick) => {
        const bound = setOf(s, [[SSBO, { descriptorCount: 2, flags: LATE }]]);
        const [, second] = bound.fill(2);
        const cmd = dispatch(s, storingIn(2, 1), bound);
        if (pick(false, true)) s.destroy(second);
        s.execute(cmd);
      },
      having('descriptorBindingStorageBufferUpdateAfterBind'),
    ),

    dispatching('set-bound-for-graphics', 'None-08600', (s, pick) => {
      const { layout, set, fill } = setOf(s, [[SSBO]]);
      fill();
      const cmd = computing(s, storing(), { layout });
      cmd.bindDescriptorSets(pick(COMPUTE, VK.PIPELINE_BIND_POINT_GRAPHICS), layout, 0, [set], []);
      cmd.dispatch(1, 1, 1);
    }),
    dispatching('set-bound-with-other-push-ranges', 'None-08600', (s, pick) => {
      const { layout, setLayout, set, fill } = setOf(s, [[SSBO]]);
      fill();
      const cmd = computing(s, storing(), { layout });
      const other = s.layout([setLayout], pick([], [{ stageFlags, size: 4 }]));
      cmd.bindDescriptorSets(COMPUTE, other, 0, [set], []);
      cmd.dispatch(1, 1, 1);
    }),
    dispatching('set-disturbed-by-a-lower-one', 'None-08600', (s, pick) => {
      const [one, two] = [setOf(s, [[SSBO]]), setOf(s, TWO)];
      one.fill();
      const layout = s.layout([one.setLayout, one.setLayout]);
      const cmd = computing(s, storing('set = 1, binding = 0'), { layout });
      cmd.bindDescriptorSets(COMPUTE, layout, 0, [one.set, one.set], []);
      const lower = pick(one, two);
      cmd.bindDescriptorSets(COMPUTE, lower.layout, 0, [lower.set], []);
      cmd.dispatch(1, 1, 1);
    }),
    dispatching('set-disturbed-by-a-higher-one-bound-again', 'None-08600', (s, pick) => {
      const [one, two] = [setOf(s, [[SSBO]]), setOf(s, TWO)];
      one.fill();
      const other = s.layout([two.setLayout, one.setLayout]);
      const cmd = computing(s, storing(), one);
      cmd.bindDescriptorSets(COMPUTE, other, 1, [one.set], []);
      cmd.bindDescriptorSets(COMPUTE, one.layout, 0, [one.set], []);
      if (pick(false, true)) cmd.bindDescriptorSets(COMPUTE, other, 1, [one.set], []);
      cmd.dispatch(1, 1, 1);
    }),
    dispatching(
      'constants-never-pushed',
      'maintenance4-08602',
      (s, pick) => {
        const layout = s.layout([], [{ stageFlags, size: 4 }]);
        const cmd = computing(s, PUSHING, { layout });
        if (pick(true, false)) cmd.pushConstants(layout, stageFlags, 0, new Uint8Array(4));
        cmd.dispatch(1, 1, 1);
      },
      { also: ['None-08601'] },
    ),

    pushingWithTemplate(
      'template-pushed-with-another-layout',
      'layout-07993',
      (s, pick, isSecond) => {
        const setLayout = layoutOf(s, [[SSBO]], PUSHED);
        const own = pushTemplate(s, [{}], s.layout([setLayout]));
        pushWith(s, isSecond, own, s.layout([setLayout], pick([], [{ stageFlags, size: 4 }])), 0);
      },
    ),
    pushingWithTemplate(
      'template-pushed-to-another-set',
      ['set-07995', 'set-07305'],
      (s, pick, isSecond) => {
        const layout = s.layout([layoutOf(s, [[SSBO]]), layoutOf(s, [[SSBO]], PUSHED)]);
        pushWith(s, isSecond, pushTemplate(s, [{}], layout, 1), layout, pick(1, 0));
      },
    ),

    [
      [256, 'pDescriptorSets-01979'],
      [VK.WHOLE_SIZE, 'pDescriptorSets-06715'],
    ].map(([range, end]) =>
      inBoth('vkCmdBindDescriptorSets', 'VkBindDescriptorSetsInfo', having('maintenance6').device)(
        `dynamic-offset-past-${end}`,
        end,
        (s, pick, isSecond) => {
          const { layout, set, write } = setOf(s, [['STORAGE_BUFFER_DYNAMIC']]);
          write('STORAGE_BUFFER_DYNAMIC', { pBufferInfo: [{ ...buffers(s, 1)[0], range }] });
          const [cmd, pDynamicOffsets] = [s.commands(), [pick(0, 1024)]];
          if (isSecond)
            cmd.bindDescriptorSets2({
              stageFlags,
              layout,
              pDescriptorSets: [set],
              pDynamicOffsets,
            });
          else cmd.bindDescriptorSets(COMPUTE, layout, 0, [set], pDynamicOffsets);
        },
      ),
    ),
  ].flat(2);
};
