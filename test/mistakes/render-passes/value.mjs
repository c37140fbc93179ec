// Render passes that are wrong in themselves.
import { having, partsOf } from './parts.js';

const twins = (struct) => (first, second) => [
  first && `${struct}-${first}`,
  second && `${struct}2-${second}`,
];
const info = twins('VkRenderPassCreateInfo');
const subpass = twins('VkSubpassDescription');
const dependency = twins('VkSubpassDependency');
const depthResolve = (number) => [
  undefined,
  `VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-${number}`,
];

export default (VK) => {
  const { UNUSED, RGBA, DEPTH, bothPasses } = partsOf(VK);
  const CLEAR = VK.ATTACHMENT_LOAD_OP_CLEAR;
  const EXTERNAL = VK.SUBPASS_EXTERNAL;
  const OUTPUT = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  const BY_REGION = VK.DEPENDENCY_BY_REGION_BIT;
  const TWO = [{ color: [0] }, { color: [0] }];
  const MULTIVIEW = having('multiview');

  const resolving = (from, into, color = 0) => ({
    attachments: [{ samples: 4, ...from }, into],
    subpasses: [{ color: [color], resolve: [1] }],
  });
  const resolvingDepth = (from, into, changes) => ({
    attachments: [
      { format: DEPTH, samples: 4, ...from },
      { format: DEPTH, ...into },
    ],
    subpasses: [{ depth: 0, depthResolve: { into: 1 }, ...changes }],
  });
  const depending = (changes, rest) => ({
    subpasses: TWO,
    pDependencies: [
      {
        srcSubpass: 0,
        dstSubpass: 1,
        srcStageMask: OUTPUT,
        dstStageMask: OUTPUT,
        dependencyFlags: BY_REGION,
        ...changes,
      },
    ],
    ...rest,
  });

  return [
    bothPasses('attachment-out-of-range', info('attachment-00834', 'attachment-03051'), (pick) => ({
      subpasses: [{ color: [pick(0, 1)] }],
    })),
    bothPasses('depth-resolve-out-of-range', info(undefined, 'pSubpasses-06473'), (pick) =>
      resolvingDepth({}, {}, { depthResolve: { into: pick(1, 2) } }),
    ),
    bothPasses('two-layouts', subpass('layout-02519', 'layout-02528'), (pick) => ({
      subpasses: [
        {
          input: [
            0,
            {
              attachment: 0,
              layout: pick(VK.IMAGE_LAYOUT_GENERAL, VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL),
            },
          ],
        },
      ],
    })),
    bothPasses(
      'color-and-depth-in-one',
      [0, 1].map((at) => [
        subpass('pDepthStencilAttachment-04438', 'pDepthStencilAttachment-04440')[at],
        subpass('pDepthStencilAttachment-02650', 'pDepthStencilAttachment-02900')[at],
      ]),
      (pick) => ({
        attachments: [{}, { format: DEPTH }],
        subpasses: [{ color: [0], depth: pick(1, 0) }],
      }),
    ),
    bothPasses(
      'preserved-and-used',
      subpass('pPreserveAttachments-00854', 'pPreserveAttachments-03074'),
      (pick) => ({
        attachments: [{}, {}],
        subpasses: [{ color: [0, 1] }, { color: [0], pPreserveAttachments: [pick(1, 0)] }],
        pDependencies: depending().pDependencies,
      }),
    ),
    bothPasses('input-aspect-absent', info(undefined, 'attachment-02525'), (pick) => ({
      attachments: [{ format: pick(RGBA, DEPTH) }],
      subpasses: [{ input: [0] }],
    })),
    bothPasses(
      'stencil-has-no-layout',
      info(undefined, 'attachment-06244'),
      (pick) => ({
        attachments: [{ format: pick(VK.FORMAT_D32_SFLOAT, DEPTH) }],
        subpasses: [{ depth: { attachment: 0, layout: VK.IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL } }],
      }),
      having('separateDepthStencilLayouts'),
    ),

    [
      ['loadOp', 'DEPTH_STENCIL_READ_ONLY', 'pAttachments-00836', 'pAttachments-02522'],
      ['loadOp', 'DEPTH_READ_ONLY_STENCIL_ATTACHMENT', 'pAttachments-01566', 'pAttachments-02522'],
      ['stencilLoadOp', 'DEPTH_STENCIL_READ_ONLY', 'pAttachments-02511', 'pAttachments-02523'],
      [
        'stencilLoadOp',
        'DEPTH_ATTACHMENT_STENCIL_READ_ONLY',
        'pAttachments-01567',
        'pAttachments-02523',
      ],
    ].flatMap(([op, layout, ...ids]) =>
      bothPasses(`${op}-clears-in-${layout}`, info(...ids), (pick) => {
        const readOnly = { depth: { attachment: 0, layout: VK[`IMAGE_LAYOUT_${layout}_OPTIMAL`] } };
        return {
          attachments: [{ format: DEPTH, [op]: CLEAR }],
          subpasses: pick([{ depth: 0 }, readOnly], [readOnly, { depth: 0 }]),
        };
      }),
    ),
    bothPasses('input-is-cleared', subpass('loadOp-00846', 'loadOp-00846'), (pick) => ({
      attachments: [{ loadOp: CLEAR }],
      subpasses: [{ input: [0], color: pick([0], []) }],
    })),

    bothPasses(
      'colors-differ-in-samples',
      subpass('pColorAttachments-09430', 'multisampledRenderToSingleSampled-06872'),
      (pick) => ({
        attachments: [{ samples: 4 }, { samples: pick(4, 1) }],
        subpasses: [{ color: [0, 1] }],
      }),
    ),
    bothPasses(
      'depth-differs-in-samples',
      subpass('pDepthStencilAttachment-01418', 'multisampledRenderToSingleSampled-06872'),
      (pick) => ({
        attachments: [{ samples: 4 }, { format: DEPTH, samples: pick(4, 1) }],
        subpasses: [{ color: [0], depth: 1 }],
      }),
    ),
    bothPasses(
      'resolve-of-nothing',
      subpass('pResolveAttachments-00847', 'externalFormatResolve-09335'),
      (pick) => resolving({}, {}, pick(0, UNUSED)),
    ),
    bothPasses(
      'resolve-of-one-sample',
      subpass('pResolveAttachments-00848', 'externalFormatResolve-09338'),
      (pick) => resolving({ samples: pick(4, 1) }, {}),
    ),
    bothPasses(
      'resolve-into-many',
      subpass('pResolveAttachments-00849', 'pResolveAttachments-03067'),
      (pick) => resolving({}, { samples: pick(1, 4) }),
    ),
    bothPasses(
      'resolve-into-another-format',
      subpass('pResolveAttachments-00850', 'externalFormatResolve-09339'),
      (pick) => resolving({}, { format: pick(RGBA, VK.FORMAT_B8G8R8A8_UNORM) }),
    ),
    bothPasses('depth-resolve-of-nothing', depthResolve('03177'), (pick) =>
      resolvingDepth({}, {}, { depth: pick(0, UNUSED) }),
    ),
    bothPasses('depth-resolve-with-no-mode', depthResolve('03178'), (pick) =>
      resolvingDepth({}, {}, { depthResolve: { into: 1, mode: pick(undefined, 0) } }),
    ),
    bothPasses('depth-resolve-of-one-sample', depthResolve('03179'), (pick) =>
      resolvingDepth({ samples: pick(4, 1) }),
    ),
    bothPasses('depth-resolve-into-many', depthResolve('03180'), (pick) =>
      resolvingDepth({}, { samples: pick(1, 4) }),
    ),
    bothPasses('depth-resolve-into-fewer-bits', depthResolve('03181'), (pick) =>
      resolvingDepth({}, { format: pick(VK.FORMAT_D32_SFLOAT, VK.FORMAT_D16_UNORM) }),
    ),

    bothPasses('dependency-backwards', dependency('srcSubpass-00864', 'srcSubpass-03084'), (pick) =>
      depending({ srcSubpass: pick(EXTERNAL, 1), dstSubpass: 0 }),
    ),
    bothPasses(
      'dependency-all-external',
      dependency('srcSubpass-00865', 'srcSubpass-03085'),
      (pick) => depending({ srcSubpass: pick(1, EXTERNAL), dstSubpass: EXTERNAL }),
    ),
    bothPasses(
      'self-dependency-leaves-framebuffer',
      dependency('srcSubpass-06809', 'srcSubpass-06810'),
      (pick) =>
        depending({ dstSubpass: pick(1, 0), dstStageMask: VK.PIPELINE_STAGE_VERTEX_SHADER_BIT }),
    ),
    bothPasses(
      'self-dependency-not-by-region',
      dependency('srcSubpass-02243', 'srcSubpass-02245'),
      (pick) => depending({ dstSubpass: pick(1, 0), dependencyFlags: 0 }),
    ),
    Object.entries({
      src: [
        dependency('srcAccessMask-00868', 'srcAccessMask-03088'),
        info('pDependencies-00837', 'pDependencies-03054'),
      ],
      dst: [
        dependency('dstAccessMask-00869', 'dstAccessMask-03089'),
        info('pDependencies-00838', 'pDependencies-03055'),
      ],
    }).flatMap(([end, [accessIds, stageIds]]) => [
      ...bothPasses(`${end}-access-with-no-stage`, accessIds, (pick) =>
        depending({
          [`${end}StageMask`]: pick(VK.PIPELINE_STAGE_ALL_GRAPHICS_BIT, OUTPUT),
          [`${end}AccessMask`]:
            VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK.ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
        }),
      ),
      ...bothPasses(`${end}-stage-not-graphics`, stageIds, (pick) =>
        depending({
          [`${end}StageMask`]: VK.PIPELINE_STAGE_TRANSFER_BIT,
          ...pick({ [`${end}Subpass`]: EXTERNAL }, {}),
        }),
      ),
    ]),

    bothPasses(
      'too-few-view-masks',
      info('pNext-01928'),
      (pick) => ({ subpasses: TWO, masks: pick([3, 3], [3]) }),
      MULTIVIEW,
    ),
    bothPasses(
      'too-many-view-offsets',
      info('pNext-01929'),
      (pick) =>
        depending(
          {},
          {
            pNext: [
              {
                sType: VK.STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
                pViewMasks: [3, 3],
                pViewOffsets: pick([0], [0, 0]),
              },
            ],
          },
        ),
      MULTIVIEW,
    ),
    bothPasses(
      'one-subpass-has-no-view',
      info('pNext-02513', 'viewMask-03058'),
      (pick) => ({ subpasses: TWO, masks: [3, pick(1, 0)] }),
      MULTIVIEW,
    ),
    bothPasses(
      'self-dependency-not-view-local',
      ['VkSubpassDependency-srcSubpass-00872', 'VkRenderPassCreateInfo2-pDependencies-03060'],
      (pick) => depending({ dstSubpass: 0 }, { masks: [pick(2, 3), 3] }),
      MULTIVIEW,
    ),
    bothPasses(
      'view-correlated-twice',
      [
        'VkRenderPassMultiviewCreateInfo-pCorrelationMasks-00841',
        'VkRenderPassCreateInfo2-pCorrelatedViewMasks-03056',
      ],
      (pick) => ({ masks: [3], correlated: [1, pick(2, 3)] }),
      MULTIVIEW,
    ),
  ].flat();
};
