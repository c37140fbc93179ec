// Images that are not in the layout that a command names.
import { chained, having, inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { L, BOTH, DEPTH_STENCIL, depthView, ...parts } = partsOf(VK);
  const { move, clear, dependency, bindSampling, secondary, beginStencilPass } = parts;
  const BARRIER = 'VkImageMemoryBarrier-oldLayout-01197';
  const CLEAR = 'vkCmdClearColorImage-imageLayout-00004';
  const AT_SUBMIT = 'vkCmdDraw-None-09600';

  /** A case that starts with a command buffer. */
  const recorded = (name, ids, run, more) =>
    mistake(name, ids, (s, pick) => run(s, s.commands(), pick), more);

  const barriers = [
    recorded('one-level-left-behind', BARRIER, (s, cmd, pick) => {
      const image = s.imageIn(cmd, L.TRANSFER_DST, { mipLevels: 3 }, { levelCount: 3 });
      move(s, cmd, image, L.TRANSFER_DST, L.TRANSFER_SRC, { levelCount: pick(3, 2) });
      move(s, cmd, image, L.TRANSFER_SRC, L.GENERAL, { levelCount: VK.REMAINING_MIP_LEVELS });
    }),
    recorded('barrier-2-from-another', 'VkImageMemoryBarrier2-oldLayout-01197', (s, cmd, pick) => {
      const image = s.imageIn(cmd, pick(L.GENERAL, L.TRANSFER_DST));
      cmd.pipelineBarrier2(dependency(s, image, L.GENERAL, L.TRANSFER_SRC));
    }),
    recorded('transition-of-a-wait-is-forgotten', CLEAR, (s, cmd, pick) => {
      const [image, event] = [s.imageIn(cmd, L.GENERAL), s.create('Event')];
      const info = dependency(s, image, L.GENERAL, L.TRANSFER_DST);
      cmd.setEvent2(event, info);
      cmd.waitEvents2([event], [info]);
      clear(s, cmd, image, pick(L.TRANSFER_DST, L.GENERAL));
    }),
  ];

  /** `side` is the image that is in another layout. */
  function transfer(kind, side, number, region, source) {
    const command = `${kind[0].toLowerCase()}${kind.slice(1)}`;
    const run = (s, pick, isSecond) => {
      const cmd = s.commands();
      const buffer = () =>
        s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT | VK.BUFFER_USAGE_TRANSFER_DST_BIT);
      const image = (end, layout, changes) => ({
        [`${end}Image`]: s.imageIn(cmd, end === side ? pick(layout, L.GENERAL) : layout, changes),
        [`${end}ImageLayout`]: layout,
      });
      const info = {
        ...(/BufferTo/.test(kind) ? { srcBuffer: buffer() } : image('src', L.TRANSFER_SRC, source)),
        ...(/ToBuffer/.test(kind) ? { dstBuffer: buffer() } : image('dst', L.TRANSFER_DST)),
        pRegions: [s[region]()],
        ...(kind === 'BlitImage' && { filter: VK.FILTER_NEAREST }),
      };
      if (isSecond) cmd[`${command}2`](info);
      else cmd[command](...Object.values(info));
    };
    const inBothForms = inBoth(`vkCmd${kind}`, `Vk${kind}Info2`);
    return inBothForms(`${command}-${side}-layout`, `${side}ImageLayout-${number}`, run);
  }

  const transfers = [
    ...transfer('CopyImage', 'src', '00128', 'imageCopy'),
    ...transfer('CopyImage', 'dst', '00133', 'imageCopy'),
    ...transfer('CopyBufferToImage', 'dst', '00180', 'bufferImageCopy'),
    ...transfer('CopyImageToBuffer', 'src', '00189', 'bufferImageCopy'),
    ...transfer('BlitImage', 'src', '00221', 'imageBlit'),
    ...transfer('BlitImage', 'dst', '00226', 'imageBlit'),
    ...transfer('ResolveImage', 'src', '00260', 'imageCopy', { samples: 4 }),
    ...transfer('ResolveImage', 'dst', '00262', 'imageCopy', { samples: 4 }),
    recorded('two-layouts-with-no-barrier', CLEAR, (s, cmd, pick) => {
      const image = s.image();
      clear(s, cmd, image, L.GENERAL);
      clear(s, cmd, image, pick(L.GENERAL, L.TRANSFER_DST));
    }),
    recorded('depth-clear', 'vkCmdClearDepthStencilImage-imageLayout-00011', (s, cmd, pick) => {
      const image = s.imageIn(cmd, pick(L.GENERAL, L.TRANSFER_DST), DEPTH_STENCIL, BOTH);
      cmd.clearDepthStencilImage(image, L.GENERAL, {}, [s.range(BOTH)]);
    }),
  ];

  function rendering(aspect, number) {
    const name = `${aspect.toLowerCase()}-attachment-layout`;
    return recorded(name, `vkCmdBeginRendering-pRenderingInfo-${number}`, (s, cmd, pick) => {
      const [layout, isColor] = [pick(L.GENERAL, L.TRANSFER_DST), aspect === 'Color'];
      const imageView = isColor
        ? s.view(s.imageIn(cmd, layout))
        : depthView(s, s.imageIn(cmd, layout, DEPTH_STENCIL, BOTH));
      const attachment = { imageView, imageLayout: L.GENERAL };
      const member = isColor
        ? { pColorAttachments: [attachment] }
        : { [`p${aspect}Attachment`]: attachment };
      cmd.beginRendering({ renderArea: s.area(), layerCount: 1, ...member });
    });
  }

  const passes = [
    rendering('Depth', '09588'),
    rendering('Stencil', '09590'),
    rendering('Color', '09592'),
    recorded('initial-layout', 'vkCmdBeginRenderPass-initialLayout-00900', (s, cmd, pick) => {
      const renderPass = s.renderPass({ initialLayout: L.GENERAL });
      const view = s.view(s.imageIn(cmd, pick(L.GENERAL, L.TRANSFER_DST)));
      s.beginPass(cmd, renderPass, { framebuffer: s.framebuffer(renderPass, [view]) });
    }),
    recorded(
      'initial-stencil-layout',
      'vkCmdBeginRenderPass2-initialLayout-03100',
      (s, cmd, pick) => {
        const image = s.imageIn(cmd, L.DEPTH_STENCIL_ATTACHMENT, DEPTH_STENCIL, BOTH);
        beginStencilPass(s, cmd, image, pick(L.STENCIL_ATTACHMENT, L.STENCIL_READ_ONLY));
      },
      having('separateDepthStencilLayouts'),
    ),
    recorded(
      'final-layout-of-an-imageless-framebuffer',
      BARRIER,
      (s, cmd, pick) => {
        const usage = VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK.IMAGE_USAGE_TRANSFER_DST_BIT;
        const [image, renderPass] = [s.image({ usage }), s.renderPass({ finalLayout: L.GENERAL })];
        const pViewFormats = [VK.FORMAT_R8G8B8A8_UNORM];
        const framebuffer = s.framebuffer(renderPass, [VK.NULL_HANDLE], {
          flags: VK.FRAMEBUFFER_CREATE_IMAGELESS_BIT,
          pNext: chained(VK, 'FRAMEBUFFER_ATTACHMENTS_CREATE_INFO', {
            pAttachmentImageInfos: [{ usage, ...s.area().extent, layerCount: 1, pViewFormats }],
          }),
        });
        const pAttachments = [s.view(image)];
        const pNext = chained(VK, 'RENDER_PASS_ATTACHMENT_BEGIN_INFO', { pAttachments });
        s.beginPass(cmd, renderPass, { framebuffer, pNext });
        cmd.endRenderPass();
        move(s, cmd, image, pick(L.GENERAL, L.COLOR_ATTACHMENT), L.TRANSFER_DST);
      },
      having('imagelessFramebuffer'),
    ),
  ];

  const later = [
    recorded('moved-between-dispatches', 'vkCmdDispatch-imageLayout-00344', (s, cmd, pick) => {
      const image = s.imageIn(cmd, L.GENERAL);
      bindSampling(s, cmd, s.view(image), L.GENERAL);
      cmd.dispatch(1, 1, 1);
      move(s, cmd, image, L.GENERAL, pick(L.GENERAL, L.TRANSFER_DST));
      cmd.dispatch(1, 1, 1);
    }),
    recorded(
      'sampled-as-an-earlier-submit-left-it',
      AT_SUBMIT,
      (s, upload, pick) => {
        const image = s.imageIn(upload, pick(L.SHADER_READ_ONLY, L.TRANSFER_DST));
        s.execute(upload);
        const cmd = s.commands();
        bindSampling(s, cmd, s.view(image), L.SHADER_READ_ONLY);
        cmd.dispatch(1, 1, 1);
        s.execute(cmd);
      },
      { late: true, also: 'vkCmdDispatch-None-09600' },
    ),
    recorded(
      'command-buffers-in-the-wrong-order',
      AT_SUBMIT,
      (s, first, pick) => {
        const [image, second] = [s.imageIn(first, L.GENERAL), s.commands()];
        clear(s, second, image, L.GENERAL);
        for (const cmd of [first, second]) cmd.end();
        const pCommandBuffers = pick([first, second], [second, first]).map(({ handle }) => handle);
        s.submit(first, VK.NULL_HANDLE, { pCommandBuffers });
        s.vk.vkQueueWaitIdle(s.queue);
      },
      { late: true, also: CLEAR },
    ),
    recorded(
      'secondary-expects-another-layout',
      'UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001',
      (s, cmd, pick) => {
        const image = s.imageIn(cmd, pick(L.GENERAL, L.TRANSFER_DST));
        cmd.executeCommands([secondary(s, (inner) => clear(s, inner, image, L.GENERAL))]);
      },
      { also: CLEAR },
    ),
    recorded('secondary-leaves-another-layout', CLEAR, (s, cmd, pick) => {
      const image = s.imageIn(cmd, L.GENERAL);
      const moving = secondary(s, (inner) => move(s, inner, image, L.GENERAL, L.TRANSFER_DST));
      cmd.executeCommands([moving]);
      clear(s, cmd, image, pick(L.TRANSFER_DST, L.GENERAL));
    }),
  ];

  return [...barriers, ...transfers, ...passes, ...later];
};
