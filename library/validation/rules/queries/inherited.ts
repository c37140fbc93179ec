import {
  VK_QUERY_TYPE_OCCLUSION as OCCLUSION,
  VK_QUERY_TYPE_PIPELINE_STATISTICS as STATISTICS,
  VkQueryPipelineStatisticFlagBits,
  type VkCommandBufferInheritanceInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { namesOf } from '../../../common/wording.js';
import type { ActiveQuery } from '../../../state/open-scopes.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { stateRules } from '../../rule.js';
import { eachSecondary, executionOf, type Problem } from '../command-buffers/executions.js';
import { missingFeature } from '../features.js';
import { activeText } from './active.js';

// Executing secondaries while a query is active.
export const requires: Requires = [
  'vkCmdExecuteCommands',
  'vkCmdBeginQuery',
  'vkCmdEndQuery',
  'VkQueryPipelineStatisticFlagBits',
  'VK_QUERY_TYPE_OCCLUSION',
  'VK_QUERY_TYPE_PIPELINE_STATISTICS',
  'VkCommandBufferInheritanceInfo',
];

const typeOf = ({ pool }: ActiveQuery) => pool?.info?.queryType;

/** `lackOf` names what the secondary had to be begun with. */
function during(
  type: number,
  lackOf: (info: VkCommandBufferInheritanceInfo, active: ActiveQuery) => Problem,
) {
  return eachSecondary(({ beginInfo: { pInheritanceInfo } }, { recording }, call) => {
    const active = recording.open.queries.find((query) => typeOf(query) === type);
    const lack = active && pInheritanceInfo && lackOf(pInheritanceInfo, active);
    return lack ? `must be begun with ${lack}, as ${activeText(active, call)} is active` : false;
  });
}

export default stateRules(
  ['vkCmdExecuteCommands'],
  (args: ArgsOf<'vkCmdExecuteCommands'>, call: LayerCall) =>
    Boolean(call.recording?.open.queries.length) && executionOf(args, call),
  {
    'commandBuffer-00101': (_, call) =>
      missingFeature(call, 'executing secondaries while a query is active', 'inheritedQueries'),

    'commandBuffer-00102': during(
      OCCLUSION,
      ({ occlusionQueryEnable }) => !occlusionQueryEnable && 'occlusionQueryEnable',
    ),

    'commandBuffer-00103': during(
      OCCLUSION,
      ({ queryFlags }, { flags }) =>
        (flags & ~queryFlags) !== 0 && 'VK_QUERY_CONTROL_PRECISE_BIT in its queryFlags',
    ),

    'commandBuffer-00104': during(STATISTICS, ({ pipelineStatistics }, { pool }) => {
      const missing = (pool?.info?.pipelineStatistics ?? 0) & ~pipelineStatistics;
      return (
        missing !== 0 &&
        `${namesOf(VkQueryPipelineStatisticFlagBits, missing)} in its pipelineStatistics`
      );
    }),

    'pCommandBuffers-00105': eachSecondary(({ open }, { recording }, call) => {
      const active = recording.open.queries.find((one) => open.queryTypes?.has(typeOf(one) ?? -1));
      return (
        active &&
        `begins a query of the same type as ${activeText(active, call)} while that is active`
      );
    }),
  },
);
