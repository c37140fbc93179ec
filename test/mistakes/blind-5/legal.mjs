// Programs that look wrong, and are valid.
import { spirv } from '../glsl.js';

export default (VK) => {
  const GRAPHICS = VK.PIPELINE_BIND_POINT_GRAPHICS;
  const COMPUTE = VK.PIPELINE_BIND_POINT_COMPUTE;
  const STORAGE = VK.DESCRIPTOR_TYPE_STORAGE_BUFFER;
  return [
    {
      name: 'module-and-pass-destroyed-once-the-pipeline-is-made',
      run(s) {
        const pStages = [s.stage('plain.vert'), s.stage('plain.frag')];
        const template = s.renderPass();
        const pipeline = s.graphics({ pStages, renderPass: template });
        for (const handle of [template, ...pStages.map(({ module }) => module)]) s.destroy(handle);
        const frame = s.commands();
        const differences = {
          loadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE,
          finalLayout: VK.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
        };
        s.beginPass(frame, s.renderPass(differences));
        frame.bindPipeline(GRAPHICS, pipeline);
        frame.draw(3, 1, 0, 0);
        frame.endRenderPass();
        s.execute(frame);
      },
    },
    {
      name: 'partly-filled-array-written-after-it-is-bound',
      device: {
        features: [
          'descriptorBindingPartiallyBound',
          'descriptorBindingStorageBufferUpdateAfterBind',
        ],
      },
      run(s) {
        const setLayout = s.create('DescriptorSetLayout', {
          pNext: [
            {
              sType: VK.STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
              pBindingFlags: [
                VK.DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT |
                  VK.DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT,
              ],
            },
          ],
          flags: VK.DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
          pBindings: [
            {
              descriptorType: STORAGE,
              descriptorCount: 8,
              stageFlags: VK.SHADER_STAGE_COMPUTE_BIT,
            },
          ],
        });
        const pool = s.descriptorPool(STORAGE, {
          flags: VK.DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT,
        });
        const [dstSet, layout] = [s.allocateSet(pool, setLayout), s.layout([setLayout])];
        const job = s.computing('array.comp', layout);
        job.bindDescriptorSets(COMPUTE, layout, 0, [dstSet], []);
        job.dispatch(1, 1, 1);
        const pBufferInfo = [0, 1].map(() => ({
          buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT),
          range: 16,
        }));
        s.vk.vkUpdateDescriptorSets(
          s.device,
          [{ dstSet, descriptorType: STORAGE, pBufferInfo }],
          [],
        );
        s.execute(job);
      },
    },
    {
      name: 'set-bound-first-through-a-longer-layout',
      run(s) {
        const data = s.descriptor(STORAGE);
        data.writeBuffer(s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT));
        const unwritten = s.descriptor(VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER);
        const longer = s.layout([s.setLayout(STORAGE), unwritten.setLayout]);
        const job = s.commands();
        job.bindDescriptorSets(COMPUTE, longer, 0, [data.set, unwritten.set], []);
        job.bindPipeline(COMPUTE, s.compute('storage.comp', data.layout));
        job.dispatch(1, 1, 1);
        s.execute(job);
      },
    },
    {
      name: 'one-write-spills-into-the-next-binding',
      run(s) {
        const stageFlags = VK.SHADER_STAGE_COMPUTE_BIT;
        const setLayout = s.create('DescriptorSetLayout', {
          pBindings: [1, 0].map((binding) => ({
            binding,
            descriptorType: STORAGE,
            descriptorCount: 1,
            stageFlags,
          })),
        });
        const [dstSet, layout] = [
          s.allocateSet(s.descriptorPool(STORAGE), setLayout),
          s.layout([setLayout]),
        ];
        const pBufferInfo = [0, 1].map(() => ({
          buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT),
          range: 16,
        }));
        s.vk.vkUpdateDescriptorSets(
          s.device,
          [{ dstSet, descriptorType: STORAGE, pBufferInfo }],
          [],
        );
        const pCode = spirv(
          'comp',
          `layout(local_size_x = 1) in;
          layout(binding = 0) buffer From { uint given; };
          layout(binding = 1) buffer To { uint result; };
          void main() { result = given; }`,
        );
        const job = s.commands();
        job.bindPipeline(
          COMPUTE,
          s.compute('plain.comp', layout, { module: s.create('ShaderModule', { pCode }) }),
        );
        job.bindDescriptorSets(COMPUTE, layout, 0, [dstSet], []);
        job.dispatch(1, 1, 1);
        s.execute(job);
      },
    },
    {
      name: 'later-timeline-value-frees-an-earlier-upload',
      run(s) {
        const target = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT);
        const upload = s.commands();
        upload.updateBuffer(target, 0, new Uint8Array(32));
        upload.end();
        s.submit(upload);
        const semaphore = s.timeline();
        const signal = { semaphore, value: 10n, stageMask: VK.PIPELINE_STAGE_2_ALL_COMMANDS_BIT };
        s.vk.vkQueueSubmit2(s.queue, [{ pSignalSemaphoreInfos: [signal] }], VK.NULL_HANDLE);
        s.vk.vkWaitSemaphores(
          s.device,
          { pSemaphores: [semaphore], pValues: [10n] },
          2n ** 64n - 1n,
        );
        s.destroy(target);
        s.destroy(upload.pool);
      },
    },
    {
      name: 'layout-and-query-prepared-by-commands-recorded-later',
      run(s) {
        const DST = VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
        const image = s.image();
        const timers = s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 1 });
        const work = s.commands();
        work.clearColorImage(image, DST, { float32: [1, 0, 0, 1] }, [s.range()]);
        work.writeTimestamp(VK.PIPELINE_STAGE_TRANSFER_BIT, timers, 0);
        work.end();
        const prologue = s.commands();
        prologue.resetQueryPool(timers, 0, 1);
        s.transition(prologue, image, VK.IMAGE_LAYOUT_UNDEFINED, DST);
        prologue.end();
        s.submit(work, VK.NULL_HANDLE, { pCommandBuffers: [prologue.handle, work.handle] });
        s.vk.vkQueueWaitIdle(s.queue);
      },
    },
    {
      name: 'state-set-before-the-pipeline-lasts-across-passes',
      run(s) {
        const stageFlags = VK.SHADER_STAGE_VERTEX_BIT;
        const layout = s.layout([], [{ stageFlags, size: 16 }]);
        const pipeline = s.graphics({
          vert: 'push.vert',
          layout,
          dynamic: [VK.DYNAMIC_STATE_SCISSOR],
        });
        const frame = s.commands();
        frame.setScissor(0, [s.area(8, 8)]);
        frame.pushConstants(layout, stageFlags, 0, new Uint8Array(16));
        frame.bindPipeline(GRAPHICS, pipeline);
        for (let pass = 0; pass < 2; pass++) {
          s.beginRendering(frame);
          frame.draw(3, 1, 0, 0);
          frame.endRendering();
          frame.bindPipeline(COMPUTE, s.compute());
          frame.dispatch(1, 1, 1);
        }
        s.execute(frame);
      },
    },
    {
      name: 'simultaneous-commands-submitted-while-pending',
      run(s) {
        const job = s.commands({ flags: VK.COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT });
        job.bindPipeline(COMPUTE, s.compute());
        job.dispatch(1, 1, 1);
        const flight = s.hold(job);
        s.submit(job);
        flight.finish();
        s.vk.vkQueueWaitIdle(s.queue);
      },
    },
  ];
};
