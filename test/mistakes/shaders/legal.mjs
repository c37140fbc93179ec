// Shaders that only look as if they did not fit.
import { legal } from '../cases.js';
import { assembled, spirv } from '../glsl.js';
import {
  attributes,
  compute,
  emptyCompute,
  graphics,
  main,
  setOf,
  specialized,
  stage,
  useDevice,
} from './parts.js';

const having = (...features) => ({ device: { features } });

const UNIFORM = 'layout(binding = 0) uniform U { float f; };';

/** Only the compute shader named "reader" uses the buffer. */
const THREE_ENTRY_POINTS = `
  OpCapability Shader
  OpMemoryModel Logical GLSL450
  OpEntryPoint Vertex %vertex "main"
  OpEntryPoint GLCompute %reader "reader"
  OpEntryPoint GLCompute %idle "main"
  OpExecutionMode %reader LocalSize 1 1 1
  OpExecutionMode %idle LocalSize 1 1 1
  OpDecorate %Block Block
  OpMemberDecorate %Block 0 Offset 0
  OpDecorate %buffer DescriptorSet 0
  OpDecorate %buffer Binding 0
  %void = OpTypeVoid
  %signature = OpTypeFunction %void
  %float = OpTypeFloat 32
  %Block = OpTypeStruct %float
  %pointer = OpTypePointer Uniform %Block
  %buffer = OpVariable %pointer Uniform
  ${['vertex', 'reader', 'idle']
    .map(
      (name) => `
        %${name} = OpFunction %void None %signature
        %${name}Start = OpLabel
        ${name === 'reader' ? '%value = OpLoad %Block %buffer' : ''}
        OpReturn
        OpFunctionEnd`,
    )
    .join('')}`;

