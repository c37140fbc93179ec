// Mistakes about what the device enables or supports.
export default (VK) => [
  {
    name: 'depth-clamp-not-enabled',
    ids: ['VUID-VkPipelineRasterizationStateCreateInfo-depthClampEnable-00782'],
    needs: 'depthClamp',
    run(s) {
      s.graphics({ pRasterizationState: { depthClampEnable: true, lineWidth: 1 } });
    },
  },
  {
    name: 'wide-lines-not-enabled',
    ids: ['VUID-vkCmdSetLineWidth-lineWidth-00788'],
    needs: 'wideLines',
    run(s) {
      s.commands().setLineWidth(2);
    },
  },
  {
    name: 'timeline-semaphores-not-enabled',
    ids: ['VUID-VkSemaphoreTypeCreateInfo-timelineSemaphore-03252'],
    needs: 'timelineSemaphore',
    run(s) {
      s.timeline();
    },
  },
  {
    name: 'storage-offset-misaligned',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00328'],
    run(s, wrong) {
      const particles = s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT);
      const offset = wrong ? 12 : s.limits.minStorageBufferOffsetAlignment;
      s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_BUFFER).writeBuffer(particles, { offset });
    },
  },
  {
    name: 'push-range-over-the-limit',
    ids: ['VUID-VkPushConstantRange-size-00298'],
    run(s, wrong) {
      const size = s.limits.maxPushConstantsSize + (wrong ? 64 : 0);
      s.layout([], [{ stageFlags: VK.SHADER_STAGE_VERTEX_BIT, size }]);
    },
  },
  {
    name: 'format-cannot-be-a-vertex-attribute',
    ids: ['VUID-VkVertexInputAttributeDescription-format-00623'],
    run(s, wrong) {
      const format = wrong ? VK.FORMAT_R8G8B8A8_SRGB : VK.FORMAT_R8G8B8A8_UNORM;
      s.graphics({ vert: 'position.vert', pVertexInputState: s.vertexInput({ format }) });
    },
  },
  {
    name: 'mirror-clamp-not-enabled',
    ids: ['VUID-VkSamplerCreateInfo-addressModeU-01079'],
    needs: 'samplerMirrorClampToEdge',
    run(s) {
      s.create('Sampler', { addressModeU: VK.SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE });
    },
  },
  {
    name: 'submit2-without-synchronization2',
    ids: ['VUID-vkQueueSubmit2-synchronization2-03866'],
    needs: 'synchronization2',
    run(s) {
      const cmd = s.commands();
      cmd.end();
      const submit = { pCommandBufferInfos: [{ commandBuffer: cmd.handle }] };
      s.vk.vkQueueSubmit2(s.queue, [submit], VK.NULL_HANDLE);
    },
  },
  {
    name: 'allocation-larger-than-its-heap',
    ids: [
      'UNASSIGNED-vkAllocateMemory-maxMemoryAllocationSize',
      'VUID-vkAllocateMemory-pAllocateInfo-01713',
    ],
    run(s, wrong) {
      const { memoryTypes, memoryHeaps } = s.vki.vkGetPhysicalDeviceMemoryProperties(s.gpu);
      const heapSize = BigInt(memoryHeaps[memoryTypes[0].heapIndex].size);
      s.memory(wrong ? heapSize * 2n : 65536);
    },
  },
  {
    name: 'barrier-names-geometry-stage-not-enabled',
    ids: ['VUID-vkCmdPipelineBarrier-dstStageMask-04090'],
    needs: 'geometryShader',
    run(s) {
      const shaders =
        VK.PIPELINE_STAGE_VERTEX_SHADER_BIT |
        VK.PIPELINE_STAGE_GEOMETRY_SHADER_BIT |
        VK.PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
      const barrier = {
        srcAccessMask: VK.ACCESS_TRANSFER_WRITE_BIT,
        dstAccessMask: VK.ACCESS_SHADER_READ_BIT,
      };
      s.commands().pipelineBarrier(VK.PIPELINE_STAGE_TRANSFER_BIT, shaders, 0, [barrier], [], []);
    },
  },
];
