import { countText, listText, numberText, offsetText } from '../../notation.js';
import { isNumbered } from '../../parse/valid-usage.js';
import { VERBS, type Change, type Diff } from '../change.js';

// What the text and the Markdown report both say, before either decides how it looks.

export interface Outline {
  readonly title: string;
  readonly summary: string;
  /** A heading row, then a row of counts for each kind. Empty if nothing changed. */
  readonly counts: readonly (readonly string[])[];
  readonly breaking: readonly Item[];
  readonly groups: readonly Group[];
  /** Numbered rules are wordy, so they come last. */
  readonly ruleGroups: readonly Group[];
  readonly footnote?: string;
}

export interface Group {
  readonly name: string;
  readonly provisional: boolean;
  readonly items: readonly Item[];
}

/** One change, or several that differ in nothing but their names. */
export interface Item extends Change {
  readonly names: readonly string[];
}

export function outlineOf({ from, to, changes, scope }: Diff): Outline {
  const breaking = changes.filter((change) => change.breaking);
  const provisional = breaking.filter((change) => change.provisional).length;
  const limits = [
    scope.api !== 'vulkan' && scope.api,
    scope.abi !== 'lp64' && scope.abi,
    scope.only.length > 0 && `only ${listText(scope.only)}`,
  ].filter(Boolean);
  const listed = withoutImplied(changes);
  const rest = listed.filter((change) => !change.breaking);
  return {
    title: `Vulkan ${from} → ${to}${limits.length > 0 ? ` (${limits.join(', ')})` : ''}`,
    summary:
      changes.length === 0
        ? 'No changes.'
        : `${countText(changes.length, 'change')}, ${breaking.length > 0 ? numberText(breaking.length) : 'none'} breaking` +
          `${provisional > 0 ? ` (${provisional} in provisional extensions)` : ''}.`,
    counts: changes.length > 0 ? countsOf(changes) : [],
    breaking: itemsOf(listed.filter((change) => change.breaking)),
    groups: groupsOf(rest.filter(({ name }) => !isNumbered(name))),
    ruleGroups: groupsOf(rest.filter(({ name }) => isNumbered(name))),
    footnote: scope.numberedRules
      ? undefined
      : 'Numbered VUIDs were not compared: that needs a validusage.json on both sides.',
  };
}

function groupsOf(changes: readonly Change[]): Group[] {
  return groupBy(changes, ({ provider }) => provider ?? 'Shaders and others')
    .map(([name, members]) => ({
      name,
      provisional: members.every((change) => change.provisional),
      items: itemsOf(members),
    }))
    .sort((a, b) => rankOf(a.name) - rankOf(b.name) || (a.name < b.name ? -1 : 1));
}

function rankOf(group: string): number {
  const rank = [/^VK(SC)?_VERSION_/, /^VK_KHR_/, /^VK_EXT_/, /^VK_/, /^vulkan_/].findIndex(
    (pattern) => pattern.test(group),
  );
  return rank < 0 ? Infinity : rank;
}

/** A struct that comes, goes or is renamed takes its sType and its rules along, unremarked. */
function withoutImplied(changes: readonly Change[]): Change[] {
  const happened = new Set(changes.map(({ name, change }) => `${change} ${name}`));
  return changes.flatMap((item) => {
    const { partOf, change, name } = item;
    if (change === 'changed' || !happened.has(`${change} ${partOf}`)) return item;
    return isNumbered(name) && change !== 'renamed' ? { ...item, details: [] } : [];
  });
}

function itemsOf(changes: readonly Change[]): Item[] {
  const mergeKey = ({ kind, change, details, provider, layout, name }: Change) => {
    const isAlone = layout || details.length === 0 || (change !== 'changed' && kind !== 'vuid');
    return isAlone ? `${change} ${name}` : [kind, change, provider, ...details].join('\n');
  };
  return groupBy(changes, mergeKey).map(([, alike]) => ({
    ...alike[0],
    names: alike.map(({ name }) => name),
  }));
}

function countsOf(changes: readonly Change[]): string[][] {
  const rowOf = ({ kind, name }: Change) => {
    if (kind === 'vuid') return isNumbered(name) ? 'numbered VUIDs' : 'implicit VUIDs';
    return kind === 'flags' ? kind : `${kind}s`;
  };
  const rows = groupBy(changes, rowOf).map(([label, members]) => [
    label,
    ...VERBS.map((verb) => members.filter(({ change }) => change === verb).length).map((count) =>
      count > 0 ? numberText(count) : '',
    ),
  ]);
  return [['', ...VERBS], ...rows];
}

/** A heading row, then each member's offset before and after, in the order of the struct. */
export function offsetRows({ before, after }: NonNullable<Change['layout']>): string[][] {
  const members = [...after.members];
  before.members.forEach((member, index) => {
    if (members.some(({ name }) => name === member.name)) return;
    const previous = before.members[index - 1]?.name;
    members.splice(members.findIndex(({ name }) => name === previous) + 1, 0, member);
  });
  const offsetIn = (side: typeof before, name: string) => {
    const member = side.members.find((other) => other.name === name);
    return member ? offsetText(member) : '–';
  };
  return [
    ['before', 'after', 'member', 'type'],
    ...members.map(({ name, type }) => [offsetIn(before, name), offsetIn(after, name), name, type]),
  ];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, [T, ...T[]]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}
