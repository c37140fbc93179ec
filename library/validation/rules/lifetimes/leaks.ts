import { commandSet } from '../../../../generated/command-set.js';
import { atLine, nounOf, wordList } from '../../../common/wording.js';
import type { ObjectState } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import { combine, stateRules } from '../../rule.js';

// What is still alive when its device or its instance is destroyed.

const MAX_LINES = 50;
const MAX_NAMES = 5;

let destroyable: ReadonlySet<string | undefined> | undefined;

function isDestroyable({ type }: ObjectState): boolean {
  destroyable ??= new Set(
    commandSet.commands.map(
      ({ params, destroys }) => params.find(({ name }) => name === destroys)?.handle,
    ),
  );
  return destroyable.has(type);
}

/** What goes with a pool is no leak of its own. A device hangs from a physical one. */
function leaksOf(owner: ObjectState): ObjectState[] {
  return [...owner.children]
    .filter(({ isAdopted }) => !isAdopted)
    .flatMap((child) => (child.type === 'VkPhysicalDevice' ? leaksOf(child) : child))
    .filter(isDestroyable);
}

function groupText(group: readonly ObjectState[]): string {
  const { type, origin } = group[0] as ObjectState;
  const noun = nounOf(type).replace('memory', 'memory allocation');
  const given = group.flatMap(({ name }) => (name === undefined ? [] : JSON.stringify(name)));
  const names = [...new Set(given)];
  const rest = names.splice(MAX_NAMES);
  if (rest.length > 0) names.push(`${rest.length} more`);
  return [
    `${group.length} ${noun}${group.length > 1 ? 's' : ''}`,
    origin ? ` made${atLine(origin)}` : '',
    names.length > 0 ? ` (${wordList(names, 'and')})` : '',
  ].join('');
}

/** One line for each line of the program that made some, the worst first. */
function leakReport(owner: ObjectState): string | false {
  const leaks = leaksOf(owner);
  const groups = new Map<string, ObjectState[]>();
  for (const leak of leaks) {
    const key = `${leak.type} ${leak.origin}`;
    if (!groups.get(key)?.push(leak)) groups.set(key, [leak]);
  }
  const lines = [...groups.values()].sort((a, b) => b.length - a.length).map(groupText);
  const rest = lines.splice(MAX_LINES);
  if (rest.length > 0) lines.push(`those of ${rest.length} more lines`);
  const count = leaks.length === 1 ? '1 object' : `${leaks.length} objects`;
  return (
    leaks.length > 0 &&
    `${nounOf(owner.type)} still has ${count} that must be destroyed first:${lines.map((line) => `\n  ${line}`).join('')}`
  );
}

export default combine(
  stateRules(['vkDestroyDevice'], (_: unknown, call: LayerCall) => call.ancestor('VkDevice'), {
    'device-05137': leakReport,
  }),
  stateRules(['vkDestroyInstance'], (_: unknown, call: LayerCall) => call.ancestor('VkInstance'), {
    'instance-00629': leakReport,
  }),
);
