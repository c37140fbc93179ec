// Shaders whose interfaces do not fit the pipeline, or each other.
import { spirv } from '../glsl.js';

export default (VK) => {
  const stageOf = (s, kind, glsl) => ({
    stage: kind === 'vert' ? VK.SHADER_STAGE_VERTEX_BIT : VK.SHADER_STAGE_FRAGMENT_BIT,
    module: s.create('ShaderModule', { pCode: spirv(kind, glsl) }),
    pName: 'main',
  });
  return [
    {
      name: 'fragment-reads-a-varying-that-the-old-vertex-shader-lacks',
      ids: ['VUID-RuntimeSpirv-OpEntryPoint-08743'],
      run(s, wrong) {
        const vertex = `layout(location = 0) out vec3 shade;
          ${wrong ? '' : 'layout(location = 1) out vec2 uv;'}
          void main() { shade = vec3(1); ${wrong ? '' : 'uv = vec2(0);'} gl_Position = vec4(0, 0, 0, 1); }`;
        const fragment = `layout(location = 0) in vec3 shade;
          layout(location = 1) in vec2 uv;
          layout(location = 0) out vec4 pixel;
          void main() { pixel = vec4(shade * uv.x, 1); }`;
        s.graphics({ pStages: [stageOf(s, 'vert', vertex), stageOf(s, 'frag', fragment)] });
      },
    },
    {
      name: 'bone-indices-described-as-floats',
      ids: ['VUID-VkGraphicsPipelineCreateInfo-Input-08733'],
      run(s, wrong) {
        const vertex = `layout(location = 0) in ivec4 bones;
          void main() { gl_Position = vec4(bones); }`;
        const format = wrong ? VK.FORMAT_R32G32B32A32_SFLOAT : VK.FORMAT_R32G32B32A32_SINT;
        s.graphics({
          pStages: [stageOf(s, 'vert', vertex), s.stage('plain.frag')],
          pVertexInputState: {
            pVertexBindingDescriptions: [{ stride: 16 }],
            pVertexAttributeDescriptions: [{ format }],
          },
        });
      },
    },
    {
      name: 'push-block-grew-past-its-range',
      ids: ['VUID-VkGraphicsPipelineCreateInfo-layout-10069'],
      run(s, wrong) {
        const vertex = `layout(push_constant) uniform Item { mat4 model; vec4 origin; };
          void main() { gl_Position = model * origin; }`;
        const range = { stageFlags: VK.SHADER_STAGE_VERTEX_BIT, size: wrong ? 64 : 80 };
        s.graphics({
          pStages: [stageOf(s, 'vert', vertex), s.stage('plain.frag')],
          layout: s.layout([], [range]),
        });
      },
    },
    {
      name: 'workgroup-fits-each-axis-but-not-the-total',
      ids: ['VUID-RuntimeSpirv-x-06432'],
      run(s, wrong) {
        const side = wrong ? 64 : 8;
        const pCode = spirv(
          'comp',
          `layout(local_size_x = ${side}, local_size_y = ${side}) in;
          void main() {}`,
        );
        s.compute('plain.comp', s.layout(), { module: s.create('ShaderModule', { pCode }) });
      },
    },
  ];
};
