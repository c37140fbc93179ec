import {
  VK_QUERY_RESULT_PARTIAL_BIT,
  VK_QUERY_RESULT_WAIT_BIT,
  VK_QUERY_RESULT_WITH_AVAILABILITY_BIT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { QueryUse } from '../../../state/queries.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { queriesUsedIn } from './active.js';

// Notes what each recorded command does to queries, for resets.ts to judge at a submit.
export const requires: Requires = ['vkCmdBeginQuery', 'vkCmdEndQuery', 'vkCmdCopyQueryPoolResults'];

const WRITES = [
  'vkCmdBeginQuery',
  'vkCmdBeginQueryIndexedEXT',
  'vkCmdWriteTimestamp',
  'vkCmdWriteTimestamp2',
] as const;

/** A `count` that is not known is `undefined`. */
function note(
  kind: QueryUse['kind'],
  handle: bigint,
  first: number,
  count: number | undefined,
  call: LayerCall,
): void {
  const { recording, objects } = call;
  const pool = objects.only('VkQueryPool', handle);
  if (!pool)
    for (const namesake of objects.findAll('VkQueryPool', handle)) namesake.isFollowed = false;
  else if (!recording || count === undefined) pool.isFollowed = false;
  else if (pool.isFollowed)
    recording.queryUses.push({ kind, pool, first, count, command: call.name, origin: call.origin });
}

function allowsNoResult(flags: number): boolean {
  const lenient = VK_QUERY_RESULT_PARTIAL_BIT | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT;
  return !(flags & VK_QUERY_RESULT_WAIT_BIT) && (flags & lenient) !== 0;
}

export default combine(
  observe(WRITES, ({ queryPool, query }, call) =>
    note('write', queryPool, query, call.recording && queriesUsedIn(call.recording), call),
  ),
  observe(['vkCmdResetQueryPool'], ({ queryPool, firstQuery, queryCount }, call) =>
    note('reset', queryPool, firstQuery, queryCount, call),
  ),
  observe(['vkCmdCopyQueryPoolResults'], ({ queryPool, firstQuery, queryCount, flags }, call) =>
    note(allowsNoResult(flags) ? 'poll' : 'copy', queryPool, firstQuery, queryCount, call),
  ),
  observe(['vkCmdCopyQueryPoolResultsToMemoryKHR'], ({ queryPool }, call) =>
    note('poll', queryPool, 0, undefined, call),
  ),
  observe(['vkCmdExecuteCommands'], ({ pCommandBuffers }, { recording, objects }) => {
    for (const handle of pCommandBuffers) {
      const secondary = objects.only('VkCommandBuffer', handle)?.recording;
      if (secondary?.isEnded) for (const use of secondary.queryUses) recording?.queryUses.push(use);
    }
  }),
);
