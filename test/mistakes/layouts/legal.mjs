// Layouts that only look wrong.
import { chained, having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { L, DEPTH, STENCIL, BOTH, DEPTH_STENCIL, depthView, ...parts } = partsOf(VK);
  const { move, clear, bindSampling, secondary, beginStencilPass } = parts;

  function executed(name, record, more) {
    const run = (s) => {
      const cmd = s.commands();
      record(s, cmd);
      s.execute(cmd);
    };
    return legal(name, run, more);
  }

  return [
    executed('equal-layouts-are-ignored', (s, cmd) => {
      const image = s.imageIn(cmd, L.TRANSFER_DST);
      move(s, cmd, image, L.GENERAL, L.GENERAL);
      clear(s, cmd, image, L.TRANSFER_DST);
    }),
    executed('generic-layouts', (s, cmd) => {
      const image = s.imageIn(cmd, L.ATTACHMENT);
      move(s, cmd, image, L.COLOR_ATTACHMENT, L.READ_ONLY);
      bindSampling(s, cmd, s.view(image), L.SHADER_READ_ONLY);
      cmd.dispatch(1, 1, 1);
    }),
    executed('depth-sampled-while-stencil-is-attached', (s, cmd) => {
      const image = s.imageIn(cmd, L.DEPTH_READ_ONLY_STENCIL_ATTACHMENT, DEPTH_STENCIL, BOTH);
      bindSampling(s, cmd, depthView(s, image, { aspectMask: DEPTH }), L.DEPTH_STENCIL_READ_ONLY);
      cmd.dispatch(1, 1, 1);
    }),
    executed(
      'separate-final-layouts',
      (s, cmd) => {
        const image = s.imageIn(cmd, L.DEPTH_STENCIL_ATTACHMENT, DEPTH_STENCIL, BOTH);
        beginStencilPass(s, cmd, image, L.STENCIL_ATTACHMENT);
        cmd.endRenderPass2({});
        move(s, cmd, image, L.STENCIL_READ_ONLY, L.GENERAL, { aspectMask: STENCIL });
        move(s, cmd, image, L.DEPTH_ATTACHMENT, L.GENERAL, { aspectMask: DEPTH });
      },
      having('separateDepthStencilLayouts'),
    ),
    executed(
      'multiview-transitions-its-views',
      (s, cmd) => {
        const [image, subresourceRange] = [s.image({ arrayLayers: 2 }), s.range({ layerCount: 2 })];
        const pNext = chained(VK, 'RENDER_PASS_MULTIVIEW_CREATE_INFO', { pViewMasks: [0b11] });
        const renderPass = s.renderPass({ finalLayout: L.GENERAL }, { pNext });
        const view = s.view(image, { viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY, subresourceRange });
        s.beginPass(cmd, renderPass, { framebuffer: s.framebuffer(renderPass, [view]) });
        cmd.endRenderPass();
        clear(s, cmd, image, L.GENERAL, subresourceRange);
      },
      having('multiview'),
    ),
    executed('layers-one-by-one', (s, cmd) => {
      const image = s.image({ arrayLayers: 3, mipLevels: 2 });
      for (const baseArrayLayer of [2, 0, 1])
        move(s, cmd, image, L.UNDEFINED, L.GENERAL, { baseArrayLayer, levelCount: 2 });
      clear(s, cmd, image, L.GENERAL, { levelCount: 2, layerCount: VK.REMAINING_ARRAY_LAYERS });
    }),
    executed('secondaries-in-turn', (s, cmd) => {
      const image = s.image();
      const clearing = secondary(s, (inner) => clear(s, inner, image, L.GENERAL));
      const moving = secondary(s, (inner) => move(s, inner, image, L.UNDEFINED, L.GENERAL));
      cmd.executeCommands([moving, clearing]);
    }),
    executed('bound-before-the-transition', (s, cmd) => {
      const image = s.imageIn(cmd, L.TRANSFER_DST);
      bindSampling(s, cmd, s.view(image), L.SHADER_READ_ONLY);
      move(s, cmd, image, L.TRANSFER_DST, L.SHADER_READ_ONLY);
      cmd.dispatch(1, 1, 1);
    }),
    executed('recorded-before-the-transition', (s, cmd) => {
      const [image, setup] = [s.image(), s.commands()];
      clear(s, cmd, image, L.GENERAL);
      move(s, setup, image, L.UNDEFINED, L.GENERAL);
      s.execute(setup);
    }),
    executed('preinitialized', (s, cmd) => {
      const image = s.image({ initialLayout: L.PREINITIALIZED, tiling: VK.IMAGE_TILING_LINEAR });
      move(s, cmd, image, L.PREINITIALIZED, L.GENERAL);
    }),
  ];
};
