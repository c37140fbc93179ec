// Room for results, against what the pool's queries write.
import { having, mistake } from '../cases.js';

export default (VK) => {
  const [WIDE, AVAILABLE] = [VK.QUERY_RESULT_64_BIT, VK.QUERY_RESULT_WITH_AVAILABILITY_BIT];
  const DEVICE = having('hostQueryReset', 'pipelineStatisticsQuery');
  const TWO_STATISTICS = {
    queryType: VK.QUERY_TYPE_PIPELINE_STATISTICS,
    pipelineStatistics:
      VK.QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_VERTICES_BIT |
      VK.QUERY_PIPELINE_STATISTIC_CLIPPING_PRIMITIVES_BIT,
  };

  function pool(s, changes) {
    const queries = s.create('QueryPool', {
      queryType: VK.QUERY_TYPE_TIMESTAMP,
      queryCount: 2,
      ...changes,
    });
    s.vk.vkResetQueryPool(s.device, queries, 0, 2);
    return queries;
  }

  const read = (s, queries, count, bytes, stride, flags) =>
    s.vk.vkGetQueryPoolResults(s.device, queries, 0, count, bytes, stride, flags);

  return [
    mistake(
      'room-for-one-of-two',
      'vkGetQueryPoolResults-dataSize-00817',
      (s, pick) => read(s, pool(s), 2, pick(16, 8), 8, WIDE),
      DEVICE,
    ),
    mistake(
      'room-for-one-statistic',
      'vkGetQueryPoolResults-dataSize-00817',
      (s, pick) => read(s, pool(s, TWO_STATISTICS), 1, pick(8, 4), 8, 0),
      DEVICE,
    ),
    mistake(
      'stride-without-availability',
      'vkGetQueryPoolResults-stride-08993',
      (s, pick) => read(s, pool(s), 2, 32, pick(16, 8), WIDE | AVAILABLE),
      DEVICE,
    ),
    mistake(
      'results-past-the-buffer',
      'vkCmdCopyQueryPoolResults-dstBuffer-00824',
      (s, pick) =>
        s
          .commands()
          .copyQueryPoolResults(
            pool(s),
            0,
            2,
            s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT, 16),
            pick(0, 8),
            8,
            WIDE,
          ),
      DEVICE,
    ),
  ];
};
