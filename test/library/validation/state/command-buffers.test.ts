import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { COMPUTE, GRAPHICS, openRecorder, TRANSFER, type Recorder } from './recorder.js';

// What needs several queue families or an extension's features, or what Khronos's layer lacks.

type Case = [ids: string | string[], run: (recorder: Recorder) => unknown];

function eachReports(cases: Case[]): void {
  test.each(cases)('%s', (ids, run) => {
    const recorder = openRecorder();
    run(recorder);
    expect(recorder.drain().sort()).toEqual([ids].flat().sort());
  });
}

const FRAGMENT = vk.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
const TOP = vk.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
const SECONDARY = { pInheritanceInfo: {} };

function secondary({ vkd, begin }: Recorder, family = GRAPHICS, info: object = SECONDARY): bigint {
  const cmd = begin(family, info);
  vkd.vkEndCommandBuffer(cmd);
  return cmd;
}

const event = ({ vkd, device }: Recorder) => vkd.vkCreateEvent(device, {});

const handover = (r: Recorder) => ({
  buffer: r.buffer(vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT),
  size: 64,
  srcQueueFamilyIndex: COMPUTE,
  dstQueueFamilyIndex: TRANSFER,
});

eachReports([
  [
    'VUID-vkCmdSetEvent-stageMask-06457',
    (r) => r.vkd.vkCmdSetEvent(r.begin(COMPUTE), event(r), FRAGMENT),
  ],
  [
    'VUID-vkCmdResetEvent-stageMask-06458',
    (r) => r.vkd.vkCmdResetEvent(r.begin(COMPUTE), event(r), FRAGMENT),
  ],
  [
    ['VUID-vkCmdWaitEvents-srcStageMask-06459', 'VUID-vkCmdWaitEvents-dstStageMask-06460'],
    (r) => r.vkd.vkCmdWaitEvents(r.begin(COMPUTE), [event(r)], FRAGMENT, FRAGMENT, [], [], []),
  ],
  [
    [
      'VUID-vkCmdPipelineBarrier-srcStageMask-06461',
      'VUID-vkCmdPipelineBarrier-dstStageMask-06462',
    ],
    (r) => r.vkd.vkCmdPipelineBarrier(r.begin(COMPUTE), FRAGMENT, FRAGMENT, 0, [], [], []),
  ],
  [
    [
      'VUID-vkCmdWriteTimestamp-pipelineStage-04074',
      'VUID-vkCmdWriteTimestamp-timestampValidBits-00829',
    ],
    (r) =>
      r.vkd.vkCmdWriteTimestamp(
        r.begin(COMPUTE),
        FRAGMENT,
        r.queryPool(vk.VK_QUERY_TYPE_TIMESTAMP),
        0,
      ),
  ],
  [
    'VUID-vkCmdWriteTimestamp2-timestampValidBits-03863',
    (r) =>
      r.vkd.vkCmdWriteTimestamp2(
        r.begin(),
        BigInt(TOP),
        r.queryPool(vk.VK_QUERY_TYPE_TIMESTAMP),
        0,
      ),
  ],
  [
    'VUID-vkQueueSubmit-pWaitDstStageMask-00066',
    ({ vkd, device, queues }) => {
      const semaphores = [vkd.vkCreateSemaphore(device, {})];
      const wait = { pWaitSemaphores: semaphores, pWaitDstStageMask: [FRAGMENT] };
      vkd.vkQueueSubmit(queues[COMPUTE]!, [{ pSignalSemaphores: semaphores }, wait], 0n);
    },
  ],
  [
    'VUID-vkCmdBindDescriptorSets-pipelineBindPoint-00361',
    ({ vkd, device, begin }) => {
      const pSetLayouts = [vkd.vkCreateDescriptorSetLayout(device, {})];
      const descriptorPool = vkd.vkCreateDescriptorPool(device, { maxSets: 1 });
      const sets = vkd.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts });
      const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts });
      vkd.vkCmdBindDescriptorSets(
        begin(COMPUTE),
        vk.VK_PIPELINE_BIND_POINT_GRAPHICS,
        layout,
        0,
        sets,
        [],
      );
    },
  ],
  [
    'VUID-vkCmdPipelineBarrier-srcQueueFamilyIndex-10388',
    (r) => {
      for (const family of [GRAPHICS, COMPUTE, TRANSFER])
        r.vkd.vkCmdPipelineBarrier(r.begin(family), TOP, TOP, 0, [], [handover(r)], []);
    },
  ],
  [
    'VUID-vkCmdPipelineBarrier2-srcQueueFamilyIndex-10387',
    (r) => r.vkd.vkCmdPipelineBarrier2(r.begin(), { pBufferMemoryBarriers: [handover(r)] }),
  ],
  [
    'VUID-vkCmdExecuteCommands-pCommandBuffers-00094',
    (r) => r.vkd.vkCmdExecuteCommands(r.begin(), [secondary(r, COMPUTE)]),
  ],
  [
    'VUID-VkCommandBufferBeginInfo-flags-09123',
    (r) => {
      const renderPass = r.vkd.vkCreateRenderPass(r.device, { pSubpasses: [{}] });
      const flags = vk.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
      r.begin(COMPUTE, { flags, pInheritanceInfo: { renderPass } });
    },
  ],
]);

