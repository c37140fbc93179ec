// Valid programs that a validator could condemn by reading a rule too literally.

/** Runs `body` with the scene's helpers on a second device, created from `info`. */
function onDevice(s, info, body) {
  const device = s.vki.vkCreateDevice(s.gpu, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ...info,
  });
  const first = { device: s.device, vk: s.vk, queue: s.queue };
  const vk = s.vki.forDevice(device);
  Object.assign(s, { device, vk, queue: vk.vkGetDeviceQueue(device, 0, 0) });
  body();
  s.closeDevice();
  Object.assign(s, first);
}

export default (VK) => [
  {
    name: 'exclusive-sharing-ignores-queue-families',
    run(s) {
      const sharing = { sharingMode: VK.SHARING_MODE_EXCLUSIVE, pQueueFamilyIndices: [9, 9] };
      s.buffer(VK.BUFFER_USAGE_VERTEX_BUFFER_BIT, 256, sharing);
      s.image(sharing);
    },
  },
  {
    name: 'sampler-ignores-what-is-switched-off',
    run(s) {
      s.create('Sampler', {
        anisotropyEnable: false,
        maxAnisotropy: 1000,
        compareEnable: false,
        compareOp: 99,
        maxLod: VK.LOD_CLAMP_NONE,
      });
    },
  },
  {
    name: 'discard-ignores-fragment-state',
    run(s) {
      s.graphics({
        pStages: [s.stage('plain.vert')],
        rendering: { pColorAttachmentFormats: [] },
        pRasterizationState: { rasterizerDiscardEnable: true, lineWidth: 1 },
        pViewportState: null,
        pDepthStencilState: null,
        pColorBlendState: null,
        pTessellationState: { patchControlPoints: 0 },
      });
    },
  },
  {
    name: 'pipeline-ignores-what-is-switched-off',
    run(s) {
      s.graphics({
        rendering: { depthAttachmentFormat: VK.FORMAT_D32_SFLOAT },
        pDepthStencilState: { depthBoundsTestEnable: false, minDepthBounds: -1, maxDepthBounds: 2 },
        pColorBlendState: {
          logicOpEnable: false,
          logicOp: 99,
          pAttachments: [{ colorWriteMask: 0b1111 }],
        },
        basePipelineIndex: 7,
      });
    },
  },
  {
    name: 'counts-and-vertex-input-left-to-dynamic-state',
    run(s) {
      const pNext = [
        { sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, dynamicRendering: true },
        {
          sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT,
          vertexInputDynamicState: true,
        },
      ];
      onDevice(s, { pNext, ppEnabledExtensionNames: ['VK_EXT_vertex_input_dynamic_state'] }, () => {
        s.graphics({
          vert: 'position.vert',
          dynamic: [
            VK.DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
            VK.DYNAMIC_STATE_SCISSOR_WITH_COUNT,
            VK.DYNAMIC_STATE_VERTEX_INPUT_EXT,
          ],
          pViewportState: {},
          pVertexInputState: null,
        });
      });
    },
  },
  {
    name: 'flipped-viewport-and-empty-scissor',
    run(s) {
      const cmd = s.drawing({ dynamic: [VK.DYNAMIC_STATE_VIEWPORT, VK.DYNAMIC_STATE_SCISSOR] });
      cmd.setViewport(0, [s.viewport({ y: 16, height: -16, minDepth: 1, maxDepth: 0 })]);
      cmd.setScissor(0, [s.area(0, 0)]);
      cmd.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'whole-size-from-an-offset',
    run(s) {
      const usage = VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK.BUFFER_USAGE_TRANSFER_DST_BIT;
      const large = s.buffer(usage, s.limits.maxUniformBufferRange + 256);
      s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER).writeBuffer(large, { offset: 256 });
      s.commands().fillBuffer(s.buffer(usage, 1023), 4, VK.WHOLE_SIZE, 0);

      const atom = Number(s.limits.nonCoherentAtomSize);
      const memory = s.memory(atom * 3 + 10);
      s.vk.vkMapMemory(s.device, memory, atom, VK.WHOLE_SIZE);
      s.vk.vkFlushMappedMemoryRanges(s.device, [
        { memory, offset: atom, size: VK.WHOLE_SIZE },
        { memory, offset: atom * 3, size: 10 },
      ]);
    },
  },
  {
    name: 'remaining-layers-in-cube-view-and-copy',
    device: { minor: 4, features: ['maintenance5'] },
    run(s) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const all = { layerCount: VK.REMAINING_ARRAY_LAYERS };
      const lastSix = { ...all, baseArrayLayer: 2 };
      const from = s.imageIn(
        cmd,
        layout,
        { flags: VK.IMAGE_CREATE_CUBE_COMPATIBLE_BIT, arrayLayers: 8 },
        all,
      );
      const to = s.imageIn(cmd, layout, { arrayLayers: 6 }, all);
      s.view(from, { viewType: VK.IMAGE_VIEW_TYPE_CUBE, subresourceRange: s.range(lastSix) });
      cmd.copyImage(from, layout, to, layout, [
        s.imageCopy({
          srcSubresource: s.layers(lastSix),
          dstSubresource: s.layers({ layerCount: 6 }),
        }),
      ]);
    },
  },
  {
    name: 'features-enabled-by-extension-alone',
    device: {
      minor: 2,
      extensions: ['VK_KHR_sampler_mirror_clamp_to_edge', 'VK_EXT_sampler_filter_minmax'],
    },
    run(s) {
      s.create('Sampler', {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO,
            reductionMode: VK.SAMPLER_REDUCTION_MODE_MIN,
          },
        ],
        addressModeU: VK.SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE,
      });
    },
  },
  {
    name: 'features-enabled-by-extension-structs',
    device: { minor: 1 },
    run(s) {
      const info = {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES,
            timelineSemaphore: true,
          },
          {
            sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES,
            synchronization2: true,
          },
        ],
        ppEnabledExtensionNames: ['VK_KHR_timeline_semaphore', 'VK_KHR_synchronization2'],
      };
      onDevice(s, info, () => {
        s.timeline(5);
        const cmd = s.commands();
        cmd.pipelineBarrier2KHR({
          pMemoryBarriers: [{ dstStageMask: VK.PIPELINE_STAGE_2_COPY_BIT }],
        });
        cmd.pipelineBarrier(VK.PIPELINE_STAGE_NONE, VK.PIPELINE_STAGE_NONE, 0, [], [], []);
      });
    },
  },
  {
    name: 'flags2-overrides-pipeline-flags',
    device: { minor: 4, features: ['maintenance5'] },
    run(s) {
      const flags2 = {
        sType: VK.STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO,
        flags: VK.PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT,
      };
      s.graphics({
        renderPass: s.renderPass(),
        pNext: [flags2],
        flags: VK.PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT,
      });
    },
  },
  {
    name: 'shader-code-chained-without-a-module',
    device: { minor: 4, features: ['maintenance5'] },
    run(s) {
      const code = {
        sType: VK.STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        pCode: s.shaderFile('plain.comp.spv'),
      };
      s.compute('plain.comp', s.layout(), { module: VK.NULL_HANDLE, pNext: [code] });
    },
  },
  {
    name: 'pushed-descriptor-has-no-set',
    device: { extensions: ['VK_KHR_push_descriptor'] },
    run(s) {
      const descriptorType = VK.DESCRIPTOR_TYPE_STORAGE_BUFFER;
      const pushed = s.setLayout(
        descriptorType,
        {},
        VK.DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT,
      );
      const buffer = s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT);
      s.commands().pushDescriptorSetKHR(VK.PIPELINE_BIND_POINT_COMPUTE, s.layout([pushed]), 0, [
        { dstSet: VK.NULL_HANDLE, descriptorType, pBufferInfo: [{ buffer, range: VK.WHOLE_SIZE }] },
      ]);
    },
  },
  {
    name: 'immutable-sampler-needs-none-in-the-write',
    run(s) {
      const descriptorType = VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
      const setLayout = s.setLayout(descriptorType, { pImmutableSamplers: [s.create('Sampler')] });
      const dstSet = s.allocateSet(s.descriptorPool(descriptorType), setLayout);
      const pImageInfo = [
        {
          sampler: VK.NULL_HANDLE,
          imageView: s.view(),
          imageLayout: VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        },
      ];
      s.vk.vkUpdateDescriptorSets(s.device, [{ dstSet, descriptorType, pImageInfo }], []);
    },
  },
  {
    name: 'write-rolls-over-into-later-bindings',
    run(s) {
      const descriptorType = VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER;
      const pBindings = [2, 0, 2].map((descriptorCount, binding) => ({
        binding,
        descriptorType,
        descriptorCount,
        stageFlags: VK.SHADER_STAGE_VERTEX_BIT,
      }));
      const setLayout = s.create('DescriptorSetLayout', { pBindings });
      const equalLayout = s.create('DescriptorSetLayout', { pBindings });
      const dstSet = s.allocateSet(s.descriptorPool(descriptorType), setLayout);
      const block = { buffer: s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), range: 64 };
      const write = {
        dstSet,
        dstArrayElement: 1,
        descriptorType,
        pBufferInfo: [block, block, block],
      };
      s.vk.vkUpdateDescriptorSets(s.device, [write], []);
      s.commands().bindDescriptorSets(
        VK.PIPELINE_BIND_POINT_GRAPHICS,
        s.layout([equalLayout]),
        0,
        [dstSet],
        [],
      );
    },
  },
  {
    name: 'srgb-image-stored-through-a-unorm-view',
    run(s) {
      const format = VK.FORMAT_R8G8B8A8_SRGB;
      const image = s.image({
        flags: VK.IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK.IMAGE_CREATE_EXTENDED_USAGE_BIT,
        format,
        usage: VK.IMAGE_USAGE_SAMPLED_BIT | VK.IMAGE_USAGE_STORAGE_BIT,
      });
      const sampledOnly = {
        sType: VK.STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO,
        usage: VK.IMAGE_USAGE_SAMPLED_BIT,
      };
      s.view(image, { format, pNext: [sampledOnly] });
      s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_IMAGE).write({
        pImageInfo: [{ imageView: s.view(image), imageLayout: VK.IMAGE_LAYOUT_GENERAL }],
      });
    },
  },
  {
    name: 'compressed-copies-of-partial-blocks',
    device: { features: ['textureCompressionBC'] },
    run(s) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const usage = VK.IMAGE_USAGE_TRANSFER_SRC_BIT | VK.IMAGE_USAGE_TRANSFER_DST_BIT;
      const square = (side) => ({ width: side, height: side, depth: 1 });
      const compressed = {
        format: VK.FORMAT_BC1_RGBA_UNORM_BLOCK,
        usage,
        extent: square(10),
        mipLevels: 4,
      };
      const texture = s.imageIn(cmd, layout, compressed, { levelCount: 4 });
      const level = (mipLevel, side, bufferOffset) => ({
        bufferOffset,
        imageSubresource: s.layers({ mipLevel }),
        imageExtent: square(side),
      });
      const levels = [level(0, 10, 0), level(1, 5, 72), level(2, 2, 104), level(3, 1, 112)];
      cmd.copyBufferToImage(
        s.buffer(VK.BUFFER_USAGE_TRANSFER_SRC_BIT, 120),
        texture,
        layout,
        levels,
      );

      const blocks = s.imageIn(cmd, layout, {
        format: VK.FORMAT_R32G32_UINT,
        usage,
        extent: square(2),
      });
      cmd.copyImage(texture, layout, blocks, layout, [s.imageCopy({ extent: square(8) })]);
    },
  },
  {
    name: 'depth-and-stencil-read-back-tightly',
    run(s) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL];
      const [depth, stencil] = [VK.IMAGE_ASPECT_DEPTH_BIT, VK.IMAGE_ASPECT_STENCIL_BIT];
      const image = s.imageIn(
        cmd,
        layout,
        { format: VK.FORMAT_D32_SFLOAT_S8_UINT, usage: VK.IMAGE_USAGE_TRANSFER_SRC_BIT },
        { aspectMask: depth | stencil },
      );
      const texels = 16 * 16;
      cmd.copyImageToBuffer(
        image,
        layout,
        s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT, 4 + texels * 5),
        [
          s.bufferImageCopy({ bufferOffset: 4, imageSubresource: s.layers({ aspectMask: depth }) }),
          s.bufferImageCopy({
            bufferOffset: 4 + texels * 4,
            imageSubresource: s.layers({ aspectMask: stencil }),
          }),
        ],
      );
    },
  },
  {
    name: 'volume-slices-treated-as-layers',
    run(s) {
      const [cmd, layout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
      const extent = { width: 16, height: 16, depth: 4 };
      const volume = s.imageIn(
        cmd,
        layout,
        { flags: VK.IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT, imageType: VK.IMAGE_TYPE_3D, extent },
        { layerCount: VK.REMAINING_ARRAY_LAYERS },
      );
      s.view(volume, {
        viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY,
        subresourceRange: s.range({ baseArrayLayer: 1, layerCount: 3 }),
      });
      const slices = s.imageIn(cmd, layout, { arrayLayers: 4 }, { layerCount: 4 });
      cmd.copyImage(slices, layout, volume, layout, [
        s.imageCopy({ srcSubresource: s.layers({ layerCount: 4 }), extent }),
      ]);
    },
  },
  {
    name: 'stage-bits-that-stand-for-others',
    run(s) {
      const cmd = s.commands();
      const pMemoryBarriers = [
        [VK.PIPELINE_STAGE_2_VERTEX_INPUT_BIT, VK.ACCESS_2_INDEX_READ_BIT],
        [VK.PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT, VK.ACCESS_2_UNIFORM_READ_BIT],
        [VK.PIPELINE_STAGE_2_ALL_GRAPHICS_BIT, VK.ACCESS_2_INDIRECT_COMMAND_READ_BIT],
        [VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT, VK.ACCESS_2_SHADER_SAMPLED_READ_BIT],
        [VK.PIPELINE_STAGE_2_BLIT_BIT, VK.ACCESS_2_MEMORY_READ_BIT],
      ].map(([dstStageMask, dstAccessMask]) => ({
        srcStageMask: VK.PIPELINE_STAGE_2_ALL_TRANSFER_BIT,
        srcAccessMask: VK.ACCESS_2_TRANSFER_WRITE_BIT,
        dstStageMask,
        dstAccessMask,
      }));
      cmd.pipelineBarrier2({ pMemoryBarriers });
      const barrier = {
        srcAccessMask: VK.ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
        dstAccessMask: VK.ACCESS_TRANSFER_READ_BIT,
      };
      cmd.pipelineBarrier(
        VK.PIPELINE_STAGE_ALL_GRAPHICS_BIT,
        VK.PIPELINE_STAGE_ALL_COMMANDS_BIT,
        0,
        [barrier],
        [],
        [],
      );
    },
  },
  {
    name: 'subpass-with-unused-attachments',
    run(s) {
      const unused = { attachment: VK.ATTACHMENT_UNUSED, layout: VK.IMAGE_LAYOUT_UNDEFINED };
      const subpass = {
        pInputAttachments: [unused],
        pColorAttachments: [{ attachment: 0, layout: VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL }],
        pResolveAttachments: [unused],
        pDepthStencilAttachment: unused,
      };
      const renderPass = s.renderPass(
        { loadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE, stencilLoadOp: VK.ATTACHMENT_LOAD_OP_CLEAR },
        { pSubpasses: [subpass] },
      );
      s.graphics({ renderPass, pDepthStencilState: null });
      s.beginPass(s.commands(), renderPass, { pClearValues: [] });
    },
  },
  {
    name: 'multiview-rendering-with-absent-attachments',
    device: { features: ['multiview'] },
    run(s) {
      const [cmd, imageLayout] = [s.commands(), VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL];
      const eyes = s.imageIn(cmd, imageLayout, { arrayLayers: 2 }, { layerCount: 2 });
      const imageView = s.view(eyes, {
        viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY,
        subresourceRange: s.range({ layerCount: 2 }),
      });
      const absent = { imageView: VK.NULL_HANDLE, imageLayout: VK.IMAGE_LAYOUT_UNDEFINED };
      cmd.beginRendering({
        renderArea: s.area(),
        viewMask: 0b11,
        layerCount: 0,
        pColorAttachments: [{ imageView, imageLayout }, absent],
        pDepthAttachment: absent,
        pStencilAttachment: absent,
      });
      cmd.endRendering();
    },
  },
  {
    name: 'imageless-framebuffer-has-no-views',
    device: { features: ['imagelessFramebuffer'] },
    run(s) {
      const usage = VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
      const renderPass = s.renderPass();
      const described = {
        sType: VK.STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
        pAttachmentImageInfos: [
          { usage, width: 16, height: 16, layerCount: 1, pViewFormats: [VK.FORMAT_R8G8B8A8_UNORM] },
        ],
      };
      const framebuffer = s.framebuffer(renderPass, null, {
        pNext: [described],
        flags: VK.FRAMEBUFFER_CREATE_IMAGELESS_BIT,
        attachmentCount: 1,
      });
      const views = {
        sType: VK.STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO,
        pAttachments: [s.view(s.image({ usage }))],
      };
      s.beginPass(s.commands(), renderPass, { framebuffer, pNext: [views] });
    },
  },
  {
    name: 'pipeline-linked-from-partial-libraries',
    run(s) {
      const info = {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT,
            graphicsPipelineLibrary: true,
          },
        ],
        ppEnabledExtensionNames: ['VK_KHR_pipeline_library', 'VK_EXT_graphics_pipeline_library'],
      };
      onDevice(s, info, () => {
        const [layout, renderPass] = [s.layout(), s.renderPass()];
        const pipeline = (state) => {
          const { pPipelines } = s.vk.vkCreateGraphicsPipelines(s.device, VK.NULL_HANDLE, [state]);
          return s.own(pPipelines[0], 'vkDestroyPipeline');
        };
        const library = (flags, state) =>
          pipeline({
            pNext: [{ sType: VK.STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, flags }],
            flags: VK.PIPELINE_CREATE_LIBRARY_BIT_KHR,
            ...state,
          });
        const pMultisampleState = { rasterizationSamples: VK.SAMPLE_COUNT_1_BIT };
        const pLibraries = [
          library(VK.GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT, {
            pVertexInputState: {},
            pInputAssemblyState: { topology: VK.PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
          }),
          library(VK.GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT, {
            layout,
            renderPass,
            pStages: [s.stage('plain.vert')],
            pViewportState: { pViewports: [s.viewport()], pScissors: [s.area()] },
            pRasterizationState: { lineWidth: 1 },
          }),
          library(VK.GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT, {
            layout,
            renderPass,
            pStages: [s.stage('plain.frag')],
            pMultisampleState,
          }),
          library(VK.GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT, {
            renderPass,
            pMultisampleState,
            pColorBlendState: { pAttachments: [{ colorWriteMask: 0b1111 }] },
          }),
        ];
        pipeline({
          pNext: [{ sType: VK.STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, pLibraries }],
          layout,
        });
      });
    },
  },
  {
    name: 'null-descriptors-and-vertex-buffers',
    run(s) {
      const info = {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT,
            nullDescriptor: true,
          },
        ],
        ppEnabledExtensionNames: ['VK_EXT_robustness2'],
      };
      onDevice(s, info, () => {
        s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_BUFFER).writeBuffer(VK.NULL_HANDLE);
        s.descriptor(VK.DESCRIPTOR_TYPE_SAMPLED_IMAGE).write({
          pImageInfo: [
            { imageView: VK.NULL_HANDLE, imageLayout: VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL },
          ],
        });
        s.commands().bindVertexBuffers(0, [VK.NULL_HANDLE], [0n]);
      });
    },
  },
];
