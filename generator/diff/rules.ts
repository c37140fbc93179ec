import { demandText } from '../notation.js';
import type { CompiledRule } from '../parse/rules-json.js';
import { entityOf, isNumbered, plainText, withEntity, wordingOf } from '../parse/valid-usage.js';
import type { ValidUsage } from '../parse/valid-usage.js';
import { implicitRules, SCOPE_RULE_KINDS } from '../rules/index.js';
import type { Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';
import { changeOf, note, type Change, type Findings, type Subject } from './change.js';
import { placeOf } from './names.js';
import { isLeftOut, type Sides } from './sides.js';

/** By id. An implicit rule has no wording. */
type Rules = ReadonlyMap<string, string | undefined>;

/** Where a command may be recorded is told as a change of that command, so its ids are left out. */
export function compareImplicitRules(sides: Sides): Change[] {
  const scopes = new Set<string>(SCOPE_RULE_KINDS);
  const rulesOf = (api: Api): Rules =>
    new Map(
      implicitRules(api)
        .filter(({ kind }) => !scopes.has(kind))
        .map(({ id }) => [id, undefined]),
    );
  return compareRules(sides, rulesOf(sides.before.api), rulesOf(sides.after.api));
}

export function compareNumberedRules(
  sides: Sides,
  before: ValidUsage,
  after: ValidUsage,
): Change[] {
  const rulesOf = ({ rules }: ValidUsage): Rules =>
    new Map([...rules].filter(([id]) => isNumbered(id)));
  const changes = compareRules(sides, rulesOf(before), rulesOf(after));
  // The rules of shaders have no struct or command, and so belong to no selection.
  return sides.after.api.whole ? changes.filter(({ provider }) => provider) : changes;
}

/** Gives the compiled rules of a release: at least those that `wanted` picks. */
export type FindCompiled = (api: Api, wanted: (id: string) => boolean) => readonly CompiledRule[];

/** Says what each added or reworded rule now demands, if its sentence compiles. */
export function withDemands(changes: Change[], api: Api, find?: FindCompiled): Change[] {
  const isNews = ({ change }: Change) => change === 'added' || change === 'changed';
  const ids = new Set(changes.filter(isNews).map(({ name }) => name));
  if (!find || ids.size === 0) return changes;
  const compiled = new Map(find(api, (id) => ids.has(id)).map((rule) => [rule.id, rule]));
  return changes.map((change) => {
    const rule = isNews(change) && compiled.get(change.name);
    if (!rule) return change;
    const demands = demandText(rule);
    return { ...change, details: [...change.details, `demands: ${demands}`], demands };
  });
}

function compareRules(sides: Sides, before: Rules, after: Rules): Change[] {
  const added = new Set([...after.keys()].filter((id) => !before.has(id)));
  const changes: Change[] = [];
  for (const [id, html] of before) {
    const newId = after.has(id) ? id : withEntity(id, sides.successor(entityOf(id)));
    if (!after.has(newId)) {
      changes.push(changeOf(subjectOf(sides.before.api, id), 'removed', quoted(html)));
      continue;
    }
    if (newId !== id) {
      const subject = subjectOf(sides.after.api, newId);
      changes.push(changeOf(subject, 'renamed', [note(`was ${id}`)], { oldName: id }));
      added.delete(newId);
    }
    const newHtml = after.get(newId);
    if (html && newHtml && html !== newHtml && wordingOf(html) !== wordingOf(newHtml)) {
      const findings = rewording(plainText(html), plainText(newHtml));
      changes.push(changeOf(subjectOf(sides.after.api, newId), 'changed', findings));
    }
  }
  for (const id of added) {
    changes.push(changeOf(subjectOf(sides.after.api, id), 'added', quoted(after.get(id))));
  }
  return changes.filter(
    ({ partOf = '' }) => !isLeftOut(sides.before, partOf) && !isLeftOut(sides.after, partOf),
  );
}

function subjectOf(api: Api, id: string): Subject {
  const name = canonical(api.whole ?? api, entityOf(id));
  const entity = api.types.get(name) ?? api.commands.get(name);
  return { kind: 'vuid', name: id, partOf: name, ...(entity && placeOf(entity.origin)) };
}

function quoted(html: string | undefined): Findings {
  return html ? [note(plainText(html))] : [];
}

const CONTEXT_WORDS = 5;

/** The two wordings, less most of what they start and end with in common. */
function rewording(before: string, after: string): Findings {
  const [old, next] = [before.split(' '), after.split(' ')];
  const shortest = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === next[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const excerpt = (words: string[]) => {
    const [start, end] = [Math.max(0, head - CONTEXT_WORDS), words.length - tail + CONTEXT_WORDS];
    const middle = words.slice(start, end).join(' ');
    return `${start > 0 ? '… ' : ''}${middle}${end < words.length ? ' …' : ''}`;
  };
  return [note(`was: ${excerpt(old)}`), note(`now: ${excerpt(next)}`)];
}
