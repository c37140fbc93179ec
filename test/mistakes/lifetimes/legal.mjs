// Objects that may go sooner than it seems.
import { chained, having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { boundBuffer, computeFrom, filled, stored, rendered, timestamps } = partsOf(VK);
  const COMPUTE = VK.PIPELINE_BIND_POINT_COMPUTE;
  const STORAGE = VK.DESCRIPTOR_TYPE_STORAGE_BUFFER;

  /** `prepare` records, and returns what is then done while that is pending. */
  const meanwhile = (name, prepare) =>
    legal(name, (s) => {
      const cmd = s.commands();
      const act = prepare(s, cmd);
      const { finish } = s.hold(cmd);
      act();
      finish();
    });

  return [
    meanwhile('set-layout-destroyed-while-its-set-is-pending', (s, cmd) => {
      const { setLayout } = stored(s, cmd);
      return () => s.destroy(setLayout);
    }),
    meanwhile('other-buffer-of-pending-memory-destroyed', (s, cmd) => {
      const { memory } = filled(s, cmd);
      const other = s.create('Buffer', { size: 256, usage: VK.BUFFER_USAGE_TRANSFER_DST_BIT });
      s.vk.vkBindBufferMemory(s.device, other, memory, 1024);
      return () => s.destroy(other);
    }),
    meanwhile('other-view-of-pending-image-destroyed', (s, cmd) => {
      const other = s.view(rendered(s, cmd).image);
      return () => s.destroy(other);
    }),
    meanwhile('other-set-of-pending-pool-freed', (s, cmd) => {
      const { pool, setLayout } = stored(s, cmd);
      const other = s.allocateSet(pool, setLayout);
      return () => s.vk.vkFreeDescriptorSets(s.device, pool, [other, VK.NULL_HANDLE]);
    }),
    meanwhile('other-command-buffer-of-pending-pool-freed', (s, { pool }) => {
      const others = s.vk.vkAllocateCommandBuffers(s.device, {
        commandPool: pool,
        commandBufferCount: 2,
      });
      return () => s.vk.vkFreeCommandBuffers(s.device, pool, others);
    }),
    meanwhile('render-pass-of-pending-framebuffer-destroyed', (s, cmd) => {
      const template = s.renderPass();
      s.beginPass(cmd, s.renderPass(), { framebuffer: s.framebuffer(template) });
      cmd.endRenderPass();
      return () => s.destroy(template);
    }),
    meanwhile('buffer-that-a-set-once-held-destroyed', (s, cmd) => {
      const { layout, set, writeBuffer } = s.descriptor(STORAGE);
      const [old, current] = [0, 1].map(() => s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT));
      writeBuffer(old);
      writeBuffer(current);
      const source = 'layout(binding = 0) buffer B { uint x; }; void main() { x = 1; }';
      cmd.bindPipeline(COMPUTE, computeFrom(s, source, layout));
      cmd.bindDescriptorSets(COMPUTE, layout, 0, [set], []);
      cmd.dispatch(1, 1, 1);
      return () => s.destroy(old);
    }),

    legal('destroyed-in-any-order', (s) => {
      const cmd = s.commands();
      const { image, view, renderPass, framebuffer } = rendered(s, cmd);
      const { memory, buffer, pool } = stored(s, cmd);
      s.execute(cmd);
      for (const object of [image, renderPass, view, framebuffer, memory, buffer, pool])
        s.destroy(object);
    }),
    legal('invalid-command-buffer-recorded-again', (s) => {
      const cmd = s.allocateCommands({
        poolFlags: VK.COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
      });
      for (let frame = 0; frame < 3; frame++) {
        cmd.begin();
        const { buffer, memory } = filled(s, cmd);
        s.execute(cmd);
        s.destroy(buffer);
        s.destroy(memory);
      }
    }),
    legal('buffer-of-an-earlier-recording-destroyed', (s) => {
      const cmd = s.commands();
      const { buffer } = filled(s, cmd);
      s.execute(cmd);
      s.vk.vkResetCommandPool(s.device, cmd.pool, 0);
      cmd.begin();
      const { finish } = s.hold(cmd);
      s.destroy(buffer);
      finish();
    }),
    legal('query-pool-destroyed-once-its-results-are-in', (s) => {
      const [cmd, pool] = [s.commands(), timestamps(s)];
      cmd.resetQueryPool(pool, 0, 1);
      cmd.writeTimestamp(VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool, 0);
      cmd.end();
      s.submit(cmd);
      s.vk.vkGetQueryPoolResults(s.device, pool, 0, 1, 4, 4, VK.QUERY_RESULT_WAIT_BIT);
      s.destroy(pool);
    }),
    legal(
      'imageless-framebuffer-outlives-a-view',
      (s) => {
        const [renderPass, usage] = [s.renderPass(), VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT];
        const image = {
          usage,
          width: 16,
          height: 16,
          layerCount: 1,
          pViewFormats: [VK.FORMAT_R8G8B8A8_UNORM],
        };
        const views = [0, 1].map(() => s.view(s.image({ usage })));
        const framebuffer = s.framebuffer(renderPass, [views[0]], {
          flags: VK.FRAMEBUFFER_CREATE_IMAGELESS_BIT,
          pNext: chained(VK, 'FRAMEBUFFER_ATTACHMENTS_CREATE_INFO', {
            pAttachmentImageInfos: [image],
          }),
        });
        for (const view of views) {
          const cmd = s.commands();
          const pNext = chained(VK, 'RENDER_PASS_ATTACHMENT_BEGIN_INFO', { pAttachments: [view] });
          s.beginPass(cmd, renderPass, { framebuffer, pNext });
          cmd.endRenderPass();
          s.execute(cmd);
          s.destroy(view);
        }
      },
      having('imagelessFramebuffer'),
    ),
    legal('mapped-memory-freed', (s) => {
      const { memory } = boundBuffer(s);
      s.vk.vkMapMemory(s.device, memory, 0, 256, 0);
      s.destroy(memory);
    }),
  ];
};
