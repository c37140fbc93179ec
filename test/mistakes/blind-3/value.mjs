// Mistakes that show in the arguments of a single call.
export default (VK) => [
  {
    name: 'mip-chain-one-level-too-long',
    ids: ['VUID-VkImageCreateInfo-mipLevels-00958'],
    run(s, wrong) {
      s.bareImage({ extent: { width: 100, height: 60, depth: 1 }, mipLevels: wrong ? 8 : 7 });
    },
  },
  {
    name: 'concurrent-sharing-with-one-family',
    ids: ['VUID-VkBufferCreateInfo-sharingMode-00914'],
    run(s, wrong) {
      s.create('Buffer', {
        size: 256,
        usage: VK.BUFFER_USAGE_STORAGE_BUFFER_BIT,
        sharingMode: wrong ? VK.SHARING_MODE_CONCURRENT : VK.SHARING_MODE_EXCLUSIVE,
        pQueueFamilyIndices: [0],
      });
    },
  },
  {
    name: 'max-lod-left-below-min-lod',
    ids: ['VUID-VkSamplerCreateInfo-maxLod-01973'],
    run(s, wrong) {
      s.create('Sampler', { minLod: 2, maxLod: wrong ? 0 : VK.LOD_CLAMP_NONE });
    },
  },
  {
    name: 'variable-count-binding-not-last',
    ids: ['VUID-VkDescriptorSetLayoutBindingFlagsCreateInfo-pBindingFlags-03004'],
    device: { features: ['descriptorBindingVariableDescriptorCount'] },
    run(s, wrong) {
      const stageFlags = VK.SHADER_STAGE_FRAGMENT_BIT;
      s.create('DescriptorSetLayout', {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
            pBindingFlags: [VK.DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT, 0],
          },
        ],
        pBindings: [
          {
            binding: wrong ? 0 : 2,
            descriptorType: VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE,
            descriptorCount: 64,
            stageFlags,
          },
          {
            binding: 1,
            descriptorType: VK.DESCRIPTOR_TYPE_SAMPLER,
            descriptorCount: 1,
            stageFlags,
          },
        ],
      });
    },
  },
  {
    name: 'attribute-location-used-twice',
    ids: ['VUID-VkPipelineVertexInputStateCreateInfo-pVertexAttributeDescriptions-00617'],
    run(s, wrong) {
      const format = VK.FORMAT_R32G32_SFLOAT;
      s.graphics({
        vert: 'position.vert',
        pVertexInputState: {
          pVertexBindingDescriptions: [{ binding: 0, stride: 8 }],
          pVertexAttributeDescriptions: (wrong ? [0, 0] : [0]).map((location) => ({
            location,
            format,
          })),
        },
      });
    },
  },
  {
    name: 'dependency-lacks-the-depth-stage',
    ids: ['VUID-VkSubpassDependency-dstAccessMask-00869'],
    run(s, wrong) {
      const color = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
      const dependency = {
        srcSubpass: VK.SUBPASS_EXTERNAL,
        dstSubpass: 0,
        srcStageMask: color,
        dstStageMask: color | (wrong ? 0 : VK.PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT),
        dstAccessMask:
          VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK.ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
      };
      s.renderPass({}, { pDependencies: [dependency] });
    },
  },
  {
    name: 'scissor-starts-off-screen',
    ids: ['VUID-vkCmdSetScissor-x-00595'],
    run(s, wrong) {
      s.commands().setScissor(0, [{ ...s.area(8, 8), offset: { x: wrong ? -3 : 0, y: 2 } }]);
    },
  },
  {
    name: 'buffer-rows-shorter-than-the-region',
    ids: ['VUID-VkBufferImageCopy-bufferRowLength-09101'],
    source: 'https://github.com/KhronosGroup/Vulkan-LoaderAndValidationLayers/issues/763',
    run(s, wrong) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL];
      const staging = s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT);
      const region = s.bufferImageCopy({ bufferRowLength: wrong ? 4 : 16 });
      cmd.copyBufferToImage(staging, s.imageIn(cmd, layout), layout, [region]);
    },
  },
  {
    name: 'view-level-count-left-out',
    ids: ['VUID-VkImageSubresourceRange-levelCount-01720'],
    run(s, wrong) {
      s.view(s.image(), { subresourceRange: s.range({ levelCount: wrong ? 0 : 1 }) });
    },
  },
  {
    name: 'queue-family-requested-twice',
    ids: [
      'VUID-VkDeviceCreateInfo-queueFamilyIndex-02802',
      'VUID-VkDeviceCreateInfo-pQueueCreateInfos-06755',
    ],
    run(s, wrong) {
      const queue = { queueFamilyIndex: 0, pQueuePriorities: [1] };
      s.tryDevice({ pQueueCreateInfos: wrong ? [queue, queue] : [queue] });
    },
  },
];
