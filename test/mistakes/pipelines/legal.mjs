// Pipelines that only look wrong.
import { partsOf } from '../render-passes/parts.js';

export default (VK) => {
  const { UNUSED, DEPTH, pass } = partsOf(VK);
  const MAINTENANCE5 = { minor: 4, features: ['maintenance5'] };
  const vertexAlone = (s) => ({ pStages: [s.stage('plain.vert')] });

  return [
    {
      name: 'discarding-needs-no-later-state',
      run: (s) =>
        s.graphics({
          ...vertexAlone(s),
          rendering: { depthAttachmentFormat: DEPTH },
          pRasterizationState: { rasterizerDiscardEnable: true, lineWidth: 1 },
          pViewportState: { viewportCount: 0 },
          pMultisampleState: null,
          pColorBlendState: null,
        }),
    },
    {
      name: 'unused-attachments-need-no-state',
      run: (s) =>
        s.graphics({
          ...vertexAlone(s),
          renderPass: pass(s, { subpasses: [{ color: [UNUSED], depth: UNUSED }] }),
          pColorBlendState: null,
        }),
    },
    {
      name: 'viewports-wholly-dynamic',
      device: { extensions: ['VK_EXT_extended_dynamic_state3'] },
      run: (s) =>
        s.graphics({
          pViewportState: null,
          dynamic: [VK.DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK.DYNAMIC_STATE_SCISSOR_WITH_COUNT],
        }),
    },
    {
      name: 'dynamic-scissor-is-not-read',
      run: (s) =>
        s.graphics({
          pViewportState: { pViewports: [s.viewport()], pScissors: [s.area(2 ** 32 - 1)] },
          dynamic: [VK.DYNAMIC_STATE_SCISSOR],
        }),
    },
    {
      name: 'code-chained-in-place-of-a-module',
      device: MAINTENANCE5,
      run(s) {
        const pNext = [
          {
            sType: VK.STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
            pCode: s.shaderFile('plain.comp.spv'),
          },
        ];
        s.compute('plain.comp', s.layout(), { pNext, module: 0n });
      },
    },
    {
      name: 'flags2-replaces-the-derivative-bit',
      device: MAINTENANCE5,
      run: (s) =>
        s.graphics({
          renderPass: pass(s),
          pNext: [
            {
              sType: VK.STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO,
              flags: VK.PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT,
            },
          ],
          flags: VK.PIPELINE_CREATE_DERIVATIVE_BIT,
        }),
    },
    {
      name: 'libraries-each-hold-one-subset',
      run(s) {
        const device = s.vki.vkCreateDevice(s.gpu, {
          pNext: [
            {
              sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT,
              graphicsPipelineLibrary: true,
            },
            {
              sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
              dynamicRendering: true,
            },
          ],
          pQueueCreateInfos: [{ pQueuePriorities: [1] }],
          ppEnabledExtensionNames: ['VK_KHR_pipeline_library', 'VK_EXT_graphics_pipeline_library'],
        });
        const vk = s.vki.forDevice(device);
        const layout = vk.vkCreatePipelineLayout(device, {});
        const create = (info) =>
          vk.vkCreateGraphicsPipelines(device, VK.NULL_HANDLE, [{ layout, ...info }]).pPipelines[0];
        const stage = (name, kind) => ({
          pNext: [
            { sType: VK.STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, pCode: s.shaderFile(name) },
          ],
          stage: VK[`SHADER_STAGE_${kind}_BIT`],
          pName: 'main',
        });
        const pMultisampleState = { rasterizationSamples: 1 };
        const pLibraries = Object.entries({
          VERTEX_INPUT_INTERFACE: {
            pVertexInputState: {},
            pInputAssemblyState: { topology: VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
          },
          PRE_RASTERIZATION_SHADERS: {
            pStages: [stage('plain.vert.spv', 'VERTEX')],
            pViewportState: { pViewports: [s.viewport()], pScissors: [s.area()] },
            pRasterizationState: { lineWidth: 1 },
          },
          FRAGMENT_SHADER: { pDepthStencilState: {}, pMultisampleState },
          FRAGMENT_OUTPUT_INTERFACE: { pMultisampleState },
        }).map(([subset, info]) =>
          create({
            pNext: [
              {
                sType: VK.STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT,
                flags: VK[`GRAPHICS_PIPELINE_LIBRARY_${subset}_BIT_EXT`],
              },
            ],
            flags: VK.PIPELINE_CREATE_LIBRARY_BIT_KHR,
            ...info,
          }),
        );
        const whole = create({
          pNext: [{ sType: VK.STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, pLibraries }],
        });
        for (const pipeline of [whole, ...pLibraries]) vk.vkDestroyPipeline(device, pipeline);
        vk.vkDestroyPipelineLayout(device, layout);
        vk.vkDestroyDevice(device);
      },
    },
  ];
};
