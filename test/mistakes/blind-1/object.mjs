// Mistakes that show only against how another object was created.
export default (VK) => [
  {
    name: 'upload-to-buffer-without-transfer-usage',
    ids: ['VUID-vkCmdCopyBuffer-dstBuffer-00120'],
    run(s, wrong) {
      const staging = s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT);
      const mesh = s.buffer(
        VK.BUFFER_USAGE_VERTEX_BUFFER_BIT | (wrong ? 0 : VK.BUFFER_USAGE_TRANSFER_DST_BIT),
      );
      s.commands().copyBuffer(staging, mesh, [{ size: 96 }]);
    },
  },
  {
    name: 'flush-runs-past-the-mapping',
    ids: ['VUID-VkMappedMemoryRange-size-00685'],
    run(s, wrong) {
      const memory = s.memory(4096);
      s.vk.vkMapMemory(s.device, memory, 0, 1024);
      s.vk.vkFlushMappedMemoryRanges(s.device, [{ memory, size: wrong ? 4096 : 1024 }]);
    },
  },
  {
    name: 'cube-view-of-plain-array',
    ids: ['VUID-VkImageViewCreateInfo-image-01003'],
    run(s, wrong) {
      const faces = s.image({
        flags: wrong ? 0 : VK.IMAGE_CREATE_CUBE_COMPATIBLE_BIT,
        arrayLayers: 6,
      });
      s.view(faces, {
        viewType: VK.IMAGE_VIEW_TYPE_CUBE,
        subresourceRange: s.range({ layerCount: 6 }),
      });
    },
  },
  {
    name: 'more-textures-than-the-binding-holds',
    ids: ['VUID-VkWriteDescriptorSet-dstArrayElement-00321'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/182',
    run(s, wrong) {
      const descriptorType = VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE;
      const setLayout = s.setLayout(descriptorType, { descriptorCount: wrong ? 2 : 3 });
      const dstSet = s.allocateSet(s.descriptorPool(descriptorType), setLayout);
      const texture = {
        imageView: s.view(),
        imageLayout: VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
      };
      const write = { dstSet, descriptorType, pImageInfo: [texture, texture, texture] };
      s.vk.vkUpdateDescriptorSets(s.device, [write], []);
    },
  },
  {
    name: 'sampled-view-of-both-depth-and-stencil',
    ids: ['VUID-VkDescriptorImageInfo-imageView-01976'],
    run(s, wrong) {
      const format = VK.FORMAT_D32_SFLOAT_S8_UINT;
      const usage = VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK.IMAGE_USAGE_SAMPLED_BIT;
      const aspectMask = VK.IMAGE_ASPECT_DEPTH_BIT | (wrong ? VK.IMAGE_ASPECT_STENCIL_BIT : 0);
      const imageView = s.view(s.image({ format, usage }), {
        format,
        subresourceRange: s.range({ aspectMask }),
      });
      s.descriptor(VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE).write({
        pImageInfo: [{ imageView, imageLayout: VK.IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL }],
      });
    },
  },
  {
    name: 'set-bound-at-the-wrong-index',
    ids: ['VUID-vkCmdBindDescriptorSets-pDescriptorSets-00358'],
    run(s, wrong) {
      const camera = s.setLayout(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER);
      const material = s.descriptor(VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
      const layout = s.layout([camera, material.setLayout]);
      s.commands().bindDescriptorSets(
        VK.PIPELINE_BIND_POINT_GRAPHICS,
        layout,
        wrong ? 0 : 1,
        [material.set],
        [],
      );
    },
  },
  {
    name: 'rendering-area-wider-than-its-attachment',
    ids: ['VUID-VkRenderingInfo-pNext-06079'],
    run(s, wrong) {
      s.beginRendering(s.commands(), { renderArea: s.area(wrong ? 24 : 16, 16) });
    },
  },
  {
    name: 'mip-blit-without-source-usage',
    ids: ['VUID-vkCmdBlitImage-srcImage-00219'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const usage =
        VK.IMAGE_USAGE_SAMPLED_BIT |
        VK.IMAGE_USAGE_TRANSFER_DST_BIT |
        (wrong ? 0 : VK.IMAGE_USAGE_TRANSFER_SRC_BIT);
      const texture = s.imageIn(cmd, layout, { usage, mipLevels: 2 }, { levelCount: 2 });
      const halving = s.imageBlit({
        dstSubresource: s.layers({ mipLevel: 1 }),
        dstOffsets: [{}, { x: 8, y: 8, z: 1 }],
      });
      cmd.blitImage(texture, layout, texture, layout, [halving], VK.FILTER_LINEAR);
    },
  },
  {
    name: 'barrier-forgets-the-stencil-aspect',
    ids: ['VUID-VkImageMemoryBarrier-image-03320'],
    run(s, wrong) {
      s.imageIn(
        s.commands(),
        VK.IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        {
          format: VK.FORMAT_D32_SFLOAT_S8_UINT,
          usage: VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        },
        { aspectMask: VK.IMAGE_ASPECT_DEPTH_BIT | (wrong ? 0 : VK.IMAGE_ASPECT_STENCIL_BIT) },
      );
    },
  },
  {
    name: 'query-reset-runs-past-the-pool',
    ids: ['VUID-vkCmdResetQueryPool-firstQuery-09437'],
    run(s, wrong) {
      const pool = s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 4 });
      s.commands().resetQueryPool(pool, 2, wrong ? 4 : 2);
    },
  },
];
