// Mistakes that show in the arguments of a single call.
export default (VK) => [
  {
    name: 'cube-map-with-one-layer',
    ids: ['VUID-VkImageCreateInfo-flags-08866'],
    run(s, wrong) {
      s.bareImage({ flags: VK.IMAGE_CREATE_CUBE_COMPATIBLE_BIT, arrayLayers: wrong ? 1 : 6 });
    },
  },
  {
    name: 'transient-attachment-also-sampled',
    ids: ['VUID-VkImageCreateInfo-usage-00963'],
    run(s, wrong) {
      const transient =
        VK.IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT | VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
      const reading = wrong ? VK.IMAGE_USAGE_SAMPLED_BIT : VK.IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
      s.bareImage({ usage: transient | reading });
    },
  },
  {
    name: 'texel-coordinates-with-repeat',
    ids: ['VUID-VkSamplerCreateInfo-unnormalizedCoordinates-01075'],
    run(s, wrong) {
      const mode = wrong ? VK.SAMPLER_ADDRESS_MODE_REPEAT : VK.SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
      s.create('Sampler', {
        unnormalizedCoordinates: true,
        addressModeU: mode,
        addressModeV: mode,
      });
    },
  },
  {
    name: 'update-after-bind-without-layout-flag',
    ids: ['VUID-VkDescriptorSetLayoutCreateInfo-flags-03000'],
    device: { features: ['descriptorBindingSampledImageUpdateAfterBind'] },
    run(s, wrong) {
      s.create('DescriptorSetLayout', {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
            pBindingFlags: [VK.DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT],
          },
        ],
        flags: wrong ? 0 : VK.DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
        pBindings: [
          {
            descriptorType: VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
            descriptorCount: 64,
            stageFlags: VK.SHADER_STAGE_FRAGMENT_BIT,
          },
        ],
      });
    },
  },
  {
    name: 'attribute-from-undescribed-binding',
    ids: ['VUID-VkPipelineVertexInputStateCreateInfo-binding-00615'],
    run(s, wrong) {
      const pVertexInputState = s.vertexInput({ binding: wrong ? 1 : 0 });
      s.graphics({ vert: 'position.vert', pVertexInputState });
    },
  },
  {
    name: 'attachment-loaded-from-undefined-layout',
    ids: ['VUID-VkAttachmentDescription-format-06699'],
    run(s, wrong) {
      s.renderPass({
        loadOp: VK.ATTACHMENT_LOAD_OP_LOAD,
        initialLayout: wrong ? VK.IMAGE_LAYOUT_UNDEFINED : VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
      });
    },
  },
  {
    name: 'rendering-layer-count-left-out',
    ids: ['VUID-VkRenderingInfo-viewMask-06069'],
    run(s, wrong) {
      s.beginRendering(s.commands(), { layerCount: wrong ? 0 : 1 });
    },
  },
  {
    name: 'upload-of-an-empty-mesh',
    ids: ['VUID-VkBufferCopy-size-01988'],
    run(s, wrong) {
      const staging = s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT);
      const mesh = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT);
      s.commands().copyBuffer(staging, mesh, [{ size: wrong ? 0 : 96 }]);
    },
  },
  {
    name: 'buffer-barrier-size-left-out',
    ids: ['VUID-VkBufferMemoryBarrier-size-01188'],
    run(s, wrong) {
      const barrier = {
        srcAccessMask: VK.ACCESS_SHADER_WRITE_BIT,
        dstAccessMask: VK.ACCESS_SHADER_READ_BIT,
        srcQueueFamilyIndex: VK.QUEUE_FAMILY_IGNORED,
        dstQueueFamilyIndex: VK.QUEUE_FAMILY_IGNORED,
        buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT),
        size: wrong ? 0 : VK.WHOLE_SIZE,
      };
      const compute = VK.PIPELINE_STAGE_COMPUTE_SHADER_BIT;
      s.commands().pipelineBarrier(compute, compute, 0, [], [barrier], []);
    },
  },
  {
    name: 'promoted-feature-struct-beside-its-version',
    ids: ['VUID-VkDeviceCreateInfo-pNext-02830'],
    run(s, wrong) {
      const version = {
        sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
        timelineSemaphore: true,
      };
      const promoted = {
        sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES,
        bufferDeviceAddress: true,
      };
      s.tryDevice({
        pNext: wrong ? [version, promoted] : [{ ...version, bufferDeviceAddress: true }],
      });
    },
  },
];
