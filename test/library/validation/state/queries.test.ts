import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { COMPUTE, GRAPHICS, openRecorder, type Recorder } from './recorder.js';

function counting({ vkd, begin }: Recorder, pool: bigint, query = 0): bigint {
  const cmd = begin();
  vkd.vkCmdBeginQuery(cmd, pool, query, 0);
  vkd.vkCmdEndQuery(cmd, pool, query);
  return cmd;
}

test('the host cannot reset a query that pending work writes', () => {
  const r = openRecorder();
  const pool = r.queryPool(vk.VK_QUERY_TYPE_OCCLUSION, 100_000);
  r.vkd.vkResetQueryPool(r.device, pool, 0, 100_000);
  r.submit(counting(r, pool, 99_999));
  r.vkd.vkResetQueryPool(r.device, pool, 0, 99_999);
  expect(r.drain()).toEqual([]);
  r.vkd.vkResetQueryPool(r.device, pool, 99_999, 1);
  expect(r.drain()).toEqual(['VUID-vkResetQueryPool-firstQuery-02741']);
});

test('a command buffer that other code recorded may have reset any query', () => {
  const r = openRecorder();
  const before = r.queryPool();
  r.vkd.vkQueueSubmit(r.queues[GRAPHICS]!, [{ pCommandBuffers: [0xf00n] }], 0n);
  r.submit(counting(r, before));
  expect(r.drain()).toEqual([]);
  r.submit(counting(r, r.queryPool()));
  expect(r.drain()).toEqual(['VUID-vkCmdBeginQuery-None-00807']);
});

test('a reset may be submitted to another queue after the work that waits for it', () => {
  const r = openRecorder();
  const pool = r.queryPool();
  const semaphoreType = vk.VK_SEMAPHORE_TYPE_TIMELINE;
  const timeline = r.vkd.vkCreateSemaphore(r.device, {
    pNext: [{ sType: vk.VkSemaphoreTypeCreateInfo.sType, semaphoreType }],
  });
  const { sType } = vk.VkTimelineSemaphoreSubmitInfo;
  r.submit(counting(r, pool), GRAPHICS, {
    pNext: [{ sType, pWaitSemaphoreValues: [1n] }],
    pWaitSemaphores: [timeline],
    pWaitDstStageMask: [vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
  });
  const resetter = r.begin(COMPUTE);
  r.vkd.vkCmdResetQueryPool(resetter, pool, 0, 4);
  r.submit(resetter, COMPUTE, {
    pNext: [{ sType, pSignalSemaphoreValues: [1n] }],
    pSignalSemaphores: [timeline],
  });
  expect(r.drain()).toEqual([]);
});

test('queries of one type may be active on different streams', () => {
  const r = openRecorder();
  const { vkd } = r;
  const [cmd, pool] = [r.begin(), r.queryPool(vk.VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT)];
  vkd.vkCmdBeginQueryIndexedEXT(cmd, pool, 0, 0, 0);
  vkd.vkCmdBeginQueryIndexedEXT(cmd, pool, 1, 0, 1);
  expect(r.drain()).toEqual([]);
  vkd.vkCmdBeginQueryIndexedEXT(cmd, pool, 2, 0, 1);
  vkd.vkCmdEndQueryIndexedEXT(cmd, pool, 3, 0);
  vkd.vkCmdEndQueryIndexedEXT(r.render(cmd), pool, 2, 1);
  vkd.vkCmdEndRendering(cmd);
  for (const query of [0, 1]) vkd.vkCmdEndQueryIndexedEXT(cmd, pool, query, query);
  r.submit(cmd);
  expect(r.drain()).toEqual([
    'VUID-vkCmdBeginQueryIndexedEXT-queryPool-04753',
    'VUID-vkCmdEndQueryIndexedEXT-None-02342',
    'VUID-vkCmdEndQueryIndexedEXT-None-07007',
    'VUID-vkCmdBeginQueryIndexedEXT-None-00807',
  ]);
});

test('with multiview, a query needs room for each view', () => {
  const r = openRecorder();
  const { vkd } = r;
  const [cmd, pool] = [r.render(r.begin(), { viewMask: 0b101 }), r.queryPool()];
  vkd.vkCmdBeginQuery(cmd, pool, 3, 0);
  vkd.vkCmdEndQuery(cmd, pool, 3);
  vkd.vkCmdBeginQueryIndexedEXT(cmd, pool, 3, 0, 0);
  vkd.vkCmdEndQueryIndexedEXT(cmd, pool, 3, 0);
  expect(r.drain()).toEqual([
    'VUID-vkCmdBeginQuery-query-00808',
    'VUID-vkCmdEndQuery-query-00812',
    'VUID-vkCmdBeginQueryIndexedEXT-query-00808',
    'VUID-vkCmdEndQueryIndexedEXT-query-02345',
  ]);
});

const PRECISE = vk.VK_QUERY_CONTROL_PRECISE_BIT;
const VERTICES = vk.VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_VERTICES_BIT;
const INHERITED = { occlusionQueryEnable: true, queryFlags: PRECISE, pipelineStatistics: VERTICES };

test.each([
  [[], {}],
  [
    [
      'VUID-vkCmdExecuteCommands-commandBuffer-00102',
      'VUID-vkCmdExecuteCommands-commandBuffer-00103',
    ],
    { occlusionQueryEnable: false, queryFlags: 0 },
  ],
  [['VUID-vkCmdExecuteCommands-commandBuffer-00104'], { pipelineStatistics: 0 }],
])('a secondary must inherit the active queries: %j', (ids, changes) => {
  const r = openRecorder({
    inheritedQueries: true,
    occlusionQueryPrecise: true,
    pipelineStatisticsQuery: true,
  });
  const { vkd } = r;
  const statistics = vkd.vkCreateQueryPool(r.device, {
    queryType: vk.VK_QUERY_TYPE_PIPELINE_STATISTICS,
    queryCount: 1,
    pipelineStatistics: VERTICES,
  });
  const [cmd, inner] = [
    r.begin(),
    r.begin(GRAPHICS, { pInheritanceInfo: { ...INHERITED, ...changes } }),
  ];
  vkd.vkEndCommandBuffer(inner);
  vkd.vkCmdBeginQuery(cmd, r.queryPool(), 0, PRECISE);
  vkd.vkCmdBeginQuery(cmd, statistics, 0, 0);
  vkd.vkCmdExecuteCommands(cmd, [inner]);
  expect(r.drain()).toEqual(ids);
});

test('inheriting a query needs a feature, and a secondary that begins none of its type', () => {
  const r = openRecorder();
  const { vkd } = r;
  const [cmd, pool] = [r.begin(), r.queryPool()];
  const inner = r.begin(GRAPHICS, { pInheritanceInfo: {} });
  vkd.vkCmdBeginQuery(inner, pool, 1, 0);
  vkd.vkCmdEndQuery(inner, pool, 1);
  vkd.vkEndCommandBuffer(inner);
  vkd.vkCmdBeginQuery(cmd, pool, 0, 0);
  vkd.vkCmdExecuteCommands(cmd, [inner]);
  expect(r.drain()).toEqual([
    'VUID-vkCmdExecuteCommands-commandBuffer-00101',
    'VUID-vkCmdExecuteCommands-commandBuffer-00102',
    'VUID-vkCmdExecuteCommands-pCommandBuffers-00105',
  ]);
});
