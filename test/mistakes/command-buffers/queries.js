// Queries that are active, and those that are not reset.
import { having, mistake } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { queries, view, inPass, rendering, secondary, end } = partsOf(VK);
  const MULTIVIEW = having('multiview');
  const BOTTOM = VK.PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;

  function active(s, cmd = s.commands()) {
    const pool = queries(s);
    cmd.beginQuery(pool, 0, 0);
    return { cmd, pool };
  }

  /** `act` comes after the query has ended, or while it is active. */
  const whileActive = (name, id, act, open = (s) => s.commands()) =>
    mistake(name, id, (s, pick) => {
      const { cmd, pool } = active(s, open(s));
      if (pick(true, false)) cmd.endQuery(pool, 0);
      act(cmd, pool, s);
    });

  const copy = (s, cmd, pool) =>
    cmd.copyQueryPoolResults(pool, 0, 1, s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT), 0, 4, 0);

  function count(cmd, pool, query) {
    cmd.beginQuery(pool, query, 0);
    cmd.endQuery(pool, query);
  }

  /** The mistakes that any command which writes a query can make. */
  const writing = (name, type, [unreset, tooFew], write) => [
    mistake(`${name}-never-reset`, unreset, (s, pick) => {
      const [cmd, pool] = [s.commands(), queries(s, type)];
      cmd.resetQueryPool(pool, 0, pick(2, 1));
      write(cmd, pool, 1);
      s.execute(cmd);
    }),
    mistake(
      `${name}-short-of-views`,
      tooFew,
      (s, pick) => {
        const { cmd } = inPass(s, { masks: [3] }, { views: [view(s, { layers: 2 })] });
        write(cmd, queries(s, type), pick(2, 3));
      },
      MULTIVIEW,
    ),
  ];

  return [
    whileActive('query-of-an-active-type', 'vkCmdBeginQuery-queryPool-01922', (cmd, pool) =>
      cmd.beginQuery(pool, 1, 0),
    ),
    whileActive('query-active-at-the-end', 'vkEndCommandBuffer-commandBuffer-00061', (cmd) =>
      cmd.end(),
    ),
    whileActive('active-query-reset', 'vkCmdResetQueryPool-None-02841', (cmd, pool) =>
      cmd.resetQueryPool(pool, 0, 4),
    ),
    whileActive('active-query-copied', 'vkCmdCopyQueryPoolResults-None-07429', (cmd, pool, s) =>
      copy(s, cmd, pool),
    ),
    whileActive(
      'query-outlives-pass-1',
      'vkCmdEndRenderPass-None-07004',
      (cmd) => end(cmd, false),
      (s) => inPass(s).cmd,
    ),
    whileActive(
      'query-outlives-pass-2',
      'vkCmdEndRenderPass2-None-07005',
      (cmd) => end(cmd, true),
      (s) => inPass(s).cmd,
    ),
    whileActive(
      'query-outlives-rendering',
      'vkCmdEndRendering-None-06999',
      (cmd) => cmd.endRendering(),
      rendering,
    ),
    mistake('another-query-ended', 'vkCmdEndQuery-None-01923', (s, pick) => {
      const { cmd, pool } = active(s);
      cmd.endQuery(pool, pick(0, 1));
    }),
    mistake('query-ended-inside-a-pass', 'vkCmdEndQuery-None-07007', (s, pick) => {
      const { cmd, pool } = active(s);
      inPass(s, {}, { cmd });
      if (pick(true, false)) cmd.endRenderPass();
      cmd.endQuery(pool, 0);
    }),

    ...writing(
      'query',
      'OCCLUSION',
      ['vkCmdBeginQuery-None-00807', 'vkCmdBeginQuery-query-00808'],
      count,
    ),
    ...writing(
      'timestamp',
      'TIMESTAMP',
      ['vkCmdWriteTimestamp-None-00830', 'vkCmdWriteTimestamp-query-00831'],
      (cmd, pool, query) => cmd.writeTimestamp(BOTTOM, pool, query),
    ),
    ...writing(
      'timestamp2',
      'TIMESTAMP',
      ['vkCmdWriteTimestamp2-None-03864', 'vkCmdWriteTimestamp2-query-03865'],
      (cmd, pool, query) => cmd.writeTimestamp2(BOTTOM, pool, query),
    ),
    mistake('timestamp-written-twice', 'vkCmdWriteTimestamp-None-00830', (s, pick) => {
      const [cmd, pool] = [s.commands(), queries(s, 'TIMESTAMP')];
      cmd.resetQueryPool(pool, 0, 4);
      cmd.writeTimestamp(BOTTOM, pool, 0);
      cmd.executeCommands([
        secondary(s, 0, {}, (inner) => inner.writeTimestamp(BOTTOM, pool, pick(1, 0))),
      ]);
      s.execute(cmd);
    }),
    mistake(
      'timestamp-submitted-twice',
      'vkCmdWriteTimestamp-None-00830',
      (s, pick) => {
        const [cmd, pool] = [s.commands(), queries(s, 'TIMESTAMP')];
        s.vk.vkResetQueryPool(s.device, pool, 0, 4);
        cmd.writeTimestamp(BOTTOM, pool, 0);
        s.execute(cmd);
        if (pick(true, false)) s.vk.vkResetQueryPool(s.device, pool, 0, 4);
        s.submit(cmd);
      },
      having('hostQueryReset'),
    ),
    mistake(
      'results-of-a-new-pool',
      'vkGetQueryPoolResults-None-09401',
      (s, pick) => {
        const pool = queries(s);
        s.vk.vkResetQueryPool(s.device, pool, 0, pick(2, 1));
        s.vk.vkGetQueryPoolResults(s.device, pool, 0, 2, 8, 4, 0);
      },
      having('hostQueryReset'),
    ),
    ...[
      ['copy-of-a-new-pool', 'None-09402', 0],
      ['copy-of-an-unwritten-query', 'None-08752', 1],
    ].map(([name, id, resets]) =>
      mistake(name, `vkCmdCopyQueryPoolResults-${id}`, (s, pick) => {
        const [cmd, pool] = [s.commands(), queries(s, 'TIMESTAMP')];
        if (pick(1, resets)) cmd.resetQueryPool(pool, 0, 1);
        if (pick(true, false)) cmd.writeTimestamp(BOTTOM, pool, 0);
        copy(s, cmd, pool);
        s.execute(cmd);
      }),
    ),
  ];
};
