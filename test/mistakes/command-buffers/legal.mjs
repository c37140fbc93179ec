// Command buffers that only look wrong.
import { having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { CONTINUE, pass, queries, inPass, rendering, secondary, inheritedRendering } = partsOf(VK);
  const BOTTOM = VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
  const HOST_RESET = having('hostQueryReset');

  return [
    legal('secondary-moves-to-a-new-primary', (s) => {
      const handle = secondary(s);
      for (const cmd of [s.commands(), s.commands()]) {
        cmd.executeCommands([handle]);
        s.execute(cmd);
      }
    }),
    legal('secondary-for-a-compatible-pass', (s) => {
      const renderPass = pass(s, { attachments: [{ loadOp: VK.ATTACHMENT_LOAD_OP_CLEAR }] });
      const { cmd } = inPass(s, {}, { contents: VK.SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS });
      cmd.executeCommands([secondary(s, CONTINUE, { renderPass })]);
    }),
    legal('inherited-flags-keep-the-contents', (s) => {
      const flags = VK.RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
      rendering(s, { flags }).executeCommands([
        secondary(s, CONTINUE, inheritedRendering({ flags })),
      ]);
    }),
    legal('instance-resumed-in-a-secondary', (s) => {
      const cmd = rendering(s, { flags: VK.RENDERING_SUSPENDING_BIT });
      cmd.endRendering();
      const resume = (inner) =>
        rendering(s, { cmd: inner, flags: VK.RENDERING_RESUMING_BIT }).endRendering();
      cmd.executeCommands([secondary(s, 0, {}, resume)]);
      cmd.fillBuffer(s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT), 0, 4, 0);
      s.execute(cmd);
    }),
    legal('query-around-a-pass', (s) => {
      const [cmd, pool] = [s.commands(), queries(s)];
      cmd.resetQueryPool(pool, 0, 1);
      cmd.beginQuery(pool, 0, 0);
      inPass(s, {}, { cmd }).cmd.endRenderPass();
      cmd.endQuery(pool, 0);
      s.execute(cmd);
      s.submit(cmd);
    }),
    legal('reset-recorded-later-and-submitted-first', (s) => {
      const [writer, resetter, pool] = [s.commands(), s.commands(), queries(s, 'TIMESTAMP')];
      writer.writeTimestamp(BOTTOM, pool, 0);
      resetter.resetQueryPool(pool, 0, 4);
      for (const cmd of [writer, resetter]) cmd.end();
      s.submit(writer, 0n, { pCommandBuffers: [resetter.handle, writer.handle] });
    }),
    legal('availability-of-unwritten-queries', (s) => {
      const [cmd, pool] = [s.commands(), queries(s, 'TIMESTAMP')];
      const buffer = s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT);
      cmd.resetQueryPool(pool, 0, 4);
      cmd.copyQueryPoolResults(pool, 0, 4, buffer, 0, 8, VK.QUERY_RESULT_WITH_AVAILABILITY_BIT);
      s.execute(cmd);
    }),
    legal(
      'host-reset-once-the-result-is-in',
      (s) => {
        const [cmd, pool] = [s.commands(), queries(s, 'TIMESTAMP')];
        s.vk.vkResetQueryPool(s.device, pool, 0, 1);
        cmd.writeTimestamp(BOTTOM, pool, 0);
        cmd.end();
        s.submit(cmd);
        s.vk.vkResetQueryPool(s.device, pool, 1, 3);
        s.vk.vkGetQueryPoolResults(s.device, pool, 0, 1, 4, 4, VK.QUERY_RESULT_WAIT_BIT);
        s.vk.vkResetQueryPool(s.device, pool, 0, 1);
      },
      HOST_RESET,
    ),
  ];
};
