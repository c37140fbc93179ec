// Pipelines that do not fit their render pass or their base.
import { mistake, partsOf } from '../render-passes/parts.js';
import { graphics } from './parts.js';

export default (VK) => {
  const { DEPTH, pass } = partsOf(VK);
  const ALLOWS = VK.PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT;
  const DERIVES = VK.PIPELINE_CREATE_DERIVATIVE_BIT;

  const plain = {
    Compute: (s) => ({ stage: s.stage('plain.comp'), layout: s.layout() }),
    Graphics: (s) => ({
      pStages: [s.stage('plain.vert')],
      pVertexInputState: {},
      pInputAssemblyState: { topology: VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
      pRasterizationState: { rasterizerDiscardEnable: true, lineWidth: 1 },
      layout: s.layout(),
    }),
  };

  function derivatives([kind, order, permission]) {
    const command = `vkCreate${kind}Pipelines`;
    const create = (s, ...changes) =>
      s.vk[command](
        s.device,
        VK.NULL_HANDLE,
        changes.map((own) => ({ ...plain[kind](s), ...own })),
      ).pPipelines.map((pipeline) => s.own(pipeline, 'vkDestroyPipeline'));
    return [
      mistake(
        `${kind}-derivative-of-nothing`,
        ['07984', '07985'].map((number) => `Vk${kind}PipelineCreateInfo-flags-${number}`),
        (s, pick) =>
          create(s, { flags: ALLOWS }, { flags: DERIVES, basePipelineIndex: pick(0, -1) }),
      ),
      mistake(`${kind}-derivative-of-itself`, `${command}-flags-${order}`, (s, pick) =>
        create(s, { flags: ALLOWS }, { flags: DERIVES | ALLOWS, basePipelineIndex: pick(0, 1) }),
      ),
      mistake(`${kind}-base-forbids-it`, `${command}-flags-${permission}`, (s, pick) => {
        const [basePipelineHandle] = create(s, { flags: pick(ALLOWS, 0) });
        create(s, { flags: DERIVES, basePipelineHandle, basePipelineIndex: -1 });
      }),
    ];
  }

  return [
    graphics('no-such-subpass', 'renderPass-06046', (pick, s) => ({
      renderPass: pass(s),
      subpass: pick(0, 1),
    })),
    graphics('too-many-blend-states', 'renderPass-07609', (pick, s) => ({
      renderPass: pass(s),
      pColorBlendState: { pAttachments: pick([{}], [{}, {}]) },
    })),
    graphics('subpass-has-color', 'renderPass-09030', (pick, s) => ({
      renderPass: pass(s),
      ...pick({}, { pColorBlendState: null }),
    })),
    graphics('subpass-has-depth', 'renderPass-09028', (pick, s) => ({
      renderPass: pass(s, {
        attachments: [{}, { format: DEPTH }],
        subpasses: [{ color: [0], depth: 1 }],
      }),
      pDepthStencilState: pick({}, null),
    })),
    graphics('subpass-has-more-samples', 'multisampledRenderToSingleSampled-06853', (pick, s) => ({
      renderPass: pass(s, { attachments: [{ samples: 4 }] }),
      pMultisampleState: { rasterizationSamples: pick(4, 1) },
    })),
    ...[
      ['Graphics', '00720', '00721'],
      ['Compute', '00695', '00696'],
    ].flatMap(derivatives),
  ];
};