function waitInPass(r: Recorder, isSecond: boolean): void {
  const image = r.vkd.vkCreateImage(r.device, {
    imageType: vk.VK_IMAGE_TYPE_2D,
    format: vk.VK_FORMAT_R8_UNORM,
    extent: { width: 1, height: 1, depth: 1 },
    mipLevels: 1,
    arrayLayers: 1,
    samples: 1,
    usage: vk.VK_IMAGE_USAGE_SAMPLED_BIT,
  });
  const barrier = {
    image,
    newLayout: vk.VK_IMAGE_LAYOUT_GENERAL,
    srcQueueFamilyIndex: GRAPHICS,
    dstQueueFamilyIndex: COMPUTE,
    subresourceRange: { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 },
  };
  const [cmd, events] = [r.render(), [event(r)]];
  if (isSecond) r.vkd.vkCmdWaitEvents2(cmd, events, [{ pImageMemoryBarriers: [barrier] }]);
  else r.vkd.vkCmdWaitEvents(cmd, events, FRAGMENT, FRAGMENT, [], [], [barrier]);
}

// The other forms of rules that are tested in full on one command. These calls break more rules.
test.each<Case>([
  [
    ['VUID-vkCmdWaitEvents-oldLayout-01181', 'VUID-vkCmdWaitEvents-srcQueueFamilyIndex-01182'],
    (r) => waitInPass(r, false),
  ],
  [
    ['VUID-vkCmdWaitEvents2-oldLayout-01181', 'VUID-vkCmdWaitEvents2-srcQueueFamilyIndex-01182'],
    (r) => waitInPass(r, true),
  ],
  [
    'VUID-vkCmdPipelineBarrier2-None-07892',
    (r) =>
      r.vkd.vkCmdPipelineBarrier2(r.render(), {
        pMemoryBarriers: [{ srcStageMask: vk.VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT }],
      }),
  ],
  [
    'VUID-vkCmdWriteBufferMarkerAMD-pipelineStage-04074',
    (r) => {
      const buffer = r.buffer(vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT);
      r.vkd.vkCmdWriteBufferMarkerAMD(r.begin(COMPUTE), FRAGMENT, buffer, 0, 0);
    },
  ],
  [
    'VUID-vkCmdBeginTransformFeedback2EXT-None-02367',
    (r) => r.vkd.vkCmdBeginTransformFeedback2EXT(capturing(r), 0),
  ],
  [
    'VUID-vkCmdEndTransformFeedback2EXT-None-02375',
    (r) => r.vkd.vkCmdEndTransformFeedback2EXT(r.render(), 0),
  ],
  [
    'VUID-vkCmdBindTransformFeedbackBuffers2EXT-None-02365',
    (r) => r.vkd.vkCmdBindTransformFeedbackBuffers2EXT(capturing(r), 0, [{}]),
  ],
])('%s', (ids, run) => {
  const recorder = openRecorder();
  run(recorder);
  expect(recorder.drain()).toEqual(expect.arrayContaining([ids].flat()));
});

const [SUSPENDS, RESUMES] = [vk.VK_RENDERING_SUSPENDING_BIT, vk.VK_RENDERING_RESUMING_BIT];

function submitInstances({ vkd, queues, begin, render }: Recorder, ...flagsOfEach: number[]): void {
  const pCommandBufferInfos = flagsOfEach.map((flags) => {
    const commandBuffer = render(begin(), { flags });
    vkd.vkCmdEndRendering(commandBuffer);
    vkd.vkEndCommandBuffer(commandBuffer);
    return { commandBuffer };
  });
  vkd.vkQueueSubmit2(queues[GRAPHICS]!, [{ pCommandBufferInfos }], 0n);
}

eachReports([
  ['VUID-VkSubmitInfo2-commandBuffer-06192', (r) => submitInstances(r, RESUMES)],
  ['VUID-VkSubmitInfo2-commandBuffer-06010', (r) => submitInstances(r, SUSPENDS)],
  ['VUID-VkSubmitInfo2-commandBuffer-06012', (r) => submitInstances(r, SUSPENDS, 0, RESUMES)],
]);

