import type { CommandName, OrAbsent, Requires } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import type { LiveObjects } from '../../../state/live-objects.js';
import { QueryStatus, type QueryPoolState, type QueryUse } from '../../../state/queries.js';
import { Recording } from '../../../state/recording.js';
import { newStamp } from '../../../state/stamps.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import {
  canonicalName,
  combine,
  observe,
  stateRules,
  type Finding,
  type RuleSet,
} from '../../rule.js';
import { commandBuffersOf, submitOf, type Submit } from '../queues/batches.js';
import { at } from '../render-passes/subjects.js';
import type { RangeArgs } from './active.js';

// A query must be reset before each use, and written before it is copied.
export const requires: Requires = ['vkQueueSubmit', 'vkCmdBeginQuery', 'vkCmdEndQuery'];

const { uninitialized, reset, written, read } = QueryStatus;
const SUBMITS = ['vkQueueSubmit', 'vkQueueSubmit2'] as const;

interface Misuse extends Finding {
  readonly command: string;
  readonly status: number;
}

/** The stamp of the last submit of commands that are not all known. */
const unseenWork = new WeakMap<LiveObjects, number>();

function statusesOf(pool: QueryPoolState, first: number, count: number, { objects }: LayerCall) {
  return pool.statuses(unseenWork.get(objects) ?? 0).subarray(first, first + count);
}

function apply(kind: QueryUse['kind'], statuses: Uint8Array): void {
  if (kind === 'reset' || kind === 'write') statuses.fill(kind === 'reset' ? reset : written);
  else for (let i = 0; i < statuses.length; i++) if (statuses[i] === written) statuses[i] = read;
}

function isAllowed(kind: QueryUse['kind'], status: number): boolean {
  if (status === uninitialized) return false;
  return kind === 'write'
    ? status !== written && status !== read
    : kind === 'poll' || status !== reset;
}

function isSeen({ batches }: Submit): boolean {
  return batches.every(({ commandBuffers }) =>
    commandBuffers.every(({ commandBuffer }) => commandBuffer?.recording?.isOpaque === false),
  );
}

/** It waits for a signal still to come, so work that another queue is given later may run first. */
function mayBeOvertaken({ queue, batches }: Submit): boolean {
  if (queue.ancestor('VkDevice')?.queues.size === 1) return false;
  const waitsAhead = batches.some(({ waits }) =>
    waits.some(
      ({ semaphore, value = 0n }) =>
        !semaphore || (semaphore.isTimeline && value > semaphore.promised),
    ),
  );
  return (
    waitsAhead || [...(queue.ancestor('VkDevice')?.queues ?? [])].some(({ isStalled }) => isStalled)
  );
}

function usersOf(submit: Submit) {
  return commandBuffersOf(submit).flatMap(({ path, commandBuffer }) => {
    const uses = commandBuffer?.recording?.queryUses;
    return uses?.length ? { path, uses } : [];
  });
}

function misuseText(use: QueryUse, query: number, status: number, call: LayerCall): string {
  const problem =
    status === uninitialized
      ? 'has never been reset. Reset it first'
      : status === reset
        ? 'has had no result written since it was reset'
        : 'has not been reset since it was last used';
  return `has a ${use.command}${atLine(use.origin)} on query ${query} of ${call.label(use.pool)}, which ${problem}`;
}

/** Plays the submit through, and then puts back what that changed. */
function findMisuses(submit: Submit, call: LayerCall): Misuse[] {
  const users = usersOf(submit);
  if (users.length === 0 || !isSeen(submit) || mayBeOvertaken(submit)) return [];
  const misuses: Misuse[] = [];
  const undo: [statuses: Uint8Array, before: Uint8Array][] = [];
  for (const { path, uses } of users) {
    for (const use of uses) {
      const { kind, pool, first, count, command } = use;
      if (!pool.isFollowed) continue;
      const statuses = statusesOf(pool, first, count, call);
      const index = kind === 'reset' ? -1 : statuses.findIndex((one) => !isAllowed(kind, one));
      const status = statuses[index];
      if (status !== undefined && !misuses.some((other) => other.command === command))
        misuses.push({
          command,
          status,
          ...at(path, misuseText(use, first + index, status, call)),
        });
      undo.push([statuses, statuses.slice()]);
      apply(kind, statuses);
    }
  }
  for (const [statuses, before] of undo.reverse()) statuses.set(before);
  return misuses;
}

