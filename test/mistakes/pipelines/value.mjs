// Pipelines that are wrong in themselves.
import { having, mistake } from '../render-passes/parts.js';
import { graphics, tessellation } from './parts.js';

const VERTEX_INPUT = 'VkPipelineVertexInputStateCreateInfo';
const VIEWPORTS = 'VkPipelineViewportStateCreateInfo';

export default (VK) => {
  const PATCHES = { topology: VK.PRIMITIVE_TOPOLOGY_PATCH_LIST };
  const TRIANGLES = { topology: VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST };
  const BOTH = ['CONTROL', 'EVALUATION'];
  const tessellated = (name, ids, describe) =>
    graphics(
      name,
      ids,
      (pick, s) => {
        const { kinds = BOTH, ...changes } = describe(pick);
        return {
          pStages: [
            s.stage('plain.vert'),
            ...kinds.map((kind) => tessellation(s, kind)),
            s.stage('plain.frag'),
          ],
          pInputAssemblyState: PATCHES,
          pTessellationState: { patchControlPoints: 3 },
          ...changes,
        };
      },
      having('tessellationShader'),
    );
  const attribute = (location, binding = 0) => ({
    location,
    binding,
    format: VK.FORMAT_R32G32_SFLOAT,
  });
  const input = (bindings, ...pVertexAttributeDescriptions) => ({
    vert: 'position.vert',
    pVertexInputState: {
      pVertexBindingDescriptions: bindings.map((binding) => ({ binding, stride: 8 })),
      pVertexAttributeDescriptions,
    },
  });

  return [
    tessellated('no-evaluation-stage', ['pStages-00729', 'topology-08889'], (pick) => ({
      kinds: pick(BOTH, ['CONTROL']),
    })),
    tessellated('no-control-stage', ['pStages-00730', 'topology-08889'], (pick) => ({
      kinds: pick(BOTH, ['EVALUATION']),
    })),
    tessellated('tessellated-triangles', 'pStages-08888', (pick) => ({
      pInputAssemblyState: pick(PATCHES, TRIANGLES),
    })),
    tessellated('patches-not-tessellated', 'topology-08889', (pick) => ({ kinds: pick(BOTH, []) })),
    tessellated('no-pTessellationState', 'pStages-09022', (pick) =>
      pick({}, { pTessellationState: null }),
    ),
    graphics('stage-twice', 'stage-06897', (pick, s) => ({
      pStages: ['plain.vert', pick('plain.frag', 'plain.vert')].map((name) => s.stage(name)),
    })),
    Object.entries({
      '08771': {},
      '06845': { device: { minor: 4, features: ['maintenance5'] } },
    }).map(([number, more]) =>
      mistake(
        `no-module-${number}`,
        `VkPipelineShaderStageCreateInfo-stage-${number}`,
        (s, pick) => s.compute('plain.comp', s.layout(), pick({}, { module: 0n })),
        more,
      ),
    ),
    mistake('constant-twice', 'VkSpecializationInfo-constantID-04911', (s, pick) => {
      const pMapEntries = [
        { constantID: 7, size: 4 },
        { constantID: pick(8, 7), offset: 4, size: 4 },
      ];
      s.compute('plain.comp', s.layout(), {
        pSpecializationInfo: { pMapEntries, pData: new Uint8Array(8) },
      });
    }),

    graphics('attribute-with-no-binding', `${VERTEX_INPUT}-binding-00615`, (pick) =>
      input([pick(1, 0)], attribute(0, 1)),
    ),
    graphics('binding-twice', `${VERTEX_INPUT}-pVertexBindingDescriptions-00616`, (pick) =>
      input([0, pick(1, 0)], attribute(0)),
    ),
    graphics('location-twice', `${VERTEX_INPUT}-pVertexAttributeDescriptions-00617`, (pick) =>
      input([0], attribute(0), ...pick([], [attribute(0)])),
    ),

    Object.entries({
      pVertexInputState: 'pStages-02097',
      pInputAssemblyState: 'dynamicPrimitiveTopologyUnrestricted-09031',
      pRasterizationState: 'pRasterizationState-06601',
      pViewportState: 'rasterizerDiscardEnable-09024',
      pMultisampleState: 'pMultisampleState-09026',
      pColorBlendState: 'renderPass-09037',
    }).map(([state, id]) => graphics(`no-${state}`, id, (pick) => pick({}, { [state]: null }))),
    graphics('no-pDepthStencilState', 'renderPass-09033', (pick) => ({
      rendering: { depthAttachmentFormat: VK.FORMAT_D32_SFLOAT },
      pDepthStencilState: pick({}, null),
    })),
    graphics('too-few-blend-states', 'renderPass-06055', (pick) => ({
      rendering: { pColorAttachmentFormats: Array(pick(1, 2)).fill(VK.FORMAT_R8G8B8A8_UNORM) },
    })),

    [
      ['viewport', 'scissor', '04130', '03379', '04132', '04135'],
      ['scissor', 'viewport', '04131', '03380', '04133', '04136'],
    ].flatMap(([kind, other, list, count, twice, none]) => {
      const state = (name, suffix = '') => VK[`DYNAMIC_STATE_${name.toUpperCase()}${suffix}`];
      const counted = (name) => state(name, '_WITH_COUNT');
      const viewports = (number, ...dynamic) => ({
        pViewportState: { [`${kind}Count`]: number },
        dynamic: [counted(other), ...dynamic],
      });
      return [
        graphics(`${kind}-not-given`, `pDynamicStates-${list}`, (pick) =>
          viewports(1, ...pick([state(kind)], [])),
        ),
        graphics(`${kind}-count-left-out`, `${VIEWPORTS}-${kind}Count-${none}`, (pick) =>
          viewports(pick(1, 0), state(kind)),
        ),
        graphics(`${kind}-count-given-twice`, `pDynamicStates-${count}`, (pick) =>
          viewports(pick(0, 1), counted(kind)),
        ),
        graphics(`${kind}-dynamic-twice`, `pDynamicStates-${twice}`, (pick) =>
          viewports(0, counted(kind), ...pick([], [state(kind)])),
        ),
      ];
    }),
    graphics(
      'more-viewports-than-scissors',
      `${VIEWPORTS}-scissorCount-04134`,
      (pick) => ({
        pViewportState: { viewportCount: 2, scissorCount: pick(2, 1) },
        dynamic: [VK.DYNAMIC_STATE_VIEWPORT, VK.DYNAMIC_STATE_SCISSOR],
      }),
      having('multiViewport'),
    ),
    [
      ['width', '02822'],
      ['height', '02823'],
    ].map(([side, number]) =>
      graphics(`scissor-of-endless-${side}`, `${VIEWPORTS}-offset-${number}`, (pick, s) => ({
        pViewportState: {
          pViewports: [s.viewport()],
          pScissors: [{ extent: { [side]: pick(2 ** 31 - 1, 2 ** 32 - 1) } }],
        },
      })),
    ),
  ].flat();
};
