// Mistakes that show only against how another object was created.

/** A new buffer, bound to memory that was allocated with `allocateFlags`. */
function bufferOnMemory(s, usage, allocateFlags) {
  const buffer = s.create('Buffer', { size: 256, usage });
  const { size } = s.vk.vkGetBufferMemoryRequirements(s.device, buffer);
  const pNext = [{ sType: s.VK.STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, flags: allocateFlags }];
  s.vk.vkBindBufferMemory(s.device, buffer, s.memory(size, { pNext }), 0);
  return buffer;
}

export default (VK) => [
  {
    name: 'address-of-buffer-without-its-usage',
    ids: ['VUID-VkBufferDeviceAddressInfo-buffer-02601'],
    device: { features: ['bufferDeviceAddress'] },
    run(s, wrong) {
      const usage =
        VK.BUFFER_USAGE_STORAGE_BUFFER_BIT |
        (wrong ? 0 : VK.BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
      const buffer = bufferOnMemory(s, usage, VK.MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT);
      s.vk.vkGetBufferDeviceAddress(s.device, { buffer });
    },
  },
  {
    name: 'addressable-buffer-on-plain-memory',
    ids: ['VUID-vkBindBufferMemory-bufferDeviceAddress-03339'],
    device: { features: ['bufferDeviceAddress'] },
    run(s, wrong) {
      const allocateFlags = wrong ? 0 : VK.MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT;
      bufferOnMemory(s, VK.BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT, allocateFlags);
    },
  },
  {
    name: 'view-of-more-mips-than-exist',
    ids: ['VUID-VkImageViewCreateInfo-subresourceRange-01718'],
    run(s, wrong) {
      const subresourceRange = s.range({ baseMipLevel: 1, levelCount: wrong ? 5 : 4 });
      s.view(s.image({ mipLevels: 5 }), { subresourceRange });
    },
  },
  {
    name: 'descriptor-range-runs-past-its-buffer',
    ids: ['VUID-VkDescriptorBufferInfo-range-00342'],
    run(s, wrong) {
      const frames = s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT, 512);
      s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER).writeBuffer(frames, {
        offset: 256,
        range: wrong ? 512 : 256,
      });
    },
  },
  {
    name: 'render-target-sampled-without-its-usage',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00337'],
    run(s, wrong) {
      const usage = VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | (wrong ? 0 : VK.IMAGE_USAGE_SAMPLED_BIT);
      const texture = {
        sampler: s.create('Sampler'),
        imageView: s.view(s.image({ usage })),
        imageLayout: VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
      };
      s.descriptor(VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER).write({ pImageInfo: [texture] });
    },
  },
  {
    name: 'push-leaves-out-a-stage-of-its-range',
    ids: ['VUID-vkCmdPushConstants-offset-01796'],
    run(s, wrong) {
      const both = VK.SHADER_STAGE_VERTEX_BIT | VK.SHADER_STAGE_FRAGMENT_BIT;
      const layout = s.layout([], [{ stageFlags: both, size: 64 }]);
      s.commands().pushConstants(
        layout,
        wrong ? VK.SHADER_STAGE_VERTEX_BIT : both,
        0,
        new Uint8Array(64),
      );
    },
  },
  {
    name: 'framebuffer-with-more-views-than-its-pass',
    ids: ['VUID-VkFramebufferCreateInfo-attachmentCount-00876'],
    run(s, wrong) {
      s.framebuffer(s.renderPass(), wrong ? [s.view(), s.view()] : [s.view()]);
    },
  },
  {
    name: 'clear-of-image-without-transfer-usage',
    ids: ['VUID-vkCmdClearColorImage-image-00002'],
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const usage = VK.IMAGE_USAGE_STORAGE_BIT | (wrong ? 0 : VK.IMAGE_USAGE_TRANSFER_DST_BIT);
      cmd.clearColorImage(s.imageIn(cmd, layout, { usage }), layout, { float32: [0, 0, 0, 0] }, [
        s.range(),
      ]);
    },
  },
  {
    name: 'transfer-layout-without-transfer-usage',
    ids: ['VUID-VkImageMemoryBarrier-oldLayout-01213'],
    source: 'https://github.com/google/gapid/issues/3466',
    run(s, wrong) {
      const usage = VK.IMAGE_USAGE_SAMPLED_BIT | (wrong ? 0 : VK.IMAGE_USAGE_TRANSFER_DST_BIT);
      s.imageIn(s.commands(), VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, { usage });
    },
  },
  {
    name: 'timeline-signalled-without-a-value',
    ids: ['VUID-VkSubmitInfo-pWaitSemaphores-03239'],
    run(s, wrong) {
      const values = {
        sType: VK.STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
        pSignalSemaphoreValues: [1n],
      };
      const cmd = s.commands();
      cmd.end();
      s.submit(cmd, VK.NULL_HANDLE, {
        pNext: wrong ? [] : [values],
        pSignalSemaphores: [s.timeline()],
      });
    },
  },
];
