// A pipeline against the render pass instance that it draws in.
import { spirv } from '../glsl.js';
import { bind, draw, enable, linked, rendering, triangle, withObjects } from './parts.js';

export function targets(VK) {
  const [RGBA, BGRA] = [VK.FORMAT_R8G8B8A8_UNORM, VK.FORMAT_B8G8R8A8_UNORM];
  const [BOTH, OTHER] = [VK.FORMAT_D32_SFLOAT_S8_UINT, VK.FORMAT_D24_UNORM_S8_UINT];
  const UNUSED = 'dynamic_rendering_unused_attachments';
  const unused = (number) => `dynamicRenderingUnusedAttachments-${number}`;

  function drawIn(s, instance, changes) {
    const cmd = rendering(s, instance);
    bind(s, cmd, { pStages: [s.stage('plain.vert')], pDepthStencilState: {}, ...changes });
    triangle(cmd);
  }

  function inPass(s, renderPass, changes) {
    const cmd = s.commands();
    s.beginPass(cmd, renderPass);
    bind(s, cmd, changes);
    return cmd;
  }

  const ofAspect = (aspect, [absent, differs, stillDiffers, untested, samples, readOnly]) => {
    const formats = (format) => ({ rendering: { [`${aspect}AttachmentFormat`]: format } });
    const uses = [aspect];
    const face = { passOp: VK.STENCIL_OP_REPLACE, writeMask: 1 };
    const writing = (isOn) => ({
      pDepthStencilState: {
        [`${aspect}TestEnable`]: isOn,
        depthWriteEnable: aspect === 'depth',
        front: face,
        back: face,
      },
    });
    return [
      draw(`${aspect}-format-with-no-view`, unused(absent), (s, pick) =>
        drawIn(s, pick({ uses }, { pDepthAttachment: {}, pStencilAttachment: {} }), formats(BOTH)),
      ),
      draw(`${aspect}-format-differs`, unused(differs), (s, pick) =>
        drawIn(s, { uses }, formats(pick(BOTH, OTHER))),
      ),
      draw(`${aspect}-format-differs-and-is-used`, unused(stillDiffers), (s, pick) => {
        enable(s, UNUSED);
        drawIn(s, { uses }, formats(pick(0, OTHER)));
      }),
      draw(`${aspect}-test-with-no-format`, untested, (s, pick) => {
        enable(s, UNUSED);
        const cmd = rendering(s, { uses });
        bind(s, cmd, { dynamic: [VK[`DYNAMIC_STATE_${aspect.toUpperCase()}_TEST_ENABLE`]] });
        cmd[`set${aspect === 'depth' ? 'Depth' : 'Stencil'}TestEnable`](pick(false, true));
        triangle(cmd);
      }),
      draw(`${aspect}-samples-differ`, `multisampledRenderToSingleSampled-${samples}`, (s, pick) =>
        drawIn(
          s,
          { uses, samples: pick(1, 4), pColorAttachments: [] },
          { rendering: { ...formats(BOTH).rendering, pColorAttachmentFormats: [] } },
        ),
      ),
      draw(`${aspect}-written-while-read-only`, readOnly, (s, pick) => {
        const layout = VK.IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;
        drawIn(s, { uses, layout }, { ...formats(BOTH), ...writing(pick(false, true)) });
      }),
    ];
  };

  return [
    draw('pipeline-outlives-an-incompatible-pass', 'renderPass-02684', (s, pick) => {
      const renderPass = s.renderPass({ format: pick(RGBA, BGRA) });
      const pipeline = s.graphics({ renderPass });
      s.destroy(renderPass);
      const cmd = s.commands();
      s.beginPass(cmd, s.renderPass({ loadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE }));
      cmd.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      triangle(cmd);
    }),
    draw('rendering-pipeline-in-a-render-pass', 'renderPass-02684', (s, pick) => {
      const renderPass = s.renderPass();
      triangle(inPass(s, renderPass, pick({ renderPass }, {})));
    }),
    draw('pipeline-kept-for-the-next-subpass', 'subpass-02685', (s, pick) => {
      const layout = VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
      const subpass = { pColorAttachments: [{ attachment: 0, layout }] };
      const renderPass = s.renderPass({}, { pSubpasses: [subpass, subpass] });
      const cmd = inPass(s, renderPass, { renderPass });
      triangle(cmd);
      cmd.nextSubpass(VK.SUBPASS_CONTENTS_INLINE);
      if (pick(true, false)) bind(s, cmd, { renderPass, subpass: 1 });
      triangle(cmd);
    }),
    draw('render-pass-pipeline-in-rendering', 'renderPass-06198', (s, pick) =>
      triangle(s.drawing(pick({}, { renderPass: s.renderPass() }))),
    ),
    draw('inline-where-secondaries-are-meant', 'flags-10582', (s, pick) => {
      const cmd = s.commands();
      bind(s, cmd);
      s.beginRendering(cmd, {
        flags: pick(0, VK.RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT),
      });
      triangle(cmd);
    }),
    draw(
      'view-mask-differs',
      'viewMask-06178',
      (s, pick) => drawIn(s, { viewMask: 1 }, { rendering: { viewMask: pick(1, 0) } }),
      { device: { features: ['multiview'] } },
    ),
    draw('color-count-differs', 'colorAttachmentCount-06179', (s, pick) =>
      drawIn(s, pick({}, { pColorAttachments: [] })),
    ),
    draw('linked-color-format-differs', unused('08910'), (s, pick) => {
      enable(s, 'graphics_pipeline_library');
      triangle(linked(s, {}, pick(RGBA, BGRA)));
    }),
    draw('color-format-differs-and-is-used', unused('08911'), (s, pick) => {
      enable(s, UNUSED);
      drawIn(s, {}, { rendering: { pColorAttachmentFormats: [pick(RGBA, BGRA)] } });
    }),
    draw('color-format-with-no-view', unused('08912'), (s, pick) =>
      drawIn(s, pick({}, { pColorAttachments: [{}] })),
    ),
    draw('color-samples-differ', 'multisampledRenderToSingleSampled-07285', (s, pick) =>
      drawIn(s, {}, { pMultisampleState: { rasterizationSamples: pick(1, 4) } }),
    ),
    draw('set-samples-differ', 'None-08644', (s, pick) => {
      enable(s, 'shader_object');
      const states = { RasterizationSamplesEXT: [pick(1, 4)], SampleMaskEXT: [4, [15]] };
      triangle(withObjects(s, { states }));
    }),
    draw('blending-integers', 'blendEnable-04727', (s, pick) => {
      enable(s, 'shader_object');
      const format = VK.FORMAT_R8G8B8A8_UINT;
      const imageView = s.view(s.image({ format }), { format });
      const pColorAttachments = [{ imageView, imageLayout: VK.IMAGE_LAYOUT_GENERAL }];
      const stages = { frag: { pCode: spirv('frag', 'void main() {}') } };
      const states = {
        ColorBlendEnableEXT: [0, [pick(false, true)]],
        ColorBlendEquationEXT: [0, [{}]],
      };
      triangle(withObjects(s, { cmd: rendering(s, { pColorAttachments }), states, stages }));
    }),
    ...ofAspect('depth', [
      '08913',
      '08914',
      '08915',
      'pDepthAttachment-08964',
      '07286',
      'None-06886',
    ]),
    ...ofAspect('stencil', [
      '08916',
      '08917',
      '08918',
      'pStencilAttachment-08965',
      '07287',
      'None-06887',
    ]),
  ];
}