export default (VK) => [
  legal('resources-that-are-not-used', (s) =>
    compute(s, main(`${UNIFORM} layout(push_constant) uniform P { float p; };`)),
  ),
  legal('storage-that-is-not-used-in-a-fragment-shader', (s) =>
    graphics(s, { frag: main('layout(binding = 0) buffer B { int n; };') }),
  ),
  legal('several-entry-points', (s) => {
    const code = assembled(THREE_ENTRY_POINTS);
    compute(s, code);
    compute(s, code, s.layout([setOf(s, 'UNIFORM_BUFFER')]), { pName: 'reader' });
    graphics(s, { vert: code });
  }),
  legal('outputs-that-are-not-used', (s) =>
    graphics(s, { vert: main('layout(location = 3) out vec4 v;', 'v = vec4(0);'), frag: main() }),
  ),
  legal('attributes-of-other-lengths-than-their-inputs', (s) => {
    const vert = main(
      'layout(location = 0) in vec4 a; layout(location = 1) in float b;',
      'gl_Position = a * b;',
    );
    graphics(s, { vert }, attributes(s, 'R8G8_SNORM', 'R32G32B32_SFLOAT'));
  }),
  legal('specialized-down-to-what-fits', (s) => {
    const code = main(
      `layout(constant_id = 0) const int n = 100000;
       layout(binding = 0) uniform U { float f; } u[n];
       shared float big[n];
       shared float bigger[n * 2];`,
      'big[0] = bigger[0] = u[0].f;',
    );
    compute(
      s,
      code,
      s.layout([setOf(s, 'UNIFORM_BUFFER', { descriptorCount: 2 })]),
      specialized(2),
    );
  }),
  legal('constants-that-the-shader-lacks', (s) => {
    const pSpecializationInfo = {
      pMapEntries: [{ constantID: 7, size: 1 }],
      pData: Uint8Array.of(1),
    };
    compute(s, main(), undefined, { pSpecializationInfo });
  }),
  legal('image-and-sampler-from-one-combined-binding', (s) => {
    const both = 'layout(binding = 0) uniform texture2D t; layout(binding = 0) uniform sampler p;';
    const code = main(both, 'vec4 x = textureLod(sampler2D(t, p), vec2(0), 0);');
    compute(s, code, s.layout([setOf(s, 'COMBINED_IMAGE_SAMPLER')]));
  }),
  legal(
    'other-types-that-suit',
    (s) => {
      const block = main(UNIFORM, 'float x = f;');
      compute(s, block, s.layout([setOf(s, 'UNIFORM_BUFFER_DYNAMIC')]));
      compute(s, block, s.layout([setOf(s, 'INLINE_UNIFORM_BLOCK', { descriptorCount: 16 })]));
      const texels = main(
        'layout(binding = 0) uniform samplerBuffer t;',
        'vec4 x = texelFetch(t, 0);',
      );
      compute(s, texels, s.layout([setOf(s, 'UNIFORM_TEXEL_BUFFER')]));
    },
    having('inlineUniformBlock'),
  ),
  legal('mutable-descriptor', (s) => {
    useDevice(s, ['VK_EXT_mutable_descriptor_type'], {
      MUTABLE_DESCRIPTOR_TYPE_FEATURES_EXT: { mutableDescriptorType: true },
    });
    const set = s.create('DescriptorSetLayout', {
      pNext: [
        {
          sType: VK.STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT,
          pMutableDescriptorTypeLists: [{ pDescriptorTypes: [VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER] }],
        },
      ],
      pBindings: [
        {
          descriptorType: VK.DESCRIPTOR_TYPE_MUTABLE_EXT,
          descriptorCount: 1,
          stageFlags: VK.SHADER_STAGE_ALL,
        },
      ],
    });
    compute(s, main(UNIFORM, 'float x = f;'), s.layout([set]));
  }),
  legal('push-constants-that-end-before-their-padding', (s) => {
    const code = main('layout(push_constant) uniform P { vec4 a; vec3 b; };', 'vec3 x = b;');
    compute(s, code, s.layout([], [{ stageFlags: VK.SHADER_STAGE_COMPUTE_BIT, size: 28 }]));
  }),
  legal('packed-components-and-blocks', (s) => {
    const varyings = (side) => `
      layout(location = 0, component = 0) ${side} vec2 a;
      layout(location = 0, component = 2) ${side} vec2 b;
      layout(location = 1) ${side} Block { mat3 m; float f[2]; } block;`;
    graphics(s, {
      vert: main(varyings('out'), 'a = b = vec2(0); block.f[1] = 0;'),
      frag: main(varyings('in'), 'vec2 x = a + b + block.f[1];'),
    });
  }),
  legal(
    'arrays-over-vertices',
    (s) =>
      graphics(s, {
        vert: main('layout(location = 0) out vec2 a;', 'a = vec2(0);'),
        tesc: main(
          `layout(vertices = 4) out;
           layout(location = 0) in vec2 a[];
           layout(location = 0) out vec3 b[];
           layout(location = 1) patch out Patch { int p[2]; } each;`,
          'b[gl_InvocationID] = a[0].xxy; each.p[1] = 0;',
        ),
        tese: main(
          `layout(triangles) in;
           layout(location = 0) in vec3 b[];
           layout(location = 1) patch in Patch { int p[2]; } each;
           layout(location = 0) out vec4 c;`,
          'c = vec4(b[0], each.p[1]);',
        ),
        geom: main(
          `layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;
           layout(location = 0) in vec4 c[];
           layout(location = 5) out float d;`,
          'd = c[2].x; EmitVertex();',
        ),
        frag: main('layout(location = 5) in float d;', 'float x = d;'),
      }),
    having('tessellationShader', 'geometryShader'),
  ),
  legal(
    'points-of-the-default-size',
    (s) => graphics(s, {}, { pInputAssemblyState: { topology: VK.PRIMITIVE_TOPOLOGY_POINT_LIST } }),
    { device: { minor: 4, features: ['maintenance5'] } },
  ),
  legal('inputs-left-to-dynamic-state', (s) => {
    useDevice(s, ['VK_EXT_vertex_input_dynamic_state'], {
      VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT: { vertexInputDynamicState: true },
      DYNAMIC_RENDERING_FEATURES: { dynamicRendering: true },
    });
    const vert = main('layout(location = 0) in vec4 a;', 'gl_Position = a;');
    graphics(s, { vert }, { dynamic: [VK.DYNAMIC_STATE_VERTEX_INPUT_EXT] });
  }),
  legal('spirv-1.4-by-its-extension', (s) => compute(s, emptyCompute({ target: 'spv1.4' })), {
    device: { minor: 1, extensions: ['VK_KHR_spirv_1_4', 'VK_KHR_shader_float_controls'] },
  }),
  legal('subgroups-by-a-property', (s) => {
    const source = main(
      '#extension GL_KHR_shader_subgroup_vote : require',
      'bool x = subgroupAny(true);',
    );
    compute(s, spirv('comp', source, { target: 'vulkan1.1' }));
  }),
  legal('module-whose-handle-is-used-again', (s) => {
    s.destroy(stage(s, 'comp', main(UNIFORM, 'float x = f;')).module);
    compute(s, main());
  }),
];
