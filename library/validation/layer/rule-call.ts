import type { ArgsOf, LayerCall } from '../call.js';
import { canonicalName } from '../rule.js';
import type { GuardedCommand } from './checked-call.js';
import type { FinishedCall } from './lifecycle.js';

/** What the numbered rules get to see of a call. */
export function callForRules(
  { driver, objects, gpus, untrackedTypes }: GuardedCommand,
  { command, args, target, taken }: Omit<FinishedCall, 'given'>,
  unreadMembers: ReadonlySet<string>,
): LayerCall {
  return {
    driver,
    objects,
    gpu: gpus.factsFor(target),
    unreadMembers,
    ancestor: (type) => (target?.isAdopted ? undefined : target?.ancestor(type)),
    handles: (type) => taken.filter((use) => use.type === type).map(({ handle }) => handle),
    mayBeAlive: (type, handle) => untrackedTypes.has(type) || objects.mayBe(type, handle),
    argsOf: <Name extends string>(name: Name) =>
      canonicalName(name) === command.name ? (args as ArgsOf<Name>) : undefined,
  };
}
