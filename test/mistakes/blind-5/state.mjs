// Command buffers, queries, and what is bound or set at a draw.
import { spirv } from '../glsl.js';

export default (VK) => [
  {
    name: 'second-frame-begun-without-pool-reset',
    ids: ['VUID-vkBeginCommandBuffer-commandBuffer-00050'],
    source: 'https://github.com/KomputeProject/kompute/issues/296',
    run(s, wrong) {
      const frame = s.computing();
      frame.dispatch(4, 1, 1);
      s.execute(frame);
      if (!wrong) s.vk.vkResetCommandPool(s.device, frame.pool, 0);
      frame.begin();
    },
  },
  {
    name: 'one-time-commands-replayed',
    ids: ['UNASSIGNED-DrawState-CommandBufferSingleSubmitViolation'],
    also: ['VUID-vkQueueSubmit-pCommandBuffers-00070'],
    run(s, wrong) {
      const job = s.commands({ flags: wrong ? VK.COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT : 0 });
      job.bindPipeline(VK.PIPELINE_BIND_POINT_COMPUTE, s.compute());
      job.dispatch(2, 2, 1);
      s.execute(job);
      s.submit(job);
    },
  },
  {
    name: 'timestamps-reset-for-the-first-frame-only',
    ids: ['VUID-vkCmdWriteTimestamp-None-00830'],
    source: 'https://github.com/godotengine/godot/pull/76923',
    run(s, wrong) {
      const timers = s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 2 });
      for (const number of [0, 1]) {
        const frame = s.commands();
        if (number === 0 || !wrong) frame.resetQueryPool(timers, 0, 2);
        frame.writeTimestamp(VK.PIPELINE_STAGE_TOP_OF_PIPE_BIT, timers, 0);
        frame.writeTimestamp(VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, timers, 1);
        s.execute(frame);
      }
    },
  },
  {
    name: 'secondary-relies-on-the-primarys-scissor',
    ids: ['VUID-vkCmdDraw-None-07832'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/5558',
    run(s, wrong) {
      const pass = s.renderPass();
      const pipeline = s.graphics({ renderPass: pass, dynamic: [VK.DYNAMIC_STATE_SCISSOR] });
      const frame = s.commands();
      frame.setScissor(0, [s.area()]);
      s.beginPass(frame, pass, {}, VK.SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS);
      const worker = s.allocateCommands({ level: VK.COMMAND_BUFFER_LEVEL_SECONDARY });
      worker.begin({
        pInheritanceInfo: { renderPass: pass, subpass: 0 },
        flags: VK.COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
      });
      worker.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      if (!wrong) worker.setScissor(0, [s.area()]);
      worker.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'overlay-pipeline-made-for-the-first-subpass',
    ids: ['VUID-vkCmdDraw-subpass-02685'],
    source: 'https://github.com/ocornut/imgui/pull/3579',
    run(s, wrong) {
      const step = {
        pColorAttachments: [{ attachment: 0, layout: VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL }],
      };
      const stage = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
      const order = {
        srcSubpass: 0,
        dstSubpass: 1,
        srcStageMask: stage,
        dstStageMask: stage,
        srcAccessMask: VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
        dstAccessMask: VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
      };
      const pass = s.renderPass({}, { pSubpasses: [step, step], pDependencies: [order] });
      const overlay = s.graphics({ renderPass: pass, subpass: wrong ? 0 : 1 });
      const frame = s.commands();
      s.beginPass(frame, pass);
      frame.nextSubpass(VK.SUBPASS_CONTENTS_INLINE);
      frame.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, overlay);
      frame.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'instance-buffer-bound-over-the-vertex-buffer',
    ids: ['VUID-vkCmdDraw-None-04007'],
    run(s, wrong) {
      const pCode = spirv(
        'vert',
        `layout(location = 0) in vec2 corner;
         layout(location = 1) in vec2 shift;
         void main() { gl_Position = vec4(corner + shift, 0, 1); }`,
      );
      const format = VK.FORMAT_R32G32_SFLOAT;
      const frame = s.drawing({
        pStages: [
          s.stage('plain.vert', { module: s.create('ShaderModule', { pCode }) }),
          s.stage('plain.frag'),
        ],
        pVertexInputState: {
          pVertexBindingDescriptions: [
            { binding: 0, stride: 8 },
            { binding: 1, stride: 8, inputRate: VK.VERTEX_INPUT_RATE_INSTANCE },
          ],
          pVertexAttributeDescriptions: [0, 1].map((n) => ({ location: n, binding: n, format })),
        },
      });
      const [mesh, instances] = [0, 1].map(() => s.buffer(VK.BUFFER_USAGE_VERTEX_BUFFER_BIT));
      frame.bindVertexBuffers(0, [mesh], [0n]);
      frame.bindVertexBuffers(wrong ? 0 : 1, [instances], [0n]);
      frame.draw(3, 8, 0, 0);
    },
  },
  {
    name: 'dynamic-state-lost-to-a-static-pipeline',
    ids: ['VUID-vkCmdDraw-None-07840'],
    run(s, wrong) {
      const point = VK.PIPELINE_BIND_POINT_GRAPHICS;
      const [world, sky] = [s.graphics({ dynamic: [VK.DYNAMIC_STATE_CULL_MODE] }), s.graphics()];
      const frame = s.commands();
      s.beginRendering(frame);
      frame.setCullMode(VK.CULL_MODE_BACK_BIT);
      frame.bindPipeline(point, sky);
      frame.draw(3, 1, 0, 0);
      frame.bindPipeline(point, world);
      if (!wrong) frame.setCullMode(VK.CULL_MODE_BACK_BIT);
      frame.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'set-rewritten-between-two-draws',
    ids: ['VUID-vkCmdBindDescriptorSets-commandBuffer-recording'],
    source: 'https://github.com/KhronosGroup/Vulkan-ValidationLayers/issues/9929',
    run(s, wrong) {
      const type = VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER;
      const first = s.descriptor(type);
      const sets = [first.set, wrong ? first.set : s.allocateSet(first.pool, first.setLayout)];
      const frame = s.drawing({ vert: 'uniform.vert', layout: first.layout });
      for (const dstSet of sets) {
        const buffer = s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT);
        first.write({ dstSet, pBufferInfo: [{ buffer, range: 16 }] });
        frame.bindDescriptorSets(VK.PIPELINE_BIND_POINT_GRAPHICS, first.layout, 0, [dstSet], []);
        frame.draw(3, 1, 0, 0);
      }
    },
  },
  {
    name: 'set-not-rebound-for-a-layout-with-push-constants',
    ids: ['VUID-vkCmdDraw-None-08600'],
    run(s, wrong) {
      const camera = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER);
      camera.writeBuffer(s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT));
      const stageFlags = VK.SHADER_STAGE_FRAGMENT_BIT;
      const other = s.layout([camera.setLayout], [{ stageFlags, size: 16 }]);
      const point = VK.PIPELINE_BIND_POINT_GRAPHICS;
      const frame = s.drawing({ vert: 'uniform.vert', layout: camera.layout });
      frame.bindDescriptorSets(point, camera.layout, 0, [camera.set], []);
      frame.draw(3, 1, 0, 0);
      frame.bindPipeline(point, s.graphics({ vert: 'uniform.vert', layout: other }));
      if (!wrong) frame.bindDescriptorSets(point, other, 0, [camera.set], []);
      frame.draw(3, 1, 0, 0);
    },
  },
  {
    name: 'pushed-array-lacks-its-second-element',
    ids: ['VUID-vkCmdDispatch-None-08114'],
    source: 'https://github.com/google/bigwheels/issues/512',
    device: { extensions: ['VK_KHR_push_descriptor'] },
    run(s, wrong) {
      const descriptorType = VK.DESCRIPTOR_TYPE_STORAGE_BUFFER;
      const pushed = VK.DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT;
      const layout = s.layout([s.setLayout(descriptorType, { descriptorCount: 2 }, pushed)]);
      const job = s.computing('array.comp', layout);
      const writes = [0, 1].map((n) => ({
        descriptorType,
        dstArrayElement: wrong ? 0 : n,
        pBufferInfo: [{ buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT), range: 4 }],
      }));
      job.pushDescriptorSetKHR(VK.PIPELINE_BIND_POINT_COMPUTE, layout, 0, writes);
      job.dispatch(1, 1, 1);
    },
  },
];
