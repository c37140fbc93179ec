import type { Driver } from '../../../generated/commands.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { ArgsOf, LayerCall } from '../call.js';
import { canonicalName } from '../rule.js';
import type { FinishedCall } from './lifecycle.js';

/** What the hand-written rules get to see of a call. */
export function callForRules(
  driver: Driver,
  objects: LiveObjects,
  { command, args, target, taken }: Omit<FinishedCall, 'given'>,
): LayerCall {
  return {
    driver,
    objects,
    ancestor: (type) => (target?.isAdopted ? undefined : target?.ancestor(type)),
    handles: (type) => taken.filter((use) => use.type === type).map(({ handle }) => handle),
    argsOf: <Name extends string>(name: Name) =>
      canonicalName(name) === command.name ? (args as ArgsOf<Name>) : undefined,
  };
}
