// What the cases of this folder share. It is no `.mjs`, as each of those is a list of cases.
import { chained, mistakesOf } from '../cases.js';
import { spirv } from '../glsl.js';
import { bitOf, main, useDevice } from '../shaders/parts.js';

export const draw = mistakesOf('vkCmdDraw');

const all = (names) => Object.fromEntries(names.split(' ').map((name) => [name, true]));

/** By extension, with the features that go with it. */
const FEATURES = {
  shader_object: 'shaderObject',
  mesh_shader: 'meshShader taskShader',
  multi_draw: 'multiDraw',
  graphics_pipeline_library: 'graphicsPipelineLibrary',
  dynamic_rendering_unused_attachments: 'dynamicRenderingUnusedAttachments',
  vertex_input_dynamic_state: 'vertexInputDynamicState',
  color_write_enable: 'colorWriteEnable',
  depth_clip_enable: 'depthClipEnable',
  depth_clip_control: 'depthClipControl',
  line_rasterization: 'stippledBresenhamLines bresenhamLines',
  provoking_vertex: 'provokingVertexLast',
  transform_feedback: 'transformFeedback geometryStreams',
  attachment_feedback_loop_layout: 'attachmentFeedbackLoopLayout',
  attachment_feedback_loop_dynamic_state: 'attachmentFeedbackLoopDynamicState',
  extended_dynamic_state3: ['ColorBlendEnable', 'ColorBlendEquation', 'ColorWriteMask']
    .map((state) => `extendedDynamicState3${state}`)
    .join(' '),
};

/** Replaces the device with one that has these EXT extensions and core features. */
export function enable(s, ...names) {
  const extensions = names.filter((name) => name.includes('_'));
  const structs = extensions
    .filter((name) => FEATURES[name])
    .map((name) => [
      `${name.toUpperCase().replace(/\d$/, '_$&')}_FEATURES_EXT`,
      all(FEATURES[name]),
    ]);
  useDevice(
    s,
    [
      ...extensions.map((name) => `VK_EXT_${name}`),
      ...(names.includes('graphics_pipeline_library') ? ['VK_KHR_pipeline_library'] : []),
    ],
    { VULKAN_1_3_FEATURES: all('dynamicRendering maintenance4'), ...Object.fromEntries(structs) },
    Object.fromEntries(names.filter((name) => !name.includes('_')).map((name) => [name, true])),
  );
}

export const triangle = (cmd) => cmd.draw(3, 1, 0, 0);

export function bind(s, cmd, changes) {
  cmd.bindPipeline(s.VK.PIPELINE_BIND_POINT_GRAPHICS, s.graphics(changes));
}

/** A command buffer in dynamic rendering. `uses` names the aspects of a depth-stencil view to use. */
export function rendering(s, { uses = [], layout, samples = 1, ...changes } = {}) {
  const { VK } = s;
  const cmd = s.commands();
  const attachment = () => {
    const format = VK.FORMAT_D32_SFLOAT_S8_UINT;
    const image = s.image({ format, samples, usage: VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT });
    const aspectMask = VK.IMAGE_ASPECT_DEPTH_BIT | VK.IMAGE_ASPECT_STENCIL_BIT;
    const imageView = s.view(image, { format, subresourceRange: s.range({ aspectMask }) });
    return { imageView, imageLayout: layout ?? VK.IMAGE_LAYOUT_GENERAL };
  };
  const shared = uses.length > 0 ? attachment() : null;
  s.beginRendering(cmd, {
    pDepthAttachment: uses.includes('depth') ? shared : null,
    pStencilAttachment: uses.includes('stencil') ? shared : null,
    ...changes,
  });
  return cmd;
}

const MESH = '#extension GL_EXT_mesh_shader : require\n';
const SOURCES = {
  tesc: main('layout(vertices = 3) out;'),
  tese: main('layout(triangles) in;'),
  geom: main('layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;'),
  mesh: main(`${MESH}layout(triangles, max_vertices = 3, max_primitives = 1) out;`),
  task: main(MESH, 'EmitMeshTasksEXT(1, 1, 1);'),
};

export function codeOf(s, kind) {
  if (!SOURCES[kind]) return s.shaderFile(`plain.${kind}.spv`);
  return spirv(kind, SOURCES[kind], { target: 'vulkan1.2' });
}

