// Barriers whose masks do not agree.
import { inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

const ACCESS_RULES = [
  ['', 'src', 'srcAccessMask-02815'],
  ['', 'dst', 'dstAccessMask-02816'],
  ['Buffer', 'src', 'pBufferMemoryBarriers-02817'],
  ['Buffer', 'dst', 'pBufferMemoryBarriers-02818'],
  ['Image', 'src', 'pImageMemoryBarriers-02819'],
  ['Image', 'dst', 'pImageMemoryBarriers-02820'],
];

export default (VK) => {
  const { ALL, listsOf, barrier } = partsOf(VK);
  const both = inBoth('vkCmdPipelineBarrier', 'vkCmdWaitEvents');

  return [
    ACCESS_RULES.flatMap(([kind, side, end]) =>
      both(`${side}${kind}-access-at-top-of-pipe`, end, (s, pick, isWait) =>
        barrier(s, isWait, kind, {
          [side]: pick(VK.PIPELINE_STAGE_TRANSFER_BIT, VK.PIPELINE_STAGE_TOP_OF_PIPE_BIT),
          [`${side}AccessMask`]: VK.ACCESS_TRANSFER_WRITE_BIT,
        }),
      ),
    ),

    mistake('host-read-among-all-commands', 'vkCmdPipelineBarrier-dstAccessMask-02816', (s, pick) =>
      barrier(s, false, '', {
        dst: pick(VK.PIPELINE_STAGE_HOST_BIT, ALL),
        dstAccessMask: VK.ACCESS_HOST_READ_BIT,
      }),
    ),

    mistake('ownership-through-an-event', 'vkCmdWaitEvents-srcQueueFamilyIndex-02803', (s, pick) =>
      barrier(s, true, 'Buffer', {
        srcQueueFamilyIndex: 0,
        dstQueueFamilyIndex: pick(0, VK.QUEUE_FAMILY_EXTERNAL),
      }),
    ),

    [
      ['src', '09391'],
      ['dst', '09392'],
    ].map(([side, number]) =>
      mistake(
        `event-with-${side}-on-the-host`,
        `vkCmdSetEvent2-${side}StageMask-${number}`,
        (s, pick) => {
          const stages = pick(VK.PIPELINE_STAGE_2_COPY_BIT, VK.PIPELINE_STAGE_2_HOST_BIT);
          s.commands().setEvent2(
            s.create('Event'),
            listsOf(s, '', { [`${side}StageMask`]: stages }),
          );
        },
      ),
    ),

    mistake('timestamp-at-two-stages', 'vkCmdWriteTimestamp2-stage-03859', (s, pick) => {
      const pool = s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 1 });
      s.commands().writeTimestamp2(
        VK.PIPELINE_STAGE_2_COPY_BIT | pick(0n, VK.PIPELINE_STAGE_2_BLIT_BIT),
        pool,
        0,
      );
    }),
  ].flat();
};
