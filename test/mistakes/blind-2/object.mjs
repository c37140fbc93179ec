// Mistakes that show only against how another object was created.
export default (VK) => [
  {
    name: 'index-buffer-without-its-usage',
    ids: ['VUID-vkCmdBindIndexBuffer-buffer-08784'],
    run(s, wrong) {
      const indices = s.buffer(
        wrong ? VK.BUFFER_USAGE_VERTEX_BUFFER_BIT : VK.BUFFER_USAGE_INDEX_BUFFER_BIT,
      );
      s.commands().bindIndexBuffer(indices, 0, VK.INDEX_TYPE_UINT16);
    },
  },
  {
    name: 'image-suballocated-off-its-alignment',
    ids: ['VUID-vkBindImageMemory-None-10735'],
    run(s, wrong) {
      const image = s.bareImage();
      const { size, alignment } = s.vk.vkGetImageMemoryRequirements(s.device, image);
      const memory = s.memory(BigInt(size) + BigInt(alignment));
      s.vk.vkBindImageMemory(s.device, image, memory, wrong ? 6 : alignment);
    },
  },
  {
    name: 'color-view-of-a-depth-image',
    ids: ['VUID-VkImageViewCreateInfo-subresourceRange-09594'],
    run(s, wrong) {
      const format = VK.FORMAT_D32_SFLOAT;
      const depth = s.image({ format, usage: VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT });
      const aspectMask = wrong ? VK.IMAGE_ASPECT_COLOR_BIT : VK.IMAGE_ASPECT_DEPTH_BIT;
      s.view(depth, { format, subresourceRange: s.range({ aspectMask }) });
    },
  },
  {
    name: 'write-type-differs-from-binding',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00319'],
    run(s, wrong) {
      const dynamic = VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
      s.descriptor(dynamic).write({
        descriptorType: wrong ? VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER : dynamic,
        pBufferInfo: [{ buffer: s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), range: 64 }],
      });
    },
  },
  {
    name: 'storage-image-without-its-usage',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00339'],
    run(s, wrong) {
      const usage = VK.IMAGE_USAGE_SAMPLED_BIT | (wrong ? 0 : VK.IMAGE_USAGE_STORAGE_BIT);
      s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_IMAGE).write({
        pImageInfo: [
          { imageView: s.view(s.image({ usage })), imageLayout: VK.IMAGE_LAYOUT_GENERAL },
        ],
      });
    },
  },
  {
    name: 'dynamic-offset-left-out',
    ids: ['VUID-vkCmdBindDescriptorSets-dynamicOffsetCount-00359'],
    run(s, wrong) {
      const { layout, set, writeBuffer } = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC);
      writeBuffer(s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), { range: 64 });
      s.commands().bindDescriptorSets(
        VK.PIPELINE_BIND_POINT_GRAPHICS,
        layout,
        0,
        [set],
        wrong ? [] : [0],
      );
    },
  },
  {
    name: 'framebuffer-wider-than-its-attachment',
    ids: ['VUID-VkFramebufferCreateInfo-flags-04533'],
    source: 'https://github.com/KhronosGroup/Vulkan-Samples/issues/1582',
    run(s, wrong) {
      s.framebuffer(s.renderPass(), [s.view()], { width: wrong ? 20 : 16 });
    },
  },
  {
    name: 'mip-uploaded-at-full-size',
    ids: ['VUID-vkCmdCopyBufferToImage-imageSubresource-07971'],
    also: ['VUID-vkCmdCopyBufferToImage-imageSubresource-07972'],
    source: 'https://github.com/bkaradzic/bgfx/pull/3295',
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL];
      const texture = s.imageIn(cmd, layout, { mipLevels: 2 }, { levelCount: 2 });
      const side = wrong ? 16 : 8;
      cmd.copyBufferToImage(s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT), texture, layout, [
        {
          imageSubresource: s.layers({ mipLevel: 1 }),
          imageExtent: { width: side, height: side, depth: 1 },
        },
      ]);
    },
  },
  {
    name: 'barrier-over-more-mips-than-exist',
    ids: ['VUID-VkImageMemoryBarrier-subresourceRange-01724'],
    run(s, wrong) {
      const layout = VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
      s.imageIn(s.commands(), layout, { mipLevels: wrong ? 1 : 5 }, { levelCount: 5 });
    },
  },
  {
    name: 'fewer-blend-states-than-subpass-colors',
    ids: ['VUID-VkGraphicsPipelineCreateInfo-renderPass-07609'],
    run(s, wrong) {
      const layout = VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
      const target = {
        format: VK.FORMAT_R8G8B8A8_UNORM,
        samples: VK.SAMPLE_COUNT_1_BIT,
        loadOp: VK.ATTACHMENT_LOAD_OP_CLEAR,
        finalLayout: layout,
      };
      const renderPass = s.create('RenderPass', {
        pAttachments: [target, target],
        pSubpasses: [{ pColorAttachments: [0, 1].map((attachment) => ({ attachment, layout })) }],
      });
      const blend = { colorWriteMask: 0 };
      s.graphics({
        renderPass,
        pColorBlendState: { pAttachments: wrong ? [blend] : [blend, blend] },
      });
    },
  },
];
