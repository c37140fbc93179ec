import { listText } from '../notation.js';
import type { ApiCommand } from '../select/api.js';
import { note, type Findings } from './change.js';
import { compareLists, differs } from './names.js';
import type { Sides } from './sides.js';

const LISTS = [
  ['queues', 'queues'],
  ['commandBufferLevels', 'command buffer levels'],
  ['tasks', 'tasks'],
] as const;
const SCOPES = [
  ['renderPass', 'render pass scope'],
  ['videoCoding', 'video coding scope'],
] as const;
const FLAGS = [
  ['conditionalRendering', 'affected by conditional rendering'],
  ['allowNoQueues', 'allowed on a device with no queues'],
] as const;

/** Where a command may be used. None of it changes the wrapper, so none of it breaks. */
export function compareCommandFacts(sides: Sides, before: ApiCommand, after: ApiCommand): Findings {
  const { shared } = sides;
  const spell = (list: readonly string[] = []) => listText(list) || 'none';
  return [
    ...LISTS.filter(([key]) => shared.has(key)).map(([key, label]) => {
      const { gained, lost } = compareLists(sides, before[key], after[key]);
      const isChanged = gained.length + lost.length > 0;
      return isChanged && note(`${label} ${spell(before[key])} → ${spell(after[key])}`);
    }),
    ...SCOPES.filter(([key]) => shared.has(key)).map(([key, label]) =>
      differs(label, before[key] ?? 'none', after[key] ?? 'none', note),
    ),
    ...FLAGS.filter(([key]) => shared.has(key)).map(
      ([key, label]) =>
        !before[key] !== !after[key] && note(`${after[key] ? 'now' : 'no longer'} ${label}`),
    ),
  ];
}