/** The rules of each recorded command ask about the same submit. */
const found = new WeakMap<Submit, Misuse[]>();

function atSubmit(
  recorded: OrAbsent<CommandName>,
  checks: Record<`None-${number}`, (misuse: Misuse) => Finding | false>,
): RuleSet {
  const name = canonicalName(recorded) ?? canonicalName(`${recorded}KHR`);
  const misuseOf = (args: ArgsOf<(typeof SUBMITS)[number]>, call: LayerCall) => {
    const submit = submitOf(args, call);
    if (submit && !found.has(submit)) found.set(submit, findMisuses(submit, call));
    return submit && found.get(submit)?.find(({ command }) => command === name);
  };
  return name ? stateRules(SUBMITS, misuseOf, checks, name) : {};
}

function rangeOf({ queryPool, firstQuery: first, queryCount }: RangeArgs, call: LayerCall) {
  const pool = call.objects.only('VkQueryPool', queryPool);
  return pool?.isFollowed && { pool, first, statuses: statusesOf(pool, first, queryCount, call) };
}

function onHost(kind: QueryUse['kind']) {
  return ({ queryPool, firstQuery, queryCount }: RangeArgs, call: LayerCall) => {
    for (const pool of call.objects.findAll('VkQueryPool', queryPool))
      if (pool.isFollowed) apply(kind, statusesOf(pool, firstQuery, queryCount, call));
  };
}

const always = (misuse: Misuse) => misuse;

export default combine(
  atSubmit('vkCmdBeginQuery', { 'None-00807': always }),
  atSubmit('vkCmdBeginQueryIndexedEXT', { 'None-00807': always }),
  atSubmit('vkCmdWriteTimestamp', { 'None-00830': always }),
  atSubmit('vkCmdWriteTimestamp2', { 'None-03864': always }),
  atSubmit('vkCmdCopyQueryPoolResults', {
    'None-09402': (misuse) => misuse.status === uninitialized && misuse,
    'None-08752': (misuse) => misuse.status === reset && misuse,
  }),

  stateRules(['vkGetQueryPoolResults'], rangeOf, {
    'None-09401': ({ pool, first, statuses }, call) =>
      statuses.includes(uninitialized) &&
      `query ${first + statuses.indexOf(uninitialized)} of ${call.label(pool)} has never been reset, so cannot be read`,
  }),

  // A query whose result was asked for is left alone, as that may have shown it to be finished.
  stateRules(['vkResetQueryPool'], rangeOf, {
    'firstQuery-02741'({ pool, first, statuses }, call) {
      if (!statuses.includes(written)) return false;
      const isUnread = (use: QueryUse) =>
        use.pool === pool && use.kind === 'write' && statuses[use.first - first] === written;
      for (const user of pool.dependents) {
        const pending = user instanceof Recording && user.pendingUse();
        const use = pending && user.queryUses.find(isUnread);
        if (use)
          return `query ${use.first} of ${call.label(pool)} is written by ${pendingText(pending)}`;
      }
      return false;
    },
  }),

  observe(['vkResetQueryPool'], onHost('reset')),
  observe(['vkGetQueryPoolResults'], onHost('poll')),
  observe(SUBMITS, (args, call) => {
    if (call.result < 0) return;
    const submit = submitOf(args, call);
    const uses = submit ? usersOf(submit).flatMap((user) => user.uses) : [];
    const isUnordered = submit && uses.length > 0 && mayBeOvertaken(submit);
    for (const { kind, pool, first, count } of uses) {
      if (isUnordered) pool.isFollowed = false;
      if (pool.isFollowed) apply(kind, statusesOf(pool, first, count, call));
    }
    if (!submit || !isSeen(submit)) unseenWork.set(call.objects, newStamp());
  }),
);