export const stageOf = (s, kind) =>
  ({ mesh: s.VK.SHADER_STAGE_MESH_BIT_EXT, task: s.VK.SHADER_STAGE_TASK_BIT_EXT })[kind] ??
  bitOf(s, kind);

export function shader(s, kind, changes) {
  const info = {
    stage: stageOf(s, kind),
    codeType: s.VK.SHADER_CODE_TYPE_SPIRV_EXT,
    pCode: codeOf(s, kind),
    pName: 'main',
    ...changes,
  };
  return s.own(s.vk.vkCreateShadersEXT(s.device, [info]).pShaders[0], 'vkDestroyShaderEXT');
}

/** `stages` has, by kind, changes to a plain shader or `null` for none. `undefined` is left alone. */
export function bindShaders(s, cmd, stages) {
  const kinds = Object.keys(stages).filter((kind) => stages[kind] !== undefined);
  const later = (kind) =>
    ({ vert: ['tesc', 'geom', 'frag'], tesc: ['tese'], tese: ['geom', 'frag'], task: ['mesh'] })[
      kind
    ] ?? (kind === 'frag' ? [] : ['frag']);
  const nextStage = (kind) =>
    later(kind).reduce((bits, next) => bits | (stages[next] ? stageOf(s, next) : 0), 0);
  cmd.bindShadersEXT(
    kinds.map((kind) => stageOf(s, kind)),
    kinds.map((kind) =>
      stages[kind] ? shader(s, kind, { nextStage: nextStage(kind), ...stages[kind] }) : 0n,
    ),
  );
}

/** The arguments of the `vkCmdSet` commands that every draw with shader objects needs. */
export const plainStates = (s) => ({
  ViewportWithCount: [[s.viewport()]],
  ScissorWithCount: [[s.area()]],
  RasterizerDiscardEnable: [false],
  VertexInputEXT: [[], []],
  PrimitiveTopology: [s.VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST],
  PrimitiveRestartEnable: [false],
  CullMode: [s.VK.CULL_MODE_BACK_BIT],
  FrontFace: [0],
  PolygonModeEXT: [0],
  DepthBiasEnable: [false],
  DepthTestEnable: [false],
  StencilTestEnable: [false],
  RasterizationSamplesEXT: [1],
  SampleMaskEXT: [1, [1]],
  AlphaToCoverageEnableEXT: [false],
  ColorBlendEnableEXT: [0, [false]],
  ColorWriteMaskEXT: [0, [0b1111]],
});

/** Sets the plain states with these changes. One that is `null` is left unset. */
export function setStates(s, cmd, changes) {
  for (const [name, args] of Object.entries({ ...plainStates(s), ...changes }))
    if (args) cmd[`set${name}`](...args);
}

/** A command buffer that is ready to draw with shader objects. */
export function withObjects(s, { states, stages, cmd = rendering(s) } = {}) {
  bindShaders(s, cmd, { vert: {}, frag: {}, ...stages });
  setStates(s, cmd, states);
  return cmd;
}

/** A pipeline linked from four libraries. `dynamic` has the states that each lists, by subset. */
export function linked(s, dynamic = {}, format = s.VK.FORMAT_R8G8B8A8_UNORM) {
  const { VK } = s;
  const layout = s.layout();
  const library = (subset, pStages = []) =>
    s.graphics({
      flags: VK.PIPELINE_CREATE_LIBRARY_BIT_KHR,
      pNext: [
        ...chained(VK, 'GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT', {
          flags: VK[`GRAPHICS_PIPELINE_LIBRARY_${subset}_BIT_EXT`],
        }),
        ...chained(VK, 'PIPELINE_RENDERING_CREATE_INFO', { pColorAttachmentFormats: [format] }),
      ],
      pStages,
      pDepthStencilState: {},
      layout,
      dynamic: dynamic[subset],
    });
  const pLibraries = [
    library('VERTEX_INPUT_INTERFACE'),
    library('PRE_RASTERIZATION_SHADERS', [s.stage('plain.vert')]),
    library('FRAGMENT_SHADER', [s.stage('plain.frag')]),
    library('FRAGMENT_OUTPUT_INTERFACE'),
  ];
  const pNext = chained(VK, 'PIPELINE_LIBRARY_CREATE_INFO_KHR', { pLibraries });
  return s.drawing({ pNext, pStages: [], layout });
}
