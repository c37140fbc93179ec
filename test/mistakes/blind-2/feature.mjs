// Mistakes about what the device enables or supports.
export default (VK) => [
  {
    name: 'wireframe-not-enabled',
    ids: ['VUID-VkPipelineRasterizationStateCreateInfo-polygonMode-01507'],
    needs: 'fillModeNonSolid',
    run(s) {
      s.graphics({ pRasterizationState: { polygonMode: VK.POLYGON_MODE_LINE, lineWidth: 1 } });
    },
  },
  {
    name: 'sample-shading-not-enabled',
    ids: ['VUID-VkPipelineMultisampleStateCreateInfo-sampleShadingEnable-00784'],
    needs: 'sampleRateShading',
    run(s) {
      s.graphics({
        pMultisampleState: {
          rasterizationSamples: VK.SAMPLE_COUNT_4_BIT,
          sampleShadingEnable: true,
          minSampleShading: 0.25,
        },
      });
    },
  },
  {
    name: 'addressable-memory-not-enabled',
    ids: ['VUID-VkMemoryAllocateInfo-flags-03331'],
    source: 'https://github.com/Traverse-Research/gpu-allocator/issues/53',
    needs: 'bufferDeviceAddress',
    run(s) {
      const addressable = {
        sType: VK.STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
        flags: VK.MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT,
      };
      s.memory(4096, { pNext: [addressable] });
    },
  },
  {
    name: 'whole-uniform-buffer-over-the-limit',
    ids: ['VUID-VkWriteDescriptorSet-descriptorType-00332'],
    run(s, wrong) {
      const limit = s.limits.maxUniformBufferRange;
      const instances = s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT, limit * 2);
      s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER).writeBuffer(instances, {
        range: wrong ? VK.WHOLE_SIZE : limit,
      });
    },
  },
  {
    name: 'more-workgroups-than-the-limit',
    ids: ['VUID-vkCmdDispatch-groupCountX-00386'],
    run(s, wrong) {
      const [limit] = s.limits.maxComputeWorkGroupCount;
      s.computing().dispatch(wrong ? limit + 1 : limit, 1, 1);
    },
  },
  {
    name: 'blending-into-an-integer-format',
    ids: ['VUID-VkGraphicsPipelineCreateInfo-renderPass-06062'],
    run(s, wrong) {
      s.graphics({
        pStages: [s.stage('plain.vert')],
        rendering: { pColorAttachmentFormats: [VK.FORMAT_R32_UINT] },
        pColorBlendState: { pAttachments: [{ blendEnable: wrong }] },
      });
    },
  },
  {
    name: 'anisotropy-on-but-amount-left-out',
    ids: ['VUID-VkSamplerCreateInfo-anisotropyEnable-01071'],
    device: { features: ['samplerAnisotropy'] },
    run(s, wrong) {
      s.create('Sampler', {
        anisotropyEnable: true,
        maxAnisotropy: wrong ? 0 : s.limits.maxSamplerAnisotropy,
      });
    },
  },
  {
    name: 'pipeline-statistics-not-enabled',
    ids: ['VUID-VkQueryPoolCreateInfo-queryType-00791'],
    source: 'https://github.com/KhronosGroup/Vulkan-LoaderAndValidationLayers/issues/1179',
    needs: 'pipelineStatisticsQuery',
    run(s) {
      s.create('QueryPool', {
        queryType: VK.QUERY_TYPE_PIPELINE_STATISTICS,
        queryCount: 1,
        pipelineStatistics: VK.QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT,
      });
    },
  },
  {
    name: 'flush-starts-inside-an-atom',
    ids: ['VUID-VkMappedMemoryRange-offset-00687'],
    run(s, wrong) {
      const [memory, atom] = [s.memory(4096), s.limits.nonCoherentAtomSize];
      s.vk.vkMapMemory(s.device, memory, 0, VK.WHOLE_SIZE);
      s.vk.vkFlushMappedMemoryRanges(s.device, [{ memory, offset: wrong ? 20 : atom, size: atom }]);
    },
  },
  {
    name: 'sample-count-the-device-lacks',
    ids: ['VUID-VkImageCreateInfo-samples-02258'],
    run(s, wrong) {
      s.bareImage({ samples: wrong ? VK.SAMPLE_COUNT_16_BIT : VK.SAMPLE_COUNT_4_BIT });
    },
  },
];
