import type { Layout } from '../layout/index.js';
import { listText } from '../notation.js';
import type { Api, ApiAlias, Origin } from '../select/api.js';
import { supersessionText } from '../select/deprecations.js';
import { breakage, changeOf, note } from './change.js';
import type { Change, ChangeKind, Findings, Subject } from './change.js';
import { isLeftOut, type Sides } from './sides.js';

interface Definition {
  readonly name: string;
  readonly origin: Origin;
}

/** A name, which is an alias unless it is that of its definition. */
export interface Entry<T> extends Definition {
  readonly definition: T;
}

/** What sets types, values and commands apart. How they come, go and are renamed does not. */
export interface Family<T extends Definition> {
  entries(api: Api): Entry<T>[];
  kindOf(definition: T): ChangeKind;
  partOf?(side: Layout, definition: T): string | undefined;
  /** A few words on one that has come or gone. */
  describe(side: Layout, definition: T): string | undefined;
  compare(sides: Sides, before: T, after: T): Findings;
  layouts?(sides: Sides, before: T, after: T): Change['layout'];
  /** A value's alias is a constant of its own, so a change is told of each name that has it. */
  readonly comparesAliases?: true;
}

export function entriesOf<T extends Definition>(
  definitions: readonly T[],
  aliases: Iterable<ApiAlias>,
): Entry<T>[] {
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  const own = definitions.map(({ name, origin }) => ({ name, origin, target: name }));
  return [...own, ...aliases].flatMap(({ name, origin, target }) => {
    const definition = byName.get(target);
    return definition ? [{ name, origin, definition }] : [];
  });
}

export function compareFamily<T extends Definition>(sides: Sides, family: Family<T>): Change[] {
  const tableOf = ({ api }: Layout) => new Map(family.entries(api).map((e) => [e.name, e]));
  const [before, after] = [tableOf(sides.before), tableOf(sides.after)];
  const subject = (side: Layout, { name, origin, definition }: Entry<T>): Subject => ({
    ...placeOf(origin),
    kind: family.kindOf(definition),
    name,
    partOf: family.partOf?.(side, definition),
  });
  const describe = (side: Layout, { name, definition }: Entry<T>): Findings => {
    const isAlias = name !== definition.name;
    const text = isAlias ? `alias of ${definition.name}` : family.describe(side, definition);
    return [!!text && note(text)];
  };

  const changes: Change[] = [];
  const newNames = new Set<string>();
  for (const old of before.values()) {
    const next = after.get(old.name);
    if (!next) {
      const findings = isLeftOut(sides.after, old.name)
        ? [note('still in the registry, but nothing selected needs it')]
        : describe(sides.before, old);
      changes.push(changeOf(subject(sides.before, old), 'removed', findings, { breaking: true }));
      continue;
    }
    const own = after.get(next.definition.name) ?? next;
    const wasAlias = old.name !== old.definition.name;
    if (!wasAlias && own !== next) {
      newNames.add(own.name);
      const findings = [note(`was ${old.name}, which stays as an alias`)];
      changes.push(changeOf(subject(sides.after, own), 'renamed', findings, { oldName: old.name }));
    } else if (!wasAlias && next.origin.deprecated && !old.origin.deprecated) {
      const { successor } = next.origin.deprecated;
      const findings = [!!successor && note(`use ${successor}`)];
      changes.push(changeOf(subject(sides.after, next), 'deprecated', findings));
    }

    // What happened to an alias's definition is told once, under the definition's name.
    const isRepointed = wasAlias && after.get(old.definition.name)?.definition !== own.definition;
    if (wasAlias && !isRepointed && !family.comparesAliases) continue;
    const superseded = !wasAlias && !old.origin.superseded && next.origin.superseded;
    const findings = [
      ...family.compare(sides, old.definition, next.definition),
      !!superseded && note(`superseded ${supersessionText(superseded)}`),
    ];
    if (!findings.some(Boolean)) continue;
    const changed = subject(sides.after, wasAlias || family.comparesAliases ? next : own);
    const layout = family.layouts?.(sides, old.definition, next.definition);
    // The last changes to a provisional extension arrive in the release that makes it final.
    const provisional = old.origin.provisional || changed.provisional;
    const cause = isRepointed && note(`it stood for ${old.definition.name}`);
    changes.push(
      changeOf({ ...changed, provisional }, 'changed', [...findings, cause], { layout }),
    );
  }

  for (const next of after.values()) {
    if (before.has(next.name) || newNames.has(next.name)) continue;
    // An old name is no news just because something selected has come to need it.
    if (isLeftOut(sides.before, next.name)) continue;
    const findings = describe(sides.after, next);
    changes.push(changeOf(subject(sides.after, next), 'added', findings));
  }
  return changes;
}

export function placeOf({ providers, provisional }: Origin): Omit<Subject, 'kind' | 'name'> {
  return { provider: providers[0], provisional: provisional || undefined };
}

/** What a list gained, and what it lost, once its old names are brought up to date. */
export function compareLists(
  { successor }: Pick<Sides, 'successor'>,
  before: readonly string[] = [],
  after: readonly string[] = [],
): { gained: string[]; lost: string[] } {
  const kept = new Set(before.map(successor));
  return {
    gained: after.filter((name) => !kept.has(name)),
    lost: before.filter((name) => !after.includes(successor(name))),
  };
}

/** Says `now VERB a and b`, and `no longer VERB c`. */
export function listChanges(
  verb: string,
  { gained, lost }: ReturnType<typeof compareLists>,
): Findings {
  return [
    gained.length > 0 && note(`now ${verb} ${listText(gained)}`),
    lost.length > 0 && note(`no longer ${verb} ${listText(lost)}`),
  ];
}

/** Says `what: a → b` if the two differ. */
export function differs<T>(
  what: string,
  before: T,
  after: T,
  finding = breakage,
): Findings[number] {
  return before !== after && finding(`${what} ${String(before)} → ${String(after)}`);
}
