// Objects that do not fit the ones that they are used with.
export default (VK) => [
  {
    name: 'pipeline-from-a-pass-with-other-dependencies',
    ids: ['VUID-vkCmdDraw-renderPass-02684'],
    source: 'https://github.com/ocornut/imgui/issues/7295',
    run(s, wrong) {
      const color = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
      const both = color | VK.PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT;
      const passAfter = (stages) => {
        const entry = {
          srcSubpass: VK.SUBPASS_EXTERNAL,
          srcStageMask: stages,
          dstStageMask: stages,
          dstAccessMask: VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
        };
        return s.renderPass({}, { pDependencies: [entry] });
      };
      const pipeline = s.graphics({ renderPass: passAfter(both) });
      const frame = s.commands();
      s.beginPass(frame, passAfter(wrong ? color : both));
      frame.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      frame.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'push-names-one-stage-of-a-shared-range',
    ids: ['VUID-vkCmdPushConstants-offset-01796'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/4670',
    run(s, wrong) {
      const stageFlags = VK.SHADER_STAGE_VERTEX_BIT | VK.SHADER_STAGE_FRAGMENT_BIT;
      const layout = s.layout([], [{ stageFlags, size: 16 }]);
      const frame = s.drawing({ vert: 'push.vert', layout });
      const stages = wrong ? VK.SHADER_STAGE_VERTEX_BIT : stageFlags;
      frame.pushConstants(layout, stages, 0, new Uint8Array(16));
    },
  },
  {
    name: 'dynamic-offset-added-to-a-whole-size-range',
    ids: ['VUID-vkCmdBindDescriptorSets-pDescriptorSets-06715'],
    run(s, wrong) {
      const models = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC);
      const buffer = s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT, 512);
      models.writeBuffer(buffer, { range: wrong ? VK.WHOLE_SIZE : 256 });
      const frame = s.drawing({ vert: 'uniform.vert', layout: models.layout });
      const point = VK.PIPELINE_BIND_POINT_GRAPHICS;
      for (const offset of [0, 256]) {
        frame.bindDescriptorSets(point, models.layout, 0, [models.set], [offset]);
        frame.draw(3, 1, 0, 0);
      }
    },
  },
];
