// Secondaries, and what they inherit.
import { having, mistake, mistakesOf } from '../cases.js';
import { partsOf, versions } from './parts.js';

export default (VK) => {
  const parts = partsOf(VK);
  const { RGBA, DEPTH, CONTINUE, TWO_SUBPASSES, pass, inPass, rendering } = parts;
  const { openSecondary, secondary, inheritedRendering } = parts;
  const executing = mistakesOf('vkCmdExecuteCommands');
  const SIMULTANEOUS = VK.COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
  const [INLINE, contents] = [
    VK.SUBPASS_CONTENTS_INLINE,
    VK.SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS,
  ];
  const flags = VK.RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
  const BGRA = VK.FORMAT_B8G8R8A8_UNORM;
  const OTHER_FORMAT = { attachments: [{ format: BGRA }] };

  function primaryOf(s, handle) {
    const cmd = s.commands();
    cmd.executeCommands([handle]);
    return cmd;
  }

  /** The secondary is told `valid` or `broken` of an instance that has `actual`. */
  const told = (name, id, actual, valid, broken, more) =>
    executing(
      name,
      id,
      (s, pick) => {
        const inheritance = inheritedRendering({ ...valid, ...pick({}, broken) });
        rendering(s, { flags, ...actual }).executeCommands([secondary(s, CONTINUE, inheritance)]);
      },
      more,
    );
  const COLOR = [{ color: [{}] }, { pColorAttachmentFormats: [RGBA] }];
  const DEEP = [{ depth: { format: DEPTH } }, { depthAttachmentFormat: DEPTH }];
  const STENCIL = [{ stencil: { format: DEPTH } }, { stencilAttachmentFormat: DEPTH }];
  const D24 = VK.FORMAT_D24_UNORM_S8_UINT;

  return [
    executing('secondary-not-ended', 'pCommandBuffers-00089', (s, pick) =>
      primaryOf(s, pick(secondary(s), openSecondary(s).handle)),
    ),
    executing('secondary-pending', 'pCommandBuffers-00091', (s, pick) => {
      const handle = secondary(s, pick(SIMULTANEOUS, 0));
      const { finish } = s.hold(primaryOf(s, handle));
      primaryOf(s, handle);
      finish();
    }),
    executing('secondary-executed-again', 'pCommandBuffers-00092', (s, pick) => {
      const handle = secondary(s, pick(SIMULTANEOUS, 0));
      primaryOf(s, handle).executeCommands([handle]);
    }),
    executing('secondary-listed-twice', 'pCommandBuffers-00093', (s, pick) => {
      const handle = secondary(s, pick(SIMULTANEOUS, 0));
      s.commands().executeCommands([handle, handle]);
    }),
    ...versions(
      ([id, invalid], isSecond, version) =>
        mistake(
          `secondary-taken-by-another-primary-${version}`,
          id,
          (s, pick) => {
            const handle = secondary(s, pick(SIMULTANEOUS, 0));
            const first = primaryOf(s, handle);
            first.end();
            const { finish } = s.hold(primaryOf(s, handle));
            const pCommandBufferInfos = [{ commandBuffer: first.handle }];
            if (isSecond) s.vk.vkQueueSubmit2(s.queue, [{ pCommandBufferInfos }], 0n);
            else s.submit(first);
            finish();
          },
          { also: [invalid] },
        ),
      [
        ['vkQueueSubmit-pCommandBuffers-00073', 'vkQueueSubmit-pCommandBuffers-00070'],
        ['vkQueueSubmit2-commandBuffer-03877', 'vkQueueSubmit2-commandBuffer-03874'],
      ],
    ),
    mistake('secondary-reset-after-execution', 'vkQueueSubmit-pCommandBuffers-00070', (s, pick) => {
      const inner = openSecondary(s);
      inner.end();
      const cmd = primaryOf(s, inner.handle);
      cmd.end();
      if (pick(false, true)) s.vk.vkResetCommandPool(s.device, inner.pool, 0);
      s.submit(cmd);
    }),

    executing('secondary-does-not-continue', 'pCommandBuffers-00096', (s, pick) => {
      const { cmd, renderPass } = inPass(s, {}, { contents });
      cmd.executeCommands([secondary(s, pick(CONTINUE, 0), { renderPass })]);
    }),
    executing('secondary-continues-nothing', 'pCommandBuffers-00100', (s, pick) =>
      primaryOf(s, secondary(s, pick(0, CONTINUE), { renderPass: pass(s) })),
    ),
    executing('secondary-for-another-framebuffer', 'pCommandBuffers-00099', (s, pick) => {
      const { cmd, renderPass, ...own } = inPass(s, {}, { contents });
      const framebuffer = pick(own.framebuffer, s.framebuffer(renderPass));
      cmd.executeCommands([secondary(s, CONTINUE, { renderPass, framebuffer })]);
    }),
    executing('secondary-in-an-inline-subpass', 'contents-09680', (s, pick) => {
      const { cmd, renderPass } = inPass(s, {}, { contents: pick(contents, INLINE) });
      cmd.executeCommands([secondary(s, CONTINUE, { renderPass })]);
    }),
    executing('secondary-in-a-later-inline-subpass', 'None-09681', (s, pick) => {
      const { cmd, renderPass } = inPass(s, TWO_SUBPASSES, { contents });
      cmd.nextSubpass(pick(contents, INLINE));
      cmd.executeCommands([secondary(s, CONTINUE, { renderPass, subpass: 1 })]);
    }),
    executing('secondary-for-another-subpass', 'pCommandBuffers-06019', (s, pick) => {
      const { cmd, renderPass } = inPass(s, TWO_SUBPASSES, { contents });
      cmd.executeCommands([secondary(s, CONTINUE, { renderPass, subpass: pick(0, 1) })]);
    }),
    executing('secondary-for-another-pass', 'pBeginInfo-06020', (s, pick) => {
      const renderPass = pass(s, pick({}, OTHER_FORMAT));
      inPass(s, {}, { contents }).cmd.executeCommands([secondary(s, CONTINUE, { renderPass })]);
    }),
    mistake(
      'inherited-framebuffer-of-another-pass',
      'VkCommandBufferBeginInfo-flags-00055',
      (s, pick) => {
        const renderPass = pass(s, pick({}, OTHER_FORMAT));
        secondary(s, CONTINUE, { renderPass, framebuffer: s.framebuffer(pass(s)) });
      },
    ),
    mistake('inherited-subpass-past-the-last', 'VkCommandBufferBeginInfo-flags-06001', (s, pick) =>
      secondary(s, CONTINUE, { renderPass: pass(s), subpass: pick(0, 1) }),
    ),

    executing('secondary-in-inline-rendering', 'flags-06024', (s, pick) =>
      rendering(s, { flags: pick(flags, 0) }).executeCommands([
        secondary(s, CONTINUE, inheritedRendering()),
      ]),
    ),
    executing('secondary-for-a-pass-in-rendering', 'pBeginInfo-06025', (s, pick) => {
      const inheritance = pick(inheritedRendering(), { renderPass: pass(s) });
      rendering(s, { flags }).executeCommands([secondary(s, CONTINUE, inheritance)]);
    }),
    told('inherited-flags', 'flags-06026', {}, {}, { flags: VK.RENDERING_SUSPENDING_BIT }),
    told('inherited-color-count', 'colorAttachmentCount-06027', ...COLOR, {
      pColorAttachmentFormats: [],
    }),
    told('inherited-color-format', 'imageView-06028', ...COLOR, {
      pColorAttachmentFormats: [BGRA],
    }),
    told('inherited-depth-format', 'pDepthAttachment-06029', ...DEEP, {
      depthAttachmentFormat: D24,
    }),
    told('inherited-stencil-format', 'pStencilAttachment-06030', ...STENCIL, {
      stencilAttachmentFormat: D24,
    }),
    told(
      'inherited-color-unused',
      'imageView-07606',
      { color: [null] },
      { pColorAttachmentFormats: [0] },
      COLOR[1],
    ),
    told('inherited-depth-unused', 'pDepthAttachment-06774', { pDepthAttachment: {} }, {}, DEEP[1]),
    told(
      'inherited-stencil-unused',
      'pStencilAttachment-06775',
      { pStencilAttachment: {} },
      {},
      STENCIL[1],
    ),
    told('inherited-view-mask', 'viewMask-06031', {}, {}, { viewMask: 1 }, having('multiview')),
    told('inherited-color-samples', 'pNext-06035', ...COLOR, { rasterizationSamples: 4 }),
    told('inherited-depth-samples', 'pNext-06036', ...DEEP, { rasterizationSamples: 4 }),
    told('inherited-stencil-samples', 'pNext-06037', ...STENCIL, { rasterizationSamples: 4 }),
    mistake(
      'rendering-begun-in-a-continuation',
      'vkCmdBeginRendering-renderpass',
      (s, pick) => rendering(s, { cmd: openSecondary(s, pick(0, CONTINUE), inheritedRendering()) }),
      { also: ['vkCmdBeginRendering-commandBuffer-10914'] },
    ),
    mistake(
      'rendering-ended-in-a-continuation',
      'vkCmdEndRendering-commandBuffer-06162',
      (s, pick) =>
        pick(rendering(s), openSecondary(s, CONTINUE, inheritedRendering())).endRendering(),
    ),
  ];
};
