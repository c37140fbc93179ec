// Mistakes that show only against how another object was created.
export default (VK) => [
  {
    name: 'counter-cleared-without-transfer-usage',
    ids: ['VUID-vkCmdFillBuffer-dstBuffer-00029'],
    run(s, wrong) {
      const transfer = wrong ? 0 : VK.BUFFER_USAGE_TRANSFER_DST_BIT;
      const counter = s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT | transfer);
      s.commands().fillBuffer(counter, 0, 4, 0);
    },
  },
  {
    name: 'screenshot-of-image-without-source-usage',
    ids: ['VUID-vkCmdCopyImageToBuffer-srcImage-00186'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const transfer = wrong ? 0 : VK.IMAGE_USAGE_TRANSFER_SRC_BIT;
      const usage = VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | transfer;
      const image = s.imageIn(cmd, layout, { usage });
      const readback = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT);
      cmd.copyImageToBuffer(image, layout, readback, [s.bufferImageCopy()]);
    },
  },
  {
    name: 'view-of-a-mip-the-image-lacks',
    ids: ['VUID-VkImageViewCreateInfo-subresourceRange-01478'],
    run(s, wrong) {
      s.view(s.image({ mipLevels: wrong ? 4 : 5 }), {
        subresourceRange: s.range({ baseMipLevel: 4, levelCount: VK.REMAINING_MIP_LEVELS }),
      });
    },
  },
  {
    name: 'mip-blit-to-size-not-halved',
    ids: ['VUID-vkCmdBlitImage-dstOffset-00248'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const image = s.imageIn(cmd, layout, { mipLevels: 2 }, { levelCount: 2 });
      const blit = s.imageBlit({
        dstSubresource: s.layers({ mipLevel: 1 }),
        dstOffsets: [{}, { x: wrong ? 16 : 8, y: 8, z: 1 }],
      });
      cmd.blitImage(image, layout, image, layout, [blit], VK.FILTER_LINEAR);
    },
  },
  {
    name: 'copy-from-hdr-image-to-8-bit-image',
    ids: ['VUID-vkCmdCopyImage-srcImage-01548'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const format = wrong ? VK.FORMAT_R16G16B16A16_SFLOAT : VK.FORMAT_R8G8B8A8_UNORM;
      const from = s.imageIn(cmd, layout, { format });
      cmd.copyImage(from, layout, s.imageIn(cmd, layout), layout, [s.imageCopy()]);
    },
  },
  {
    name: 'framebuffer-view-without-attachment-usage',
    ids: ['VUID-VkFramebufferCreateInfo-pAttachments-00877'],
    run(s, wrong) {
      const attachment = wrong ? 0 : VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
      const image = s.image({ usage: VK.IMAGE_USAGE_SAMPLED_BIT | attachment });
      s.framebuffer(s.renderPass(), [s.view(image)]);
    },
  },
  {
    name: 'set-freed-to-pool-without-free-flag',
    ids: ['VUID-vkFreeDescriptorSets-descriptorPool-00312'],
    run(s, wrong) {
      const flags = wrong ? 0 : VK.DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT;
      const { pool, set } = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER, { flags });
      s.vk.vkFreeDescriptorSets(s.device, pool, [set]);
    },
  },
  {
    name: 'commands-reset-in-pool-without-reset-flag',
    ids: ['VUID-vkResetCommandBuffer-commandBuffer-00046'],
    run(s, wrong) {
      const poolFlags = wrong ? 0 : VK.COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT;
      s.vk.vkResetCommandBuffer(s.allocateCommands({ poolFlags }).handle, 0);
    },
  },
  {
    name: 'storage-descriptor-of-uniform-buffer',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00331'],
    run(s, wrong) {
      const storage = wrong ? 0 : VK.BUFFER_USAGE_STORAGE_BUFFER_BIT;
      const buffer = s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT | storage);
      s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_BUFFER).writeBuffer(buffer);
    },
  },
  {
    name: 'row-pitch-of-optimally-tiled-image',
    ids: ['VUID-vkGetImageSubresourceLayout-image-07790'],
    run(s, wrong) {
      const image = s.image({
        tiling: wrong ? VK.IMAGE_TILING_OPTIMAL : VK.IMAGE_TILING_LINEAR,
        usage: VK.IMAGE_USAGE_TRANSFER_DST_BIT,
      });
      s.vk.vkGetImageSubresourceLayout(s.device, image, { aspectMask: VK.IMAGE_ASPECT_COLOR_BIT });
    },
  },
];
