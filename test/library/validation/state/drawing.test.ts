import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { listRules } from '../../../../library/validate.js';
import { spirv } from '../../../mistakes/glsl.js';
import { corpus, corpusJson } from '../../../support/corpus.js';
import { needs, program } from '../../../support/needs.js';
import { openMockLayer } from '../support/mock-layer.js';

// The rules on draws that lavapipe or Khronos's layer cannot show. The rest are in test/mistakes.

const RGBA = vk.VK_FORMAT_R8G8B8A8_UNORM;
const GRAPHICS = vk.VK_PIPELINE_BIND_POINT_GRAPHICS;
const STAGES = [vk.VK_SHADER_STAGE_VERTEX_BIT, vk.VK_SHADER_STAGE_FRAGMENT_BIT];
const AREA = { extent: { width: 4, height: 4 } };

const featuresOf = (struct: string, ...names: string[]) => ({
  sType: Reflect.get(vk, `VkPhysicalDevice${struct}`).sType,
  ...Object.fromEntries(names.map((name) => [name, true])),
});

/** A command buffer in a subpass with one color attachment. `idsOf` has only what its step drew. */
function open(extensions: string[] = [], pNext: object[] = [], pEnabledFeatures = {}) {
  const { vkd, device, drain } = openMockLayer({ extensions, device: { pNext, pEnabledFeatures } });
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const [cmd] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
  const layout = vk.VK_IMAGE_LAYOUT_GENERAL;
  const renderPass = vkd.vkCreateRenderPass(device, {
    pAttachments: [{ format: RGBA, samples: 1, initialLayout: layout, finalLayout: layout }],
    pSubpasses: [{ pColorAttachments: [{ attachment: 0, layout }] }],
  });
  const framebuffer = vkd.vkCreateFramebuffer(device, { renderPass, ...AREA.extent, layers: 1 });
  vkd.vkBeginCommandBuffer(cmd, {});
  vkd.vkCmdBeginRenderPass(cmd, { renderPass, framebuffer, renderArea: AREA }, 0);

  function bind(dynamic: string[], changes: object = {}, pCode = new Uint8Array(4)) {
    const module = vkd.vkCreateShaderModule(device, { pCode });
    const { pPipelines } = vkd.vkCreateGraphicsPipelines(device, 0n, [
      {
        pStages: STAGES.map((stage) => ({ stage, module, pName: 'main' })),
        pVertexInputState: {},
        pInputAssemblyState: { topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
        pViewportState: { pViewports: [{ ...AREA.extent, maxDepth: 1 }], pScissors: [AREA] },
        pRasterizationState: { lineWidth: 1 },
        pMultisampleState: { rasterizationSamples: 1 },
        pColorBlendState: { pAttachments: [{}] },
        pDynamicState: {
          pDynamicStates: dynamic.map((state) => Reflect.get(vk, `VK_DYNAMIC_STATE_${state}`)),
        },
        layout: vkd.vkCreatePipelineLayout(device, {}),
        renderPass,
        ...changes,
      },
    ]);
    vkd.vkCmdBindPipeline(cmd, GRAPHICS, pPipelines[0]);
  }
  const idsOf = (step: () => void) => (drain(), step(), drain());
  const draw = (count = 3, instances = 1, first = 0) =>
    idsOf(() => vkd.vkCmdDraw(cmd, count, instances, first, 0));
  return { vkd, device, cmd, bind, draw, idsOf };
}

describe('states of extensions that lavapipe lacks', () => {
  test('conservative rasterization', () => {
    const { vkd, cmd, bind, draw } = open([
      'VK_EXT_conservative_rasterization',
      'VK_EXT_extended_dynamic_state3',
    ]);
    bind(['CONSERVATIVE_RASTERIZATION_MODE_EXT', 'EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT']);
    expect(draw()).toEqual(['VUID-vkCmdDraw-None-07631']);
    vkd.vkCmdSetConservativeRasterizationModeEXT(cmd, 0);
    expect(draw()).toEqual([]);
    vkd.vkCmdSetConservativeRasterizationModeEXT(cmd, 1);
    expect(draw()).toEqual(['VUID-vkCmdDraw-None-07632']);
    vkd.vkCmdSetExtraPrimitiveOverestimationSizeEXT(cmd, 0);
    expect(draw()).toEqual([]);
  });

  test('discard rectangles', () => {
    const { vkd, cmd, bind, draw } = open(['VK_EXT_discard_rectangles']);
    const { sType } = vk.VkPipelineDiscardRectangleStateCreateInfoEXT;
    bind(['DISCARD_RECTANGLE_EXT'], { pNext: [{ sType, discardRectangleCount: 1 }] });
    expect(draw()).toEqual(['VUID-vkCmdDraw-None-07751']);
    bind(['DISCARD_RECTANGLE_EXT', 'DISCARD_RECTANGLE_ENABLE_EXT', 'DISCARD_RECTANGLE_MODE_EXT']);
    expect(draw()).toEqual(['VUID-vkCmdDraw-None-07880']);
    vkd.vkCmdSetDiscardRectangleEnableEXT(cmd, true);
    expect(draw()).toEqual([
      'VUID-vkCmdDraw-None-07881',
      'VUID-vkCmdDraw-rasterizerDiscardEnable-09236',
    ]);
    vkd.vkCmdSetDiscardRectangleModeEXT(cmd, 0);
    vkd.vkCmdSetDiscardRectangleEXT(cmd, 0, [AREA]);
    expect(draw()).toEqual([]);
  });

  test('the shading rate and the depth clamp range', () => {
    const { vkd, cmd, bind, draw } = open(
      ['VK_KHR_fragment_shading_rate', 'VK_EXT_depth_clamp_control'],
      [
        featuresOf('FragmentShadingRateFeaturesKHR', 'pipelineFragmentShadingRate'),
        featuresOf('DepthClampControlFeaturesEXT', 'depthClampControl'),
      ],
    );
    bind(['FRAGMENT_SHADING_RATE_KHR', 'DEPTH_CLAMP_RANGE_EXT'], {
      pRasterizationState: { depthClampEnable: true, lineWidth: 1 },
    });
    expect(draw()).toEqual([
      'VUID-vkCmdDraw-None-09650',
      'VUID-vkCmdDraw-pipelineFragmentShadingRate-09238',
    ]);
    vkd.vkCmdSetFragmentShadingRateKHR(cmd, { width: 1, height: 1 }, [0, 0]);
    vkd.vkCmdSetDepthClampRangeEXT(cmd, 0, null);
    expect(draw()).toEqual([]);
  });

  test('advanced blending', () => {
    const { vkd, cmd, bind, draw } = open(['VK_EXT_extended_dynamic_state3']);
    bind(['COLOR_BLEND_ADVANCED_EXT'], {
      pColorBlendState: { pAttachments: [{ blendEnable: true }] },
    });
    expect(draw()).toEqual(['VUID-vkCmdDraw-rasterizerDiscardEnable-10863']);
    vkd.vkCmdSetColorBlendAdvancedEXT(cmd, 0, [{}]);
    expect(draw()).toEqual([]);
  });
});

test('a dynamic topology keeps to the class of the pipeline', () => {
  const { vkd, cmd, bind, draw } = open();
  bind(['PRIMITIVE_TOPOLOGY']);
  vkd.vkCmdSetPrimitiveTopology(cmd, vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN);
  expect(draw()).toEqual([]);
  vkd.vkCmdSetPrimitiveTopology(cmd, vk.VK_PRIMITIVE_TOPOLOGY_LINE_LIST);
  expect(draw()).toEqual(['VUID-vkCmdDraw-dynamicPrimitiveTopologyUnrestricted-07500']);
});

test('a trace needs a pipeline', () => {
  const { vkd, cmd, idsOf } = open(['VK_KHR_ray_tracing_pipeline']);
  vkd.vkCmdEndRenderPass(cmd);
  expect(idsOf(() => vkd.vkCmdTraceRaysKHR(cmd, {}, {}, {}, {}, 1, 1, 1))).toContain(
    'VUID-vkCmdTraceRaysKHR-None-08606',
  );
});

test('nothing is missed where a command buffer inherits from the one before it', () => {
  const inheritance = featuresOf('CommandBufferInheritanceFeaturesNV', 'commandBufferInheritance');
  expect(open(['VK_NV_command_buffer_inheritance'], [inheritance]).draw()).toEqual([]);
  expect(open().draw()).toEqual(['VUID-vkCmdDraw-None-08606']);
});

describe('vertex buffers', () => {
  needs(program('glslangValidator', 'glslang-tools'));

  /** Reads 8 bytes at location 0, and nothing at location 1, which has no buffer. */
  function reading(dynamic: string[], inputRate = 0, features = {}) {
    const layer = open([], [], features);
    const format = vk.VK_FORMAT_R32G32_SFLOAT;
    const pVertexInputState = {
      pVertexBindingDescriptions: [{ stride: 8, inputRate }, { binding: 1 }],
      pVertexAttributeDescriptions: [{ format }, { location: 1, binding: 1, format }],
    };
    const source = 'layout(location = 0) in vec2 at; void main() { gl_Position = at.xyxy; }';
    layer.bind(dynamic, { pVertexInputState }, spirv('vert', source));
    const usage = vk.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
    return { ...layer, buffer: layer.vkd.vkCreateBuffer(layer.device, { size: 32, usage }) };
  }

  test('a null one needs nullDescriptor', () => {
    const { vkd, cmd, draw } = reading([]);
    vkd.vkCmdBindVertexBuffers(cmd, 0, [0n], [0]);
    expect(draw()).toEqual(['VUID-vkCmdDraw-None-04008']);
  });

  test('a stride is 0, or holds the attributes', () => {
    const { vkd, cmd, draw, buffer } = reading(['VERTEX_INPUT_BINDING_STRIDE']);
    const drawWith = (stride: number) => {
      vkd.vkCmdBindVertexBuffers2(cmd, 0, [buffer], [0], null, [stride]);
      return draw();
    };
    expect([0, 8, 4].map(drawWith)).toEqual([
      [],
      [],
      ['VUID-vkCmdBindVertexBuffers2-pStrides-06209'],
    ]);
  });

  test('the vertices of whole primitives lie in the buffer', () => {
    const { vkd, cmd, draw, buffer } = reading([]);
    vkd.vkCmdBindVertexBuffers(cmd, 0, [buffer], [0]);
    expect([draw(3, 1, 1), draw(5), draw(6, 0)]).toEqual([[], [], []]);
    expect(draw(3, 1, 2)).toEqual(['VUID-vkCmdDraw-None-02721']);
  });

  test('so do the instances, unless access is robust', () => {
    const drawn = (instances: number, robustBufferAccess: boolean) => {
      const { vkd, cmd, draw, buffer } = reading([], 1, { robustBufferAccess });
      vkd.vkCmdBindVertexBuffers(cmd, 0, [buffer], [0]);
      return draw(300, instances);
    };
    expect([drawn(4, false), drawn(5, true)]).toEqual([[], []]);
    expect(drawn(5, false)).toEqual(['VUID-vkCmdDraw-None-02721']);
  });
});

describe("against Khronos's validusage.json", () => {
  needs(corpus);

  test('a rule that is written for a kind of work exists for each command of the kind', () => {
    const text = JSON.stringify(corpusJson('registry', '1.4.359', 'validusage.json'));
    const published = new Set(text.match(/(?<="vuid":")[^"]+/g));
    const ids = listRules()
      .filter(({ source }) => source === 'written')
      .map(({ id }) => id)
      .filter((id) => /^VUID-vkCmd(Draw|Dispatch|TraceRays)/.test(id));
    expect(ids.length).toBeGreaterThan(2000);
    expect(ids.filter((id) => !published.has(id))).toEqual([]);
  });
});
