// Mistakes that show in the arguments of a single call.
export default (VK) => [
  {
    name: 'multisampled-image-with-mips',
    ids: ['VUID-VkImageCreateInfo-samples-02257'],
    run(s, wrong) {
      s.bareImage({ samples: VK.SAMPLE_COUNT_4_BIT, mipLevels: wrong ? 5 : 1 });
    },
  },
  {
    name: 'image-created-in-its-working-layout',
    ids: ['VUID-VkImageCreateInfo-initialLayout-00993'],
    run(s, wrong) {
      s.bareImage({
        initialLayout: wrong ? VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL : VK.IMAGE_LAYOUT_UNDEFINED,
      });
    },
  },
  {
    name: 'allocation-of-no-size',
    ids: [
      'VUID-VkMemoryAllocateInfo-allocationSize-07897',
      'VUID-VkMemoryAllocateInfo-allocationSize-07899',
    ],
    run(s, wrong) {
      s.memory(wrong ? 0 : 256);
    },
  },
  {
    name: 'pool-size-for-an-unused-type',
    ids: ['VUID-VkDescriptorPoolSize-descriptorCount-00302'],
    run(s, wrong) {
      s.create('DescriptorPool', {
        maxSets: 2,
        pPoolSizes: [
          { type: VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER, descriptorCount: 2 },
          { type: VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, descriptorCount: wrong ? 0 : 2 },
        ],
      });
    },
  },
  {
    name: 'two-push-ranges-for-one-stage',
    ids: ['VUID-VkPipelineLayoutCreateInfo-pPushConstantRanges-00292'],
    run(s, wrong) {
      const [vertex, fragment] = [VK.SHADER_STAGE_VERTEX_BIT, VK.SHADER_STAGE_FRAGMENT_BIT];
      const matrix = { stageFlags: vertex, size: 64 };
      const tint = { stageFlags: wrong ? vertex : fragment, offset: 64, size: 16 };
      s.layout([], [matrix, tint]);
    },
  },
  {
    name: 'subpass-names-undescribed-attachment',
    ids: ['VUID-VkRenderPassCreateInfo-attachment-00834'],
    run(s, wrong) {
      const subpass = {
        pColorAttachments: [{ attachment: 0, layout: VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL }],
        pDepthStencilAttachment: wrong
          ? { attachment: 1, layout: VK.IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL }
          : null,
      };
      s.renderPass({}, { pSubpasses: [subpass] });
    },
  },
  {
    name: 'rendering-area-left-out',
    ids: ['VUID-VkRenderingInfo-None-08994'],
    also: ['VUID-VkRenderingInfo-None-08995'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/6973',
    run(s, wrong) {
      s.beginRendering(s.commands(), { renderArea: wrong ? {} : s.area() });
    },
  },
  {
    name: 'copy-layer-count-left-out',
    ids: ['VUID-VkImageSubresourceLayers-layerCount-01700'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const [from, to] = [s.imageIn(cmd, layout), s.imageIn(cmd, layout)];
      const layers = s.layers({ layerCount: wrong ? 0 : 1 });
      cmd.copyImage(from, layout, to, layout, [
        s.imageCopy({ srcSubresource: layers, dstSubresource: layers }),
      ]);
    },
  },
  {
    name: 'attachment-write-paired-with-fragment-stage',
    ids: ['VUID-VkImageMemoryBarrier2-srcAccessMask-03911'],
    run(s, wrong) {
      const fragment = VK.PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
      const barrier = {
        srcStageMask: wrong ? fragment : VK.PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
        srcAccessMask: VK.ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
        dstStageMask: fragment,
        dstAccessMask: VK.ACCESS_2_SHADER_READ_BIT,
        newLayout: VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        image: s.image(),
        subresourceRange: s.range(),
      };
      s.commands().pipelineBarrier2({ pImageMemoryBarriers: [barrier] });
    },
  },
  {
    name: 'core-features-given-both-ways',
    ids: ['VUID-VkDeviceCreateInfo-pNext-00373'],
    run(s, wrong) {
      const features = { samplerAnisotropy: true };
      s.tryDevice({
        pNext: [{ sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, features }],
        pEnabledFeatures: wrong ? features : null,
      });
    },
  },
];
