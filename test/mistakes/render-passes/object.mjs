// Views that do not fit a framebuffer, a render pass or dynamic rendering.
import { having, mistake, partsOf } from './parts.js';

export default (VK) => {
  const { RGBA, DEPTH, pass, view, imageless, render } = partsOf(VK);
  const BGRA = VK.FORMAT_B8G8R8A8_UNORM;
  const COLOR = VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  const SAMPLED = VK.IMAGE_USAGE_SAMPLED_BIT;
  const CLEAR = VK.ATTACHMENT_LOAD_OP_CLEAR;
  const AVERAGE = VK.RESOLVE_MODE_AVERAGE_BIT;
  const SAMPLE_ZERO = VK.RESOLVE_MODE_SAMPLE_ZERO_BIT;
  const ALL = having('multiview', 'imagelessFramebuffer');
  const of = (entity) => (name, ids, run, more) =>
    mistake(
      name,
      [ids].flat().map((id) => `${entity}-${id}`),
      run,
      { ...ALL, ...more },
    );
  const [framebuffer, begin, rendering, attachment] = [
    'VkFramebufferCreateInfo',
    'VkRenderPassBeginInfo',
    'VkRenderingInfo',
    'VkRenderingAttachmentInfo',
  ].map(of);

  /** A case with a view, and one with an imageless framebuffer that expects such a view. */
  function bothKinds(name, [id, imagelessId], describe) {
    const run = (isImageless) => (s, pick) => {
      const { description, image = {}, changes } = describe(pick);
      const renderPass = pass(s, description);
      if (!isImageless) return s.framebuffer(renderPass, [view(s, image)], changes);
      const { format = RGBA, layers = 1, ...rest } = image;
      return imageless(
        s,
        renderPass,
        [{ pViewFormats: [format], layerCount: layers, ...rest }],
        changes,
      );
    };
    return [
      framebuffer(name, id, run(false)),
      framebuffer(`imageless-${name}`, imagelessId, run(true)),
    ];
  }

  function beginWith(s, renderPass, views, expected) {
    const pNext = [
      { sType: VK.STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, pAttachments: views },
    ];
    s.beginPass(s.commands(), renderPass, {
      framebuffer: imageless(s, renderPass, [expected]),
      pNext,
    });
  }
  const listing = (...pViewFormats) => ({
    pNext: [{ sType: VK.STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, pViewFormats }],
  });

  return [
    framebuffer('attachment-left-out', 'attachmentCount-00876', (s, pick) =>
      s.framebuffer(
        pass(s, { attachments: [{}, {}], subpasses: [{ color: [0, 1] }] }),
        pick([view(s), view(s)], [view(s)]),
      ),
    ),
    framebuffer('other-samples', 'pAttachments-00881', (s, pick) =>
      s.framebuffer(pass(s), [view(s, { samples: pick(1, 4) })]),
    ),
    framebuffer('mip-chain', 'pAttachments-00883', (s, pick) =>
      s.framebuffer(pass(s), [view(s, { levels: pick(1, 2) })]),
    ),
    framebuffer('layers-with-multiview', 'renderPass-02531', (s, pick) =>
      s.framebuffer(pass(s, { masks: [3] }), [view(s, { layers: 2 })], { layers: pick(1, 2) }),
    ),
    framebuffer('depth-resolve-usage', 'pAttachments-02634', (s, pick) => {
      const images = [{ format: DEPTH, samples: 4 }, { format: DEPTH }];
      const renderPass = pass(
        s,
        { attachments: images, subpasses: [{ depth: 0, depthResolve: { into: 1 } }] },
        2,
      );
      s.framebuffer(renderPass, [
        view(s, images[0]),
        view(s, { ...images[1], ...pick({}, { usage: SAMPLED }) }),
      ]);
    }),
    bothKinds('other-format', ['pAttachments-00880', 'flags-03205'], (pick) => ({
      image: { format: pick(RGBA, BGRA) },
    })),
    bothKinds('color-usage', ['pAttachments-00877', 'flags-03201'], (pick) => ({
      image: { usage: pick(COLOR, SAMPLED) },
    })),
    bothKinds('depth-usage', ['pAttachments-02633', 'flags-03202'], (pick) => ({
      description: { attachments: [{ format: DEPTH }], subpasses: [{ depth: 0 }] },
      image: { format: DEPTH, usage: pick(VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, SAMPLED) },
    })),
    bothKinds('input-usage', ['pAttachments-00879', 'flags-03204'], (pick) => ({
      description: { subpasses: [{ input: [0] }] },
      image: { usage: pick(VK.IMAGE_USAGE_INPUT_ATTACHMENT_BIT, SAMPLED) },
    })),
    bothKinds('too-narrow', ['flags-04533', 'flags-04541'], (pick) => ({
      image: { width: pick(17, 15) },
    })),
    bothKinds('too-low', ['flags-04534', 'flags-04542'], (pick) => ({
      image: { height: pick(17, 15) },
    })),
    bothKinds('too-few-layers', ['flags-04535', 'renderPass-04546'], (pick) => ({
      image: { layers: pick(2, 1) },
      changes: { layers: 2 },
    })),
    bothKinds('too-few-views', ['renderPass-04536', 'renderPass-03198'], (pick) => ({
      description: { masks: [0b101] },
      image: { layers: pick(3, 2) },
    })),

    ['loadOp', 'stencilLoadOp'].map((op) =>
      begin(`no-clear-value-for-${op}`, 'clearValueCount-00902', (s, pick) => {
        const renderPass = pass(s, {
          attachments: [{}, { format: DEPTH, [op]: CLEAR }],
          subpasses: [{ color: [0], depth: 1 }],
        });
        const value = { depthStencil: { depth: 1 } };
        s.beginPass(s.commands(), renderPass, {
          framebuffer: s.framebuffer(renderPass, [view(s), view(s, { format: DEPTH })]),
          pClearValues: pick([value, value], [value]),
        });
      }),
    ),
    Object.entries({
      format: { attachments: [{ format: BGRA }] },
      dependency: {
        pDependencies: [{ dstSubpass: VK.SUBPASS_EXTERNAL, srcStageMask: 1, dstStageMask: 1 }],
      },
    }).map(([name, other]) =>
      begin(`framebuffer-for-another-${name}`, 'renderPass-00904', (s, pick) => {
        const renderPass = pass(s, pick({ attachments: [{ loadOp: CLEAR }] }, other), 2);
        s.beginPass(s.commands(), renderPass, { framebuffer: s.framebuffer(pass(s)) });
      }),
    ),
    [
      ['x', '02852', '06079'],
      ['y', '02853', '06080'],
    ].flatMap(([axis, ofPass, ofRendering]) => {
      const area = (s, pick) => ({
        renderArea: { ...s.area(8, 8), offset: { [axis]: pick(8, 9) } },
      });
      return [
        begin(`area-beyond-framebuffer-in-${axis}`, `pNext-${ofPass}`, (s, pick) =>
          s.beginPass(s.commands(), pass(s), area(s, pick)),
        ),
        rendering(`area-beyond-view-in-${axis}`, `pNext-${ofRendering}`, (s, pick) =>
          render(s, { color: [{}], ...area(s, pick) }),
        ),
      ];
    }),
    begin('imageless-given-two-views', 'framebuffer-03208', (s, pick) =>
      beginWith(s, pass(s), Array(pick(1, 2)).fill(view(s, listing(RGBA)))),
    ),
    mistake(
      'imageless-given-mip-chain',
      'VkRenderPassAttachmentBeginInfo-pAttachments-03218',
      (s, pick) => beginWith(s, pass(s), [view(s, { ...listing(RGBA), levels: pick(1, 2) })]),
      ALL,
    ),
    Object.entries({
      '04627': { usage: COLOR | SAMPLED },
      '03211': { width: 32 },
      '03212': { height: 32 },
      '03213': { layers: 2 },
      '09047': { samples: 4 },
      '03216': { format: BGRA },
    }).map(([number, changes]) =>
      begin(
        `imageless-given-other-${Object.keys(changes)[0]}`,
        `framebuffer-${number}`,
        (s, pick) => {
          const flags = VK.IMAGE_CREATE_MUTABLE_FORMAT_BIT;
          const given = view(s, { flags, ...listing(RGBA, BGRA), ...pick({}, changes) });
          beginWith(s, pass(s), [given], { flags, pViewFormats: [RGBA, BGRA] });
        },
      ),
    ),
    [
      ['SHADER_READ_ONLY', 'SAMPLED', '00897', '03097'],
      ['TRANSFER_SRC', 'TRANSFER_SRC', '00898', '03098'],
      ['TRANSFER_DST', 'TRANSFER_DST', '00899', '03099'],
    ].flatMap(([layout, usage, ...numbers]) =>
      ['', '2'].map((suffix, at) =>
        mistake(
          `no-usage-for-${layout}-${at + 1}`,
          `vkCmdBeginRenderPass${suffix}-initialLayout-${numbers[at]}`,
          (s, pick) => {
            const renderPass = pass(s, {
              attachments: [{ finalLayout: VK[`IMAGE_LAYOUT_${layout}_OPTIMAL`] }],
            });
            const views = [view(s, { usage: COLOR | pick(VK[`IMAGE_USAGE_${usage}_BIT`], 0) })];
            const info = {
              renderPass,
              framebuffer: s.framebuffer(renderPass, views),
              renderArea: s.area(),
            };
            s.commands()[`beginRenderPass${suffix}`](
              info,
              suffix ? {} : VK.SUBPASS_CONTENTS_INLINE,
            );
          },
        ),
      ),
    ),

    rendering(
      'rendering-colors-differ-in-samples',
      'multisampledRenderToSingleSampled-06857',
      (s, pick) => render(s, { color: [{ samples: 4 }, { samples: pick(4, 1) }] }),
    ),
    rendering(
      'rendering-depth-differs-in-samples',
      'multisampledRenderToSingleSampled-06857',
      (s, pick) =>
        render(s, { color: [{ samples: 4 }], depth: { format: DEPTH, samples: pick(4, 1) } }),
    ),
    Object.entries({ color: '10859', depth: '10860', stencil: '10861' }).map(([kind, number]) =>
      rendering(`rendering-too-few-${kind}-layers`, `viewMask-${number}`, (s, pick) => {
        const layers = pick(2, 1);
        render(s, {
          [kind]: kind === 'color' ? [{ layers }] : { format: DEPTH, layers },
          layerCount: 2,
        });
      }),
    ),
    rendering('stencil-apart-from-depth', 'pDepthAttachment-06085', (s, pick) => {
      const depth = { format: DEPTH };
      render(s, { depth, stencil: pick(depth, { ...depth }) });
    }),
    rendering('stencil-resolved-apart-from-depth', 'pDepthAttachment-06086', (s, pick) => {
      const depth = {
        image: { format: DEPTH, samples: 4 },
        resolve: { format: DEPTH },
        mode: SAMPLE_ZERO,
      };
      render(s, { depth, stencil: pick(depth, { ...depth, resolve: { format: DEPTH } }) });
    }),
    [
      ['fractions', '06129', RGBA, AVERAGE, SAMPLE_ZERO],
      ['integers', '06130', VK.FORMAT_R8G8B8A8_UINT, SAMPLE_ZERO, AVERAGE],
    ].map(([name, number, format, ...modes]) =>
      attachment(`resolve-mode-for-${name}`, `imageView-${number}`, (s, pick) =>
        render(s, {
          color: [{ image: { format, samples: 4 }, resolve: { format }, mode: pick(...modes) }],
        }),
      ),
    ),
    attachment('rendering-resolves-into-another-format', 'imageView-06865', (s, pick) =>
      render(s, {
        color: [{ image: { samples: 4 }, resolve: { format: pick(RGBA, BGRA) }, mode: AVERAGE }],
      }),
    ),
  ].flat();
};
