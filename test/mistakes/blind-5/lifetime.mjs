// Things destroyed, reset or changed while they are needed, and fences and semaphores.
export default (VK) => [
  {
    name: 'pool-reset-after-waiting-for-the-other-frame',
    ids: ['VUID-vkResetCommandPool-commandPool-00040'],
    source: 'https://github.com/gfx-rs/wgpu/issues/6323',
    run(s, wrong) {
      const [even, odd] = [s.computing(), s.computing()];
      even.dispatch(1, 1, 1);
      odd.dispatch(1, 1, 1);
      const flights = [s.hold(even), s.hold(odd)];
      flights[0].finish();
      s.vk.vkResetCommandPool(s.device, (wrong ? odd : even).pool, 0);
      flights[1].finish();
    },
  },
  {
    name: 'framebuffer-destroyed-on-resize-in-flight',
    ids: ['VUID-vkDestroyFramebuffer-framebuffer-00892'],
    source: 'https://github.com/gfx-rs/gfx-ocean/issues/23',
    run(s, wrong) {
      const pass = s.renderPass();
      const framebuffer = s.framebuffer(pass);
      const frame = s.commands();
      s.beginPass(frame, pass, { framebuffer });
      frame.endRenderPass();
      const flight = s.hold(frame);
      if (!wrong) flight.finish();
      s.destroy(framebuffer);
    },
  },
  {
    name: 'staging-memory-freed-before-the-upload-is-submitted',
    ids: ['VUID-vkQueueSubmit-pCommandBuffers-00070'],
    run(s, wrong) {
      const staging = s.create('Buffer', { size: 256, usage: VK.BUFFER_USAGE_TRANSFER_SRC_BIT });
      const memory = s.memory(s.vk.vkGetBufferMemoryRequirements(s.device, staging).size);
      s.vk.vkBindBufferMemory(s.device, staging, memory, 0);
      const upload = s.commands();
      upload.copyBuffer(staging, s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT), [{ size: 256 }]);
      upload.end();
      if (wrong) s.destroy(memory);
      s.submit(upload);
    },
  },
  {
    name: 'set-keeps-a-view-that-was-recreated',
    ids: ['VUID-vkCmdDraw-None-08114'],
    source: 'https://github.com/KhronosGroup/Vulkan-LoaderAndValidationLayers/issues/1941',
    run(s, wrong) {
      const imageLayout = VK.IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
      const material = s.descriptor(VK.DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER);
      const [sampler, setup] = [s.create('Sampler'), s.commands()];
      const image = s.imageIn(setup, imageLayout);
      s.execute(setup);
      const use = (imageView) =>
        material.write({ pImageInfo: [{ sampler, imageView, imageLayout }] });
      const old = s.view(image);
      use(old);
      const fresh = s.view(image);
      s.destroy(old);
      if (!wrong) use(fresh);
      const { layout, set } = material;
      const frame = s.drawing({ frag: 'texture.frag', layout });
      frame.bindDescriptorSets(VK.PIPELINE_BIND_POINT_GRAPHICS, layout, 0, [set], []);
      frame.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'one-set-shared-by-frames-in-flight',
    ids: ['VUID-vkUpdateDescriptorSets-None-03047'],
    source: 'https://github.com/google/bigwheels/issues/432',
    run(s, wrong) {
      const data = s.descriptor(VK.DESCRIPTOR_TYPE_STORAGE_BUFFER);
      const next = wrong ? data.set : s.allocateSet(data.pool, data.setLayout);
      const [even, odd] = [0, 1].map(() => s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT));
      data.writeBuffer(even);
      const frame = s.computing('storage.comp', data.layout);
      frame.bindDescriptorSets(VK.PIPELINE_BIND_POINT_COMPUTE, data.layout, 0, [data.set], []);
      frame.dispatch(1, 1, 1);
      const flight = s.hold(frame);
      data.write({ dstSet: next, pBufferInfo: [{ buffer: odd, range: 1024 }] });
      flight.finish();
    },
  },
  {
    name: 'fence-reset-before-it-is-waited-for',
    ids: ['VUID-vkResetFences-pFences-01123'],
    source: 'https://github.com/Avokadoen/zig_vulkan/issues/107',
    run(s, wrong) {
      const frame = s.computing();
      frame.dispatch(1, 1, 1);
      const flight = s.hold(frame);
      if (!wrong) flight.finish();
      s.vk.vkResetFences(s.device, [flight.fence]);
    },
  },
  {
    name: 'semaphore-signalled-again-after-a-skipped-wait',
    ids: ['VUID-vkQueueSubmit-pSignalSemaphores-00067'],
    run(s, wrong) {
      const rendered = s.create('Semaphore');
      const render = () => {
        const frame = s.commands();
        frame.end();
        s.submit(frame, VK.NULL_HANDLE, { pSignalSemaphores: [rendered] });
      };
      render();
      const show = {
        pWaitDstStageMask: [VK.PIPELINE_STAGE_TRANSFER_BIT],
        pWaitSemaphores: [rendered],
      };
      if (!wrong) s.vk.vkQueueSubmit(s.queue, [show], VK.NULL_HANDLE);
      s.vk.vkQueueWaitIdle(s.queue);
      render();
    },
  },
  {
    name: 'timeline-value-not-advanced-between-frames',
    ids: ['VUID-VkSubmitInfo2-semaphore-03882'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/2340',
    run(s, wrong) {
      const semaphore = s.timeline();
      for (const value of [1n, wrong ? 1n : 2n]) {
        const signal = { semaphore, value, stageMask: VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT };
        s.vk.vkQueueSubmit2(s.queue, [{ pSignalSemaphoreInfos: [signal] }], VK.NULL_HANDLE);
        s.vk.vkWaitSemaphores(
          s.device,
          { pSemaphores: [semaphore], pValues: [value] },
          4n * 10n ** 9n,
        );
      }
    },
  },
  {
    name: 'semaphore-destroyed-on-resize-in-flight',
    ids: ['VUID-vkDestroySemaphore-semaphore-05149'],
    source: 'https://github.com/CubeBerry/CubeEngine/issues/26',
    run(s, wrong) {
      const rendered = s.create('Semaphore');
      const earlier = s.hold(s.commands());
      const frame = s.commands();
      frame.end();
      s.submit(frame, VK.NULL_HANDLE, { pSignalSemaphores: [rendered] });
      if (!wrong) {
        earlier.finish();
        s.vk.vkDeviceWaitIdle(s.device);
      }
      s.destroy(rendered);
    },
  },
];
