// What the cases of this folder share.
import { spirv } from '../glsl.js';

const SAMPLING = `
layout(binding = 0) uniform sampler2D picture;
layout(binding = 1) buffer Result { vec4 texel; };
void main() { texel = textureLod(picture, vec2(0), 0); }`;

export function partsOf(VK) {
  /** `L.TRANSFER_DST` is `VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL`. */
  const suffixOf = (name) => (/GENERAL|UNDEFINED|PREINITIALIZED/.test(name) ? '' : '_OPTIMAL');
  const L = new Proxy(
    {},
    { get: (_, name) => VK[`IMAGE_LAYOUT_${String(name)}${suffixOf(name)}`] },
  );
  const [DEPTH, STENCIL] = [VK.IMAGE_ASPECT_DEPTH_BIT, VK.IMAGE_ASPECT_STENCIL_BIT];
  const BOTH = { aspectMask: DEPTH | STENCIL };
  const DEPTH_STENCIL = {
    format: VK.FORMAT_D32_SFLOAT_S8_UINT,
    usage:
      VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
      VK.IMAGE_USAGE_SAMPLED_BIT |
      VK.IMAGE_USAGE_TRANSFER_DST_BIT,
  };

  const depthView = (s, image, range = BOTH) =>
    s.view(image, { format: DEPTH_STENCIL.format, subresourceRange: s.range(range) });

  const move = (s, cmd, image, from, to, range) =>
    s.transition(cmd, image, from, to, { subresourceRange: s.range(range) });

  const clear = (s, cmd, image, layout, range) =>
    cmd.clearColorImage(image, layout, { float32: [0, 0, 0, 1] }, [s.range(range)]);

  const dependency = (s, image, oldLayout, newLayout) => ({
    pImageMemoryBarriers: [
      {
        srcStageMask: VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
        dstStageMask: VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
        oldLayout,
        newLayout,
        image,
        subresourceRange: s.range(),
      },
    ],
  });

  /** Binds a compute shader that samples `imageView`. */
  function bindSampling(s, cmd, imageView, imageLayout) {
    const types = [VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK.DESCRIPTOR_TYPE_STORAGE_BUFFER];
    const stageFlags = VK.SHADER_STAGE_COMPUTE_BIT;
    const setLayout = s.create('DescriptorSetLayout', {
      pBindings: types.map((descriptorType, binding) => ({
        binding,
        descriptorType,
        descriptorCount: 1,
        stageFlags,
      })),
    });
    const pPoolSizes = types.map((type) => ({ type, descriptorCount: 1 }));
    const dstSet = s.allocateSet(s.descriptorPool(types[0], { pPoolSizes }), setLayout);
    const pImageInfo = [{ sampler: s.create('Sampler'), imageView, imageLayout }];
    const pBufferInfo = [{ buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT), range: 16 }];
    const writes = [
      { dstSet, descriptorType: types[0], pImageInfo },
      { dstSet, dstBinding: 1, descriptorType: types[1], pBufferInfo },
    ];
    s.vk.vkUpdateDescriptorSets(s.device, writes, []);
    const layout = s.layout([setLayout]);
    const module = s.create('ShaderModule', { pCode: spirv('comp', SAMPLING) });
    cmd.bindPipeline(VK.PIPELINE_BIND_POINT_COMPUTE, s.compute('plain.comp', layout, { module }));
    cmd.bindDescriptorSets(VK.PIPELINE_BIND_POINT_COMPUTE, layout, 0, [dstSet], []);
  }

  /** An ended secondary with what `record` puts in it. */
  function secondary(s, record) {
    const cmd = s.allocateCommands({ level: VK.COMMAND_BUFFER_LEVEL_SECONDARY });
    cmd.begin({ pInheritanceInfo: {} });
    record(cmd);
    cmd.end();
    return cmd.handle;
  }

  /** Begins a render pass of one depth/stencil attachment, whose stencil has its own layouts. */
  function beginStencilPass(s, cmd, image, stencilInitialLayout) {
    const attachment = {
      pNext: [
        {
          sType: VK.STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT,
          stencilInitialLayout,
          stencilFinalLayout: L.STENCIL_READ_ONLY,
        },
      ],
      format: DEPTH_STENCIL.format,
      samples: 1,
      initialLayout: L.DEPTH_ATTACHMENT,
      finalLayout: L.DEPTH_ATTACHMENT,
    };
    const renderPass = s.create('RenderPass2', {
      pAttachments: [attachment],
      pSubpasses: [{ pDepthStencilAttachment: { layout: L.DEPTH_STENCIL_ATTACHMENT } }],
    });
    s.own(renderPass, 'vkDestroyRenderPass');
    const framebuffer = s.framebuffer(renderPass, [depthView(s, image)]);
    cmd.beginRenderPass2({ renderPass, framebuffer, renderArea: s.area() }, {});
  }

  const commands = { move, clear, dependency, bindSampling, secondary, beginStencilPass };
  return { L, DEPTH, STENCIL, BOTH, DEPTH_STENCIL, depthView, ...commands };
}
