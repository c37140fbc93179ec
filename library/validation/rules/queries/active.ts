import type { Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import type { ActiveQuery } from '../../../state/open-scopes.js';
import type { QueryPoolState } from '../../../state/queries.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, stateRules, type StateCheck } from '../../rule.js';

// The queries that a command buffer has begun and not ended.
export const requires: Requires = ['vkCmdBeginQuery', 'vkCmdEndQuery'];

export interface QueryArgs {
  readonly queryPool: bigint;
  readonly query: number;
  readonly index?: number;
}

export interface RangeArgs {
  readonly queryPool: bigint;
  readonly firstQuery: number;
  readonly queryCount: number;
}

interface Subject {
  readonly recording: Recording;
  readonly pool: QueryPoolState | undefined;
  readonly args: QueryArgs;
}

function subjectOf(args: QueryArgs, { recording, objects }: LayerCall): Subject | undefined {
  return recording && { recording, args, pool: objects.only('VkQueryPool', args.queryPool) };
}

/** How many queries one command uses, which is one for each view. Nothing if that is not known. */
export function queriesUsedIn({ pass }: Recording): number | undefined {
  if (pass && !pass.attachments) return undefined;
  let count = 0;
  for (let mask = pass?.attachments?.viewMask ?? 0; mask !== 0; mask &= mask - 1) count++;
  return count || 1;
}

export function activeText({ pool, query, origin }: ActiveQuery, call: LayerCall): string {
  const begun = origin ? `, begun${atLine(origin)},` : '';
  return `query ${query}${pool ? ` of ${call.label(pool)}` : ''}${begun}`;
}

function findActive({ open }: Recording, { queryPool, query }: QueryArgs) {
  return open.queries.find((active) => active.handle === queryPool && active.query === query);
}

const sameTypeActive: StateCheck<Subject> = ({ recording, pool, args: { index = 0 } }, call) => {
  const type = pool?.info?.queryType ?? -1;
  const other = recording.open.queries.find(
    (active) => active.pool?.info?.queryType === type && active.index === index,
  );
  return other && `${activeText(other, call)} is of the same type and still active. End it first`;
};

const notActive: StateCheck<Subject> = ({ recording, args }) =>
  !findActive(recording, args) &&
  `query ${args.query} of queryPool is not active in commandBuffer, so cannot be ended`;

const begunElsewhere: StateCheck<Subject> = ({ recording, args }, call) => {
  const active = recording.pass && findActive(recording, args);
  return (
    active &&
    active.pass !== recording.pass &&
    `${activeText(active, call)} was not begun in this subpass, so cannot be ended in it`
  );
};

const tooFewForViews: StateCheck<Subject> = ({ recording, pool, args: { query } }) => {
  const [views, size] = [queriesUsedIn(recording) ?? 1, pool?.info?.queryCount ?? Infinity];
  return (
    views > 1 &&
    query + views > size &&
    `the subpass has ${views} views, so this uses queries ${query} to ${query + views - 1}, but queryPool has a queryCount of ${size}`
  );
};

const noTimestamps: StateCheck<Subject> = ({ recording }, { gpu }) => {
  const family = recording.commandBuffer.pool?.queueFamilyIndex ?? -1;
  return (
    gpu?.queueFamilies?.[family]?.timestampValidBits === 0 &&
    `queue family ${family} cannot write timestamps, as its timestampValidBits is 0`
  );
};

function activeAmong({ queryPool, firstQuery, queryCount }: RangeArgs, { recording }: LayerCall) {
  return recording?.open.queries.find(
    ({ handle, query }) =>
      handle === queryPool && query >= firstQuery && query < firstQuery + queryCount,
  );
}

const stillActive: StateCheck<ActiveQuery> = (active, call) =>
  `${activeText(active, call)} is still active. End it first`;

export default combine(
  stateRules(['vkCmdBeginQuery'], subjectOf, {
    'queryPool-01922': sameTypeActive,
    'query-00808': tooFewForViews,
  }),
  stateRules(['vkCmdBeginQueryIndexedEXT'], subjectOf, {
    'queryPool-04753': sameTypeActive,
    'query-00808': tooFewForViews,
  }),
  stateRules(['vkCmdEndQuery'], subjectOf, {
    'None-01923': notActive,
    'None-07007': begunElsewhere,
    'query-00812': tooFewForViews,
  }),
  stateRules(['vkCmdEndQueryIndexedEXT'], subjectOf, {
    'None-02342': notActive,
    'None-07007': begunElsewhere,
    'query-02345': tooFewForViews,
  }),
  stateRules(['vkCmdWriteTimestamp'], subjectOf, {
    'timestampValidBits-00829': noTimestamps,
    'query-00831': tooFewForViews,
  }),
  stateRules(['vkCmdWriteTimestamp2'], subjectOf, {
    'timestampValidBits-03863': noTimestamps,
    'query-03865': tooFewForViews,
  }),
  stateRules(['vkCmdResetQueryPool'], activeAmong, { 'None-02841': stillActive }),
  stateRules(['vkCmdCopyQueryPoolResults'], activeAmong, { 'None-07429': stillActive }),
  stateRules(
    ['vkEndCommandBuffer'],
    (_: unknown, { recording }: LayerCall) => recording?.open.queries[0],
    { 'commandBuffer-00061': stillActive },
  ),

  observe(
    ['vkCmdBeginQuery', 'vkCmdBeginQueryIndexedEXT'],
    (args: QueryArgs & { flags: number }, { recording, objects, origin }) => {
      if (!recording || findActive(recording, args)) return;
      const { queryPool: handle, query, index = 0, flags } = args;
      const { open, pass } = recording;
      const pool = objects.only('VkQueryPool', handle);
      open.queries.push({ handle, pool, query, index, flags, pass, origin });
      if (pool?.info) (open.queryTypes ??= new Set()).add(pool.info.queryType);
    },
  ),
  observe(['vkCmdEndQuery', 'vkCmdEndQueryIndexedEXT'], (args, { recording }) => {
    const active = recording && findActive(recording, args);
    if (active) recording.open.queries.splice(recording.open.queries.indexOf(active), 1);
  }),
);
