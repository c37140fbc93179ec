// What the cases of this folder share. It is no `.mjs`, as each of those is a list of cases.
import { mistake } from '../cases.js';
import { assembled, spirv } from '../glsl.js';

const STAGES = {
  vert: 'VERTEX_BIT',
  tesc: 'TESSELLATION_CONTROL_BIT',
  tese: 'TESSELLATION_EVALUATION_BIT',
  geom: 'GEOMETRY_BIT',
  frag: 'FRAGMENT_BIT',
  comp: 'COMPUTE_BIT',
  rgen: 'RAYGEN_BIT_KHR',
};

export const bitOf = (s, kind) => s.VK[`SHADER_STAGE_${STAGES[kind]}`];

export const main = (declarations = '', body = '') => `${declarations}\nvoid main() { ${body} }`;

/** `code` is GLSL, or SPIR-V already. */
const compiled = (kind, code) => (typeof code === 'string' ? spirv(kind, code) : code);

/** A module whose one function does nothing. `model` and each of `modes` are as assembly has them. */
export function empty(model, { head = '', modes = [], variables = '', body = '', target } = {}) {
  const text = `
    OpCapability Shader
    ${head}
    OpMemoryModel Logical GLSL450
    OpEntryPoint ${model} %main "main" ${variables}
    ${modes.map((mode) => `OpExecutionMode %main ${mode}`).join('\n')}
    ${body}
    %void = OpTypeVoid
    %signature = OpTypeFunction %void
    %main = OpFunction %void None %signature
    %start = OpLabel
    OpReturn
    OpFunctionEnd`;
  return assembled(text, { target });
}

export const emptyCompute = (options) =>
  empty('GLCompute', { modes: ['LocalSize 1 1 1'], ...options });

export const tessellation = (model, ...modes) =>
  empty(`Tessellation${model}`, { head: 'OpCapability Tessellation', modes });

export const geometry = (input, vertices = 1, invocations = 1) =>
  empty('Geometry', {
    head: 'OpCapability Geometry',
    modes: [input, 'OutputPoints', `OutputVertices ${vertices}`, `Invocations ${invocations}`],
  });

export function stage(s, kind, code, changes) {
  const module = s.create('ShaderModule', { pCode: compiled(kind, code) });
  return { stage: bitOf(s, kind), module, pName: 'main', ...changes };
}

/** A graphics pipeline of these shaders, by stage. The vertex shader may be left out. */
export function graphics(s, shaders, changes) {
  const all = Object.entries({ vert: main('', 'gl_Position = vec4(0);'), ...shaders });
  const patches = shaders.tesc && {
    pInputAssemblyState: { topology: s.VK.PRIMITIVE_TOPOLOGY_PATCH_LIST },
    pTessellationState: { patchControlPoints: 3 },
  };
  const pStages = all.map(([kind, code]) => stage(s, kind, code));
  return s.graphics({ pStages, ...patches, ...changes });
}

export const attributes = (s, ...formats) => ({
  pVertexInputState: {
    pVertexBindingDescriptions: [{ binding: 0, stride: 64 }],
    pVertexAttributeDescriptions: formats.flatMap((format, location) =>
      format ? { location, format: s.VK[`FORMAT_${format}`] } : [],
    ),
  },
});

/** Gives 32-bit values to the constants from 0 on. */
export const specialized = (...values) => ({
  pSpecializationInfo: {
    pMapEntries: values.map((_, index) => ({ constantID: index, offset: 4 * index, size: 4 })),
    pData: new Uint8Array(Uint32Array.from(values).buffer),
  },
});

export function setOf(s, type, changes) {
  const binding = {
    descriptorType: s.VK[`DESCRIPTOR_TYPE_${type}`],
    descriptorCount: 1,
    stageFlags: s.VK.SHADER_STAGE_ALL,
  };
  return s.create('DescriptorSetLayout', { pBindings: [{ ...binding, ...changes }] });
}

/** Replaces the scene's device, as that cannot enable the features of an extension. */
export function useDevice(s, extensions, structs, pEnabledFeatures) {
  s.closeDevice();
  s.device = s.vki.vkCreateDevice(s.gpu, {
    pNext: Object.entries(structs).map(([name, features]) => ({
      sType: s.VK[`STRUCTURE_TYPE_PHYSICAL_DEVICE_${name}`],
      ...features,
    })),
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: extensions,
    pEnabledFeatures,
  });
  s.vk = s.vki.forDevice(s.device);
}

export function useShaderObjects(s, features = []) {
  const structs = {
    SHADER_OBJECT_FEATURES_EXT: { shaderObject: true },
    DYNAMIC_RENDERING_FEATURES: { dynamicRendering: true },
  };
  const core = Object.fromEntries(features.map((name) => [name, true]));
  useDevice(s, ['VK_EXT_shader_object'], structs, core);
}

export function shaderObject(s, kind, code, changes) {
  const info = {
    stage: bitOf(s, kind),
    codeType: s.VK.SHADER_CODE_TYPE_SPIRV_EXT,
    pCode: compiled(kind, code),
    pName: 'main',
    ...changes,
  };
  s.own(s.vk.vkCreateShadersEXT(s.device, [info]).pShaders[0], 'vkDestroyShaderEXT');
}

export function compute(s, code, layout = s.layout(), changes) {
  const info = { stage: stage(s, 'comp', code, changes), layout };
  s.own(s.vk.vkCreateComputePipelines(s.device, 0n, [info]).pPipelines[0], 'vkDestroyPipeline');
}

export function useRayTracing(s) {
  const extensions = ['ray_tracing_pipeline', 'acceleration_structure', 'deferred_host_operations'];
  useDevice(
    s,
    extensions.map((name) => `VK_KHR_${name}`),
    { RAY_TRACING_PIPELINE_FEATURES_KHR: { rayTracingPipeline: true } },
  );
}

export function rayTracing(s, source, layout) {
  const unused = s.VK.SHADER_UNUSED_KHR;
  const code = spirv('rgen', `#extension GL_EXT_ray_tracing : require\n${source}`, {
    target: 'vulkan1.2',
  });
  const info = {
    pStages: [stage(s, 'rgen', code)],
    pGroups: [{ closestHitShader: unused, anyHitShader: unused, intersectionShader: unused }],
    layout,
  };
  const { pPipelines } = s.vk.vkCreateRayTracingPipelinesKHR(s.device, 0n, 0n, [info]);
  s.own(pPipelines[0], 'vkDestroyPipeline');
}

/**
 * One mistake in a pipeline and in a shader object, each with its own id. `describe` gives the
 * shader's `kind` and `code`, the `changes` to its stage, and the `others` that a pipeline needs.
 */
export function inStageAndObject(
  name,
  [inStage, inObject],
  describe,
  { features = [], also = [] } = {},
) {
  const inPipeline = (s, pick) => {
    const { kind, code, changes, others } = describe(pick, s);
    if (kind === 'comp') compute(s, code, undefined, changes);
    else graphics(s, { ...others, [kind]: code });
  };
  const asObject = (s, pick) => {
    useShaderObjects(s, features);
    const { kind, code, changes } = describe(pick, s);
    shaderObject(s, kind, code, changes);
  };
  const objectIds = [inObject]
    .flat()
    .map((id) => (/^[A-Z].*-.*-/.test(id) ? id : `VkShaderCreateInfoEXT-${id}`));
  return [
    mistake(name, inStage, inPipeline, { device: { features }, also: also[0] }),
    mistake(`${name}-in-a-shader-object`, objectIds, asObject, { also: also[1] }),
  ];
}
