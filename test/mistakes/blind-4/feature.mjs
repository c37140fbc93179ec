// Features that are not enabled, and limits or format capabilities that are exceeded.
export default (VK) => [
  {
    name: 'depth-bias-clamp-not-enabled',
    ids: ['VUID-vkCmdSetDepthBias-depthBiasClamp-00790'],
    needs: 'depthBiasClamp',
    run(s) {
      s.commands().setDepthBias(1.25, 0.01, 1.75);
    },
  },
  {
    name: 'split-screen-without-multi-viewport',
    ids: ['VUID-vkCmdSetViewport-viewportCount-01225'],
    needs: 'multiViewport',
    run(s) {
      s.commands().setViewport(0, [s.viewport({ width: 8 }), s.viewport({ x: 8, width: 8 })]);
    },
  },
  {
    name: 'dual-source-blend-not-enabled',
    ids: ['VUID-VkPipelineColorBlendAttachmentState-dstColorBlendFactor-00609'],
    needs: 'dualSrcBlend',
    run(s) {
      const attachment = {
        srcColorBlendFactor: VK.BLEND_FACTOR_ONE,
        dstColorBlendFactor: VK.BLEND_FACTOR_ONE_MINUS_SRC1_COLOR,
        colorWriteMask: 0b1111,
      };
      s.graphics({ pColorBlendState: { pAttachments: [attachment] } });
    },
  },
  {
    name: 'depth-pyramid-sampler-without-minmax',
    ids: ['VUID-VkSamplerCreateInfo-pNext-06726'],
    needs: 'samplerFilterMinmax',
    run(s) {
      const reduction = {
        sType: VK.STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO,
        reductionMode: VK.SAMPLER_REDUCTION_MODE_MIN,
      };
      s.create('Sampler', { pNext: [reduction] });
    },
  },
  {
    name: 'bindless-textures-without-update-after-bind',
    ids: [
      'VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingSampledImageUpdateAfterBind-03006',
    ],
    needs: 'descriptorBindingSampledImageUpdateAfterBind',
    run(s) {
      s.create('DescriptorSetLayout', {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
            pBindingFlags: [VK.DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT],
          },
        ],
        flags: VK.DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
        pBindings: [
          {
            descriptorType: VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
            descriptorCount: 512,
            stageFlags: VK.SHADER_STAGE_FRAGMENT_BIT,
          },
        ],
      });
    },
  },
  {
    name: 'depth-only-final-layout-not-enabled',
    ids: ['VUID-VkAttachmentDescription-separateDepthStencilLayouts-03285'],
    needs: 'separateDepthStencilLayouts',
    run(s) {
      const layout = VK.IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
      s.renderPass(
        { format: VK.FORMAT_D32_SFLOAT, finalLayout: VK.IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL },
        { pSubpasses: [{ pDepthStencilAttachment: { attachment: 0, layout } }] },
      );
    },
  },
  {
    name: 'more-sets-than-can-be-bound',
    ids: ['VUID-VkPipelineLayoutCreateInfo-setLayoutCount-00286'],
    run(s, wrong) {
      const setLayout = s.setLayout(VK.DESCRIPTOR_TYPE_SAMPLER);
      s.layout(Array(s.limits.maxBoundDescriptorSets + (wrong ? 1 : 0)).fill(setLayout));
    },
  },
  {
    name: 'lod-bias-beyond-the-limit',
    ids: ['VUID-VkSamplerCreateInfo-mipLodBias-01069'],
    run(s, wrong) {
      s.create('Sampler', { mipLodBias: s.limits.maxSamplerLodBias + (wrong ? 1 : 0) });
    },
  },
  {
    name: 'texel-view-offset-misaligned',
    ids: ['VUID-VkBufferViewCreateInfo-buffer-02751'],
    run(s, wrong) {
      s.create('BufferView', {
        buffer: s.buffer(VK.BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT),
        format: VK.FORMAT_R32G32B32A32_SFLOAT,
        offset: wrong ? 4 : s.limits.minTexelBufferOffsetAlignment,
        range: 256,
      });
    },
  },
  {
    name: 'linear-blit-of-integer-format',
    ids: ['VUID-vkCmdBlitImage-filter-02001'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const image = () => s.imageIn(cmd, layout, { format: VK.FORMAT_R32_UINT });
      const filter = wrong ? VK.FILTER_LINEAR : VK.FILTER_NEAREST;
      cmd.blitImage(image(), layout, image(), layout, [s.imageBlit()], filter);
    },
  },
];
