// Stages that the queue family does not run. Video is all that lavapipe's one family lacks.
import { mistake } from '../cases.js';
import { partsOf } from './parts.js';

/** The layer reports these without their number. */
const UNNUMBERED = /^(vkCmdSetEvent2|vkQueueSubmit2)-/;

export default (VK) => {
  const { listsOf, submit2 } = partsOf(VK);

  /** `member` holds the stage, whose extension is not enabled either. */
  function offFamily(id, member, run) {
    const ids = [
      `${member}-parameter`,
      UNNUMBERED.test(id) ? 'UNASSIGNED-CoreChecks-unhandled-queue-capabilities' : id,
    ];
    const stages = [VK.PIPELINE_STAGE_2_COPY_BIT, VK.PIPELINE_STAGE_2_VIDEO_DECODE_BIT_KHR];
    return mistake(`video-stage-${id}`, ids, (s, pick) => run(s, pick(...stages)), { also: id });
  }

  const COMMANDS = {
    vkCmdPipelineBarrier2: (s, info) => s.commands().pipelineBarrier2(info),
    vkCmdSetEvent2: (s, info) => s.commands().setEvent2(s.create('Event'), info),
    vkCmdWaitEvents2: (s, info) => s.commands().waitEvents2([s.create('Event')], [info]),
  };

  return [
    [
      ['vkCmdPipelineBarrier2', '', '09673', '09674'],
      ['vkCmdPipelineBarrier2', 'Buffer', '09675', '09676'],
      ['vkCmdSetEvent2', 'Image', '03827', '03828'],
      ['vkCmdWaitEvents2', '', '03842', '03843'],
    ].flatMap(([command, kind, ...numbers]) =>
      ['srcStageMask', 'dstStageMask'].map((mask, index) =>
        offFamily(
          `${command}-${mask}-${numbers[index]}`,
          `Vk${kind}MemoryBarrier2-${mask}`,
          (s, stage) => COMMANDS[command](s, listsOf(s, kind, { [mask]: stage })),
        ),
      ),
    ),

    [
      ['Signal', '03869', 2],
      ['Wait', '03870', 1],
    ].map(([kind, number, value]) =>
      offFamily(
        `vkQueueSubmit2-stageMask-${number}`,
        'VkSemaphoreSubmitInfo-stageMask',
        (s, stageMask) =>
          submit2(s, {
            [`p${kind}SemaphoreInfos`]: [{ semaphore: s.timeline(1), value, stageMask }],
          }),
      ),
    ),

    offFamily('vkCmdWriteTimestamp2-stage-03860', 'vkCmdWriteTimestamp2-stage', (s, stage) =>
      s
        .commands()
        .writeTimestamp2(
          stage,
          s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 1 }),
          0,
        ),
    ),
  ].flat();
};
