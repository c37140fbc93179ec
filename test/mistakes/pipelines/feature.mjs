// Pipelines that need a feature, a version or a format that the device lacks.
import { partsOf } from '../render-passes/parts.js';
import { graphics } from './parts.js';

const BLEND = 'VkPipelineColorBlendStateCreateInfo';

export default (VK) => {
  const { RGBA, pass } = partsOf(VK);
  // With no fragment shader, nothing writes fractions to the integers.
  const blending = (pick, s) => ({
    pStages: [s.stage('plain.vert')],
    pColorBlendState: { pAttachments: [{ blendEnable: pick(false, true) }] },
  });

  return [
    graphics(
      'logic-op',
      `${BLEND}-logicOpEnable-00606`,
      () => ({ pColorBlendState: { logicOpEnable: true, pAttachments: [{}] } }),
      { needs: 'logicOp' },
    ),
    graphics(
      'independent-blend',
      `${BLEND}-pAttachments-00605`,
      () => ({
        rendering: { pColorAttachmentFormats: [RGBA, RGBA] },
        pColorBlendState: { pAttachments: [{ colorWriteMask: 15 }, { colorWriteMask: 7 }] },
      }),
      { needs: 'independentBlend' },
    ),
    graphics('blended-integers', 'renderPass-06062', (pick, s) => ({
      rendering: { pColorAttachmentFormats: [VK.FORMAT_R32_UINT] },
      ...blending(pick, s),
    })),
    graphics('blended-integers-in-a-subpass', 'renderPass-06041', (pick, s) => ({
      renderPass: pass(s, { attachments: [{ format: VK.FORMAT_R32_UINT }] }),
      ...blending(pick, s),
    })),
    graphics('color-format', 'renderPass-06582', (pick) => ({
      rendering: { pColorAttachmentFormats: [pick(RGBA, VK.FORMAT_D32_SFLOAT)] },
    })),
    ...['UNDEFINED', 'BC1_RGB_UNORM_BLOCK'].map((format) =>
      graphics(
        `attribute-of-${format}`,
        'VkVertexInputAttributeDescription-format-00623',
        (pick, s) => ({
          vert: 'position.vert',
          pVertexInputState: s.vertexInput(pick({}, { format: VK[`FORMAT_${format}`] })),
        }),
      ),
    ),
    ...[
      ['CULL_MODE', '', '03378'],
      ['DEPTH_BIAS_ENABLE', '2', '04868'],
    ].map(([state, suffix, number]) =>
      graphics(
        `dynamic-${state}-before-1.3`,
        `pDynamicStates-${number}`,
        (pick, s) => ({
          renderPass: pass(s),
          dynamic: [pick(VK.DYNAMIC_STATE_LINE_WIDTH, VK[`DYNAMIC_STATE_${state}`])],
        }),
        { device: { minor: 2, extensions: [`VK_EXT_extended_dynamic_state${suffix}`] } },
      ),
    ),
  ];
};