/** In the first of `subpasses`, with transform feedback active. */
function capturing({ vkd, device, begin }: Recorder, subpasses = 1): bigint {
  const cmd = begin();
  const pSubpasses = Array.from({ length: subpasses }, () => ({}));
  const renderPass = vkd.vkCreateRenderPass(device, { pSubpasses });
  const extent = { width: 1, height: 1 };
  const framebuffer = vkd.vkCreateFramebuffer(device, { renderPass, ...extent, layers: 1 });
  vkd.vkCmdBeginRenderPass(cmd, { renderPass, framebuffer, renderArea: { extent } }, 0);
  vkd.vkCmdBeginTransformFeedbackEXT(cmd, 0, [], null);
  return cmd;
}

function conditional(r: Recorder, cmd = r.begin()): bigint {
  const buffer = r.buffer(vk.VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT);
  r.vkd.vkCmdBeginConditionalRenderingEXT(cmd, { buffer });
  return cmd;
}

eachReports([
  [
    'VUID-vkCmdBeginTransformFeedbackEXT-None-02367',
    (r) => r.vkd.vkCmdBeginTransformFeedbackEXT(capturing(r), 0, [], null),
  ],
  [
    'VUID-vkCmdEndTransformFeedbackEXT-None-02375',
    (r) => {
      const cmd = capturing(r);
      r.vkd.vkCmdEndTransformFeedbackEXT(cmd, 0, [], null);
      r.vkd.vkCmdEndTransformFeedbackEXT(cmd, 0, [], null);
    },
  ],
  [
    'VUID-vkCmdBindTransformFeedbackBuffersEXT-None-02365',
    (r) => {
      const buffer = r.buffer(vk.VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT);
      r.vkd.vkCmdBindTransformFeedbackBuffersEXT(capturing(r), 0, [buffer], [0n], null);
    },
  ],
  ['VUID-vkCmdBindPipeline-None-02323', (r) => r.vkd.vkCmdBindPipeline(capturing(r), 0, 0xf00n)],
  ['VUID-vkCmdNextSubpass-None-02349', (r) => r.vkd.vkCmdNextSubpass(capturing(r, 2), 0)],
  ['VUID-vkCmdNextSubpass2-None-02350', (r) => r.vkd.vkCmdNextSubpass2(capturing(r, 2), {}, {})],
  ['VUID-vkCmdEndRenderPass-None-02351', (r) => r.vkd.vkCmdEndRenderPass(capturing(r))],
  ['VUID-vkCmdEndRenderPass2-None-02352', (r) => r.vkd.vkCmdEndRenderPass2(capturing(r), {})],
  [
    ['VUID-vkCmdExecuteCommands-None-02286', 'VUID-vkCmdExecuteCommands-contents-09680'],
    (r) => r.vkd.vkCmdExecuteCommands(capturing(r), [0xf00n]),
  ],
  [
    'VUID-vkCmdEndRendering-None-06781',
    ({ vkd, render }) => {
      const cmd = render();
      vkd.vkCmdBeginTransformFeedbackEXT(cmd, 0, [], null);
      vkd.vkCmdEndRendering(cmd);
    },
  ],

  ['VUID-vkCmdBeginConditionalRenderingEXT-None-01980', (r) => conditional(r, conditional(r))],
  [
    'VUID-vkCmdEndConditionalRenderingEXT-None-01985',
    (r) => r.vkd.vkCmdEndConditionalRenderingEXT(r.begin()),
  ],
  [
    'VUID-vkCmdEndConditionalRenderingEXT-None-01986',
    (r) => r.vkd.vkCmdEndConditionalRenderingEXT(r.render(conditional(r))),
  ],
  [
    'VUID-vkCmdEndConditionalRenderingEXT-None-01987',
    (r) => {
      const cmd = conditional(r, r.render());
      r.vkd.vkCmdEndRendering(cmd);
      r.vkd.vkCmdEndConditionalRenderingEXT(cmd);
    },
  ],
  ['VUID-vkEndCommandBuffer-None-01978', (r) => r.vkd.vkEndCommandBuffer(conditional(r))],

  [
    'VUID-vkCmdEndDebugUtilsLabelEXT-commandBuffer-01913',
    ({ vkd, begin }) => {
      // A primary may end a label that an earlier one began.
      for (const cmd of [begin(), begin(GRAPHICS, SECONDARY)]) vkd.vkCmdEndDebugUtilsLabelEXT(cmd);
    },
  ],
  [
    'VUID-vkEndCommandBuffer-commandBuffer-01815',
    ({ vkd, begin }) => {
      for (const cmd of [begin(), begin(GRAPHICS, SECONDARY)]) {
        vkd.vkCmdBeginDebugUtilsLabelEXT(cmd, { pLabelName: 'shadows' });
        vkd.vkEndCommandBuffer(cmd);
      }
    },
  ],
]);
