// Image layouts that the program has lost track of.
export default (VK) => {
  const SRC = VK.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  const DST = VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  const READ = VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
  const COLOR = VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
  return [
    {
      name: 'mip-loop-transitions-level-zero-only',
      ids: ['VUID-vkCmdBlitImage-srcImageLayout-00221'],
      source: 'https://github.com/GPUOpen-LibrariesAndSDKs/V-EZ/issues/37',
      run(s, wrong) {
        const cmd = s.commands();
        const image = s.imageIn(cmd, DST, { mipLevels: 3 }, { levelCount: 3 });
        const box = (level) => [{}, { x: 16 >> level, y: 16 >> level, z: 1 }];
        for (const from of [0, 1]) {
          if (from === 0 || !wrong)
            s.transition(cmd, image, DST, SRC, {
              subresourceRange: s.range({ baseMipLevel: from }),
            });
          const region = {
            srcSubresource: s.layers({ mipLevel: from }),
            dstSubresource: s.layers({ mipLevel: from + 1 }),
            srcOffsets: box(from),
            dstOffsets: box(from + 1),
          };
          cmd.blitImage(image, SRC, image, DST, [region], VK.FILTER_LINEAR);
        }
      },
    },
    {
      name: 'offscreen-target-sampled-in-its-attachment-layout',
      ids: ['VUID-vkCmdDraw-imageLayout-00344'],
      source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/1723',
      run(s, wrong) {
        const [imageView, sampler] = [s.view(), s.create('Sampler')];
        const post = s.descriptor(VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
        post.write({ pImageInfo: [{ imageView, sampler, imageLayout: READ }] });
        const offscreen = s.renderPass({ finalLayout: wrong ? COLOR : READ });
        const frame = s.commands();
        s.beginPass(frame, offscreen, { framebuffer: s.framebuffer(offscreen, [imageView]) });
        frame.endRenderPass();
        const renderPass = s.beginPass(frame);
        const point = VK.PIPELINE_BIND_POINT_GRAPHICS;
        frame.bindPipeline(
          point,
          s.graphics({ renderPass, frag: 'texture.frag', layout: post.layout }),
        );
        frame.bindDescriptorSets(point, post.layout, 0, [post.set], []);
        frame.draw(3, 1, 0, 0);
      },
    },
    {
      name: 'overlay-pass-expects-another-initial-layout',
      ids: ['VUID-vkCmdBeginRenderPass-initialLayout-00900'],
      source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/1102',
      run(s, wrong) {
        const world = s.renderPass({ finalLayout: wrong ? SRC : COLOR });
        const overlay = s.renderPass({
          loadOp: VK.ATTACHMENT_LOAD_OP_LOAD,
          initialLayout: COLOR,
          finalLayout: SRC,
        });
        const [frame, framebuffer] = [s.commands(), s.framebuffer(world)];
        for (const pass of [world, overlay]) {
          s.beginPass(frame, pass, { framebuffer });
          frame.endRenderPass();
        }
      },
    },
    {
      name: 'target-left-in-readback-layout-for-the-next-frame',
      ids: ['VUID-vkCmdBeginRendering-pRenderingInfo-09592'],
      late: true,
      run(s, wrong) {
        const first = s.commands();
        const image = s.imageIn(first, COLOR);
        const imageView = s.view(image);
        s.beginRendering(first, {}, { imageView });
        first.endRendering();
        s.transition(first, image, COLOR, SRC);
        const shot = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT);
        first.copyImageToBuffer(image, SRC, shot, [s.bufferImageCopy()]);
        if (!wrong) s.transition(first, image, SRC, COLOR);
        s.execute(first);
        const second = s.commands();
        s.beginRendering(second, {}, { imageView });
        second.endRendering();
        s.execute(second);
      },
    },
  ];
};
