import { expect, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import type { LiveObjects } from '../../../library/state/live-objects.js';
import { Validator } from '../../../library/validation/engine/validator.js';
import { validationLayer } from '../../../library/validation/layer/layer.js';
import { combine, observe } from '../../../library/validation/rule.js';
import interfaces from '../../../library/validation/rules/shaders/interfaces.js';
import shaderObjects from '../../../library/validation/rules/shaders/shader-objects.js';
import { spirv } from '../../mistakes/glsl.js';
import { mockDriver } from '../../runtime/call/mock-driver.js';
import { needs } from '../../support/needs.js';
import { compilers } from '../spirv/support.js';

needs(...compilers);

test('pipelines and shader objects keep the interface, and a destroyed module keeps nothing', () => {
  const { driver, c } = mockDriver({
    vkCreateShaderModule: (...words) => (c.setU64(words.at(-1), 0, 0x10n), 0),
    vkCreateGraphicsPipelines: (...words) => (c.setU64(words.at(-1), 0, 0x20n), 0),
    vkCreateShadersEXT: (...words) => (c.setU64(words.at(-1), 0, 0x30n), 0),
    vkDestroyShaderModule() {},
  });
  let objects!: LiveObjects;
  const spy = observe(['vkCreateShaderModule'], (_, call) => (objects = call.objects));
  const layer = validationLayer(new Validator(combine(interfaces, shaderObjects, spy)), driver, {
    onIssue() {},
  });
  const vkd = loadVulkan(layer).forInstance(1n).forDevice(2n);

  const pCode = spirv(
    'vert',
    `layout(location = 2) in dvec4 a;
     layout(set = 1, binding = 3) uniform sampler2D t;
     layout(push_constant) uniform P { vec2 p; };
     void main() { gl_Position = vec4(a) + textureLod(t, p, 0); }`,
  );
  const stage = { stage: vk.VK_SHADER_STAGE_VERTEX_BIT, pName: 'main' } as const;
  const module = vkd.vkCreateShaderModule(2n, { pCode });
  const state = objects.get('VkShaderModule', module);
  vkd.vkCreateGraphicsPipelines(2n, 0n, [{ pStages: [{ ...stage, module }] }]);
  vkd.vkCreateShadersEXT(2n, [{ ...stage, codeType: vk.VK_SHADER_CODE_TYPE_SPIRV_EXT, pCode }]);
  expect(state?.spirv).toBeDefined();
  vkd.vkDestroyShaderModule(2n, module);
  expect(state?.spirv).toBeUndefined();

  const expected = {
    stage: stage.stage,
    descriptors: [{ set: 1, binding: 3, name: 't', image: { dim: '2D' } }],
    usesPushConstants: true,
    inputs: [{ location: 2, name: 'a', numericType: 'float', width: 64 }],
    outputs: [],
  };
  expect(objects.get('VkPipeline', 0x20n)?.shaders).toMatchObject([expected]);
  expect(objects.get('VkShaderEXT', 0x30n)?.shader).toMatchObject(expected);
});
