// Beginning, stepping through and ending a render pass instance, and clearing inside one.
import { having, mistake, mistakesOf } from '../cases.js';
import { partsOf, versions } from './parts.js';

export default (VK) => {
  const { DEPTH, GENERAL, TWO_SUBPASSES, pass, view, inPass, rendering, next, end } = partsOf(VK);
  const clearing = mistakesOf('vkCmdClearAttachments');

  const both = (name, ids, run, more) =>
    versions(
      (id, isSecond, version) =>
        mistake(`${name}-${version}`, id, (s, pick) => run(s, pick, isSecond), more),
      ids,
    );

  function clear(s, cmd, attachment, rect) {
    cmd.clearAttachments(
      [{ aspectMask: VK.IMAGE_ASPECT_COLOR_BIT, ...attachment }],
      [{ rect: s.area(), layerCount: 1, ...rect }],
    );
  }

  const missingAspect = (name, id, aspectMask, lacking) =>
    clearing(name, id, (s, pick) => {
      const format = pick(DEPTH, lacking);
      const image = s.image({ format, usage: VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT });
      const own = VK[`IMAGE_ASPECT_${format === VK.FORMAT_S8_UINT ? 'STENCIL' : 'DEPTH'}_BIT`];
      const views = [s.view(image, { format, subresourceRange: s.range({ aspectMask: own }) })];
      const description = { attachments: [{ format }], subpasses: [{ depth: 0 }] };
      clear(s, inPass(s, description, { views }).cmd, { aspectMask });
    });

  /** The attachment is only read, so the framebuffer asks no more of it than that. */
  const usageFor = (name, ends, format, layout, more) =>
    both(
      name,
      [`vkCmdBeginRenderPass-${ends[0]}`, `vkCmdBeginRenderPass2-${ends[1]}`],
      (s, pick, isSecond) => {
        const attachments = [{ format, finalLayout: pick(GENERAL, layout) }];
        const renderPass = pass(s, { attachments, subpasses: [{ input: [0] }] });
        const views = [view(s, { format, usage: VK.IMAGE_USAGE_INPUT_ATTACHMENT_BIT })];
        const info = {
          renderPass,
          framebuffer: s.framebuffer(renderPass, views),
          renderArea: s.area(),
        };
        if (isSecond) s.commands().beginRenderPass2(info, {});
        else s.commands().beginRenderPass(info, VK.SUBPASS_CONTENTS_INLINE);
      },
      more,
    );

  return [
    ...both(
      'subpass-after-the-last',
      ['vkCmdNextSubpass-None-00909', 'vkCmdNextSubpass2-None-03102'],
      (s, pick, isSecond) => next(inPass(s, pick(TWO_SUBPASSES, {})).cmd, isSecond),
    ),
    ...both(
      'pass-ended-early',
      ['vkCmdEndRenderPass-None-00910', 'vkCmdEndRenderPass2-None-03103'],
      (s, pick, isSecond) => end(inPass(s, pick({}, TWO_SUBPASSES)).cmd, isSecond),
    ),
    ...both(
      'rendering-ended-as-a-pass',
      ['vkCmdEndRenderPass-None-06170', 'vkCmdEndRenderPass2-None-06171'],
      (s, pick, isSecond) => end(pick(inPass(s).cmd, rendering(s)), isSecond),
    ),
    mistake('pass-ended-as-rendering', 'vkCmdEndRendering-None-06161', (s, pick) =>
      pick(rendering(s), inPass(s).cmd).endRendering(),
    ),

    ...usageFor(
      'color-layout-without-usage',
      ['initialLayout-00895', 'initialLayout-03094'],
      VK.FORMAT_R8G8B8A8_UNORM,
      VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
    ),
    ...usageFor(
      'depth-stencil-layout-without-usage',
      ['initialLayout-01758', 'initialLayout-03096'],
      DEPTH,
      VK.IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    ),
    ...usageFor(
      'depth-layout-without-usage',
      ['initialLayout-02842', 'initialLayout-02844'],
      VK.FORMAT_D32_SFLOAT,
      VK.IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL,
      having('separateDepthStencilLayouts'),
    ),

    clearing('clear-of-a-missing-color', 'aspectMask-07271', (s, pick) =>
      clear(s, inPass(s).cmd, { colorAttachment: pick(0, 1) }),
    ),
    missingAspect(
      'clear-of-missing-depth',
      'aspectMask-07884',
      VK.IMAGE_ASPECT_DEPTH_BIT,
      VK.FORMAT_S8_UINT,
    ),
    missingAspect(
      'clear-of-missing-stencil',
      'aspectMask-07885',
      VK.IMAGE_ASPECT_STENCIL_BIT,
      VK.FORMAT_D32_SFLOAT,
    ),
    clearing('clear-outside-the-area', 'pRects-00016', (s, pick) =>
      clear(s, inPass(s).cmd, {}, { rect: s.area(pick(16, 17)) }),
    ),
    clearing('clear-past-the-layers', 'pRects-06937', (s, pick) =>
      clear(s, inPass(s).cmd, {}, { layerCount: pick(1, 2) }),
    ),
    clearing(
      'clear-of-layers-with-multiview',
      ['baseArrayLayer-00018', 'pRects-06937'],
      (s, pick) =>
        clear(
          s,
          rendering(s, { viewMask: 3, color: [{ layers: 2 }] }),
          {},
          { layerCount: pick(1, 2) },
        ),
      having('multiview'),
    ),
    mistake(
      'inline-command-among-secondaries',
      'vkCmdSetLineWidth-commandBuffer-recording',
      (s, pick) => {
        const contents = pick(
          VK.SUBPASS_CONTENTS_INLINE,
          VK.SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS,
        );
        inPass(s, {}, { contents }).cmd.setLineWidth(1);
      },
    ),
  ];
};
