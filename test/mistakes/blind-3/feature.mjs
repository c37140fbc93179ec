// Mistakes about what the device enables or supports.
export default (VK) => [
  {
    name: 'independent-blend-not-enabled',
    ids: ['VUID-VkPipelineColorBlendStateCreateInfo-pAttachments-00605'],
    needs: 'independentBlend',
    run(s) {
      const format = VK.FORMAT_R8G8B8A8_UNORM;
      s.graphics({
        rendering: { pColorAttachmentFormats: [format, format] },
        pColorBlendState: { pAttachments: [{ colorWriteMask: 0b1111 }, { colorWriteMask: 0 }] },
      });
    },
  },
  {
    name: 'primitive-restart-on-a-list',
    ids: ['VUID-VkPipelineInputAssemblyStateCreateInfo-topology-06252'],
    run(s, wrong) {
      const topology = wrong
        ? VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
        : VK.PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
      s.graphics({ pInputAssemblyState: { topology, primitiveRestartEnable: true } });
    },
  },
  {
    name: 'dynamic-rendering-not-enabled',
    ids: ['VUID-vkCmdBeginRendering-dynamicRendering-06446'],
    needs: 'dynamicRendering',
    run(s) {
      s.beginRendering(s.commands());
    },
  },
  {
    name: 'dynamic-offset-misaligned',
    ids: ['VUID-vkCmdBindDescriptorSets-pDynamicOffsets-01971'],
    run(s, wrong) {
      const { layout, set, writeBuffer } = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC);
      const range = 12;
      writeBuffer(s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), { range });
      const stride = wrong ? range : Number(s.limits.minUniformBufferOffsetAlignment);
      s.commands().bindDescriptorSets(VK.PIPELINE_BIND_POINT_GRAPHICS, layout, 0, [set], [stride]);
    },
  },
  {
    name: 'atlas-wider-than-the-device-allows',
    ids: ['VUID-VkImageCreateInfo-extent-02252'],
    run(s, wrong) {
      s.bareImage({
        extent: { width: s.limits.maxImageDimension2D * (wrong ? 2 : 1), height: 16, depth: 1 },
        usage: VK.IMAGE_USAGE_SAMPLED_BIT | VK.IMAGE_USAGE_TRANSFER_DST_BIT,
      });
    },
  },
  {
    name: 'mips-blitted-in-a-compressed-format',
    ids: ['VUID-vkCmdBlitImage-dstImage-02000'],
    device: { features: ['textureCompressionBC'] },
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const format = wrong ? VK.FORMAT_BC1_RGBA_UNORM_BLOCK : VK.FORMAT_R8G8B8A8_UNORM;
      const usage = VK.IMAGE_USAGE_TRANSFER_SRC_BIT | VK.IMAGE_USAGE_TRANSFER_DST_BIT;
      const texture = s.imageIn(cmd, layout, { format, usage, mipLevels: 2 }, { levelCount: 2 });
      const halving = s.imageBlit({
        dstSubresource: s.layers({ mipLevel: 1 }),
        dstOffsets: [{}, { x: 8, y: 8, z: 1 }],
      });
      cmd.blitImage(texture, layout, texture, layout, [halving], VK.FILTER_LINEAR);
    },
  },
  {
    name: 'cube-arrays-not-enabled',
    ids: ['VUID-VkImageViewCreateInfo-viewType-01004'],
    needs: 'imageCubeArray',
    run(s) {
      const probes = s.image({ flags: VK.IMAGE_CREATE_CUBE_COMPATIBLE_BIT, arrayLayers: 12 });
      s.view(probes, {
        viewType: VK.IMAGE_VIEW_TYPE_CUBE_ARRAY,
        subresourceRange: s.range({ layerCount: 12 }),
      });
    },
  },
  {
    name: 'host-query-reset-not-enabled',
    ids: ['VUID-vkResetQueryPool-None-02665'],
    needs: 'hostQueryReset',
    run(s) {
      const pool = s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 2 });
      s.vk.vkResetQueryPool(s.device, pool, 0, 2);
    },
  },
  {
    name: 'extension-without-its-dependency',
    ids: ['VUID-vkCreateDevice-ppEnabledExtensionNames-01387'],
    run(s, wrong) {
      const dependencies = wrong ? [] : ['VK_KHR_deferred_host_operations'];
      s.tryDevice({ ppEnabledExtensionNames: ['VK_KHR_acceleration_structure', ...dependencies] });
    },
  },
  {
    name: 'partially-bound-not-enabled',
    ids: ['VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-descriptorBindingPartiallyBound-03013'],
    needs: 'descriptorBindingPartiallyBound',
    run(s) {
      s.create('DescriptorSetLayout', {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
            pBindingFlags: [VK.DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT],
          },
        ],
        pBindings: [
          {
            descriptorType: VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE,
            descriptorCount: 64,
            stageFlags: VK.SHADER_STAGE_FRAGMENT_BIT,
          },
        ],
      });
    },
  },
];
