// Mistakes that show in the arguments of one call.
export default (VK) => [
  {
    name: 'flat-image-with-depth-left-out',
    ids: ['VUID-VkImageCreateInfo-extent-00946', 'VUID-VkImageCreateInfo-imageType-00957'],
    run(s, wrong) {
      s.bareImage({ extent: { width: 16, height: 16, depth: wrong ? 0 : 1 } });
    },
  },
  {
    name: 'buffer-usage-left-out',
    ids: ['VUID-VkBufferCreateInfo-None-09500'],
    run(s, wrong) {
      s.create('Buffer', { size: 256, usage: wrong ? 0 : VK.BUFFER_USAGE_INDEX_BUFFER_BIT });
    },
  },
  {
    name: 'pool-with-max-sets-left-out',
    ids: ['VUID-VkDescriptorPoolCreateInfo-descriptorPoolOverallocation-09227'],
    run(s, wrong) {
      s.descriptorPool(VK.DESCRIPTOR_TYPE_STORAGE_BUFFER, { maxSets: wrong ? 0 : 2 });
    },
  },
  {
    name: 'viewport-depth-given-as-far-plane',
    ids: ['VUID-VkViewport-maxDepth-01235'],
    run(s, wrong) {
      s.commands().setViewport(0, [s.viewport({ maxDepth: wrong ? 1000 : 1 })]);
    },
  },
  {
    name: 'inline-update-of-a-whole-mesh',
    ids: ['VUID-vkCmdUpdateBuffer-dataSize-00037'],
    run(s, wrong) {
      const buffer = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT, 131072);
      s.commands().updateBuffer(buffer, 0, new Uint8Array(wrong ? 131072 : 65536));
    },
  },
  {
    name: 'depth-reference-in-undefined-layout',
    ids: ['VUID-VkAttachmentReference-layout-03077'],
    run(s, wrong) {
      const optimal = VK.IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
      const layout = wrong ? VK.IMAGE_LAYOUT_UNDEFINED : optimal;
      s.renderPass(
        { format: VK.FORMAT_D32_SFLOAT, finalLayout: optimal },
        { pSubpasses: [{ pDepthStencilAttachment: { attachment: 0, layout } }] },
      );
    },
  },
  {
    name: 'resolve-of-single-sampled-attachment',
    ids: ['VUID-VkSubpassDescription-pResolveAttachments-00848'],
    run(s, wrong) {
      const layout = VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
      const attachment = (samples) => ({
        format: VK.FORMAT_R8G8B8A8_UNORM,
        samples,
        loadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE,
        stencilLoadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE,
        finalLayout: layout,
      });
      s.create('RenderPass', {
        pAttachments: [
          attachment(wrong ? VK.SAMPLE_COUNT_1_BIT : VK.SAMPLE_COUNT_4_BIT),
          attachment(VK.SAMPLE_COUNT_1_BIT),
        ],
        pSubpasses: [
          {
            pColorAttachments: [{ attachment: 0, layout }],
            pResolveAttachments: [{ attachment: 1, layout }],
          },
        ],
      });
    },
  },
  {
    name: 'dynamic-state-listed-twice',
    ids: ['VUID-VkPipelineDynamicStateCreateInfo-pDynamicStates-01442'],
    run(s, wrong) {
      const second = wrong ? VK.DYNAMIC_STATE_VIEWPORT : VK.DYNAMIC_STATE_SCISSOR;
      s.graphics({ dynamic: [VK.DYNAMIC_STATE_VIEWPORT, second] });
    },
  },
  {
    name: 'queue-priority-as-a-percentage',
    ids: ['VUID-VkDeviceQueueCreateInfo-pQueuePriorities-00383'],
    run(s, wrong) {
      s.tryDevice({ pQueueCreateInfos: [{ pQueuePriorities: [wrong ? 100 : 1] }] });
    },
  },
  {
    name: 'shader-read-at-bottom-of-pipe',
    ids: ['VUID-VkMemoryBarrier2-dstAccessMask-07454'],
    run(s, wrong) {
      const barrier = {
        srcStageMask: VK.PIPELINE_STAGE_2_COPY_BIT,
        srcAccessMask: VK.ACCESS_2_TRANSFER_WRITE_BIT,
        dstStageMask: wrong
          ? VK.PIPELINE_STAGE_2_BOTTOM_OF_PIPE_BIT
          : VK.PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
        dstAccessMask: VK.ACCESS_2_SHADER_READ_BIT,
      };
      s.commands().pipelineBarrier2({ pMemoryBarriers: [barrier] });
    },
  },
];
