import { dependsText } from '../notation.js';
import { isSatisfied, operandsOf, parseDepends } from '../parse/depends.js';
import type { Api, ApiExtension } from '../select/api.js';
import { changeOf, note, type Change, type Findings, type Subject } from './change.js';
import { differs } from './names.js';
import { isLeftOut, type Sides } from './sides.js';

/** Core versions and extensions. What they hold is compared name by name, elsewhere. */
export function compareProviders({ before, after }: Sides): Change[] {
  const changes = [
    ...onlyIn(after.api, before.api, 'added').filter(({ name }) => !isLeftOut(before, name)),
    ...onlyIn(before.api, after.api, 'removed'),
  ];
  for (const next of after.api.extensions.values()) {
    const old = before.api.extensions.get(next.name);
    if (!old) continue;
    const findings = compareExtensions(old, next);
    if (findings.some(Boolean)) changes.push(changeOf(subjectOf(next), 'changed', findings));
    const retirement = retirementOf(next);
    if (retirement && retirement !== retirementOf(old)) {
      changes.push(changeOf(subjectOf(next), 'deprecated', [note(retirement)]));
    }
  }
  return changes;
}

function onlyIn(api: Api, other: Api, change: 'added' | 'removed'): Change[] {
  const more = { breaking: change === 'removed' };
  return [
    ...[...api.versions.keys()]
      .filter((name) => !other.versions.has(name))
      .map((name) => changeOf({ kind: 'version', name, provider: name }, change, [], more)),
    ...[...api.extensions.values()]
      .filter(({ name }) => !other.extensions.has(name))
      .map((extension) => changeOf(subjectOf(extension), change, [describe(extension)], more)),
  ];
}

function subjectOf({ name, provisional }: ApiExtension): Subject {
  return { kind: 'extension', name, provider: name, provisional };
}

function describe({ scope, depends }: ApiExtension) {
  if (scope === 'video') return note('a video codec header');
  return note(`${scope} extension${depends ? `, needs ${dependsText(depends)}` : ''}`);
}

function retirementOf({ deprecatedBy, obsoletedBy }: ApiExtension): string | undefined {
  if (obsoletedBy) return `made obsolete by ${obsoletedBy}`;
  if (deprecatedBy === undefined) return undefined;
  return deprecatedBy ? `use ${deprecatedBy}` : 'it has no successor';
}

function compareExtensions(before: ApiExtension, after: ApiExtension): Findings {
  const needs = ({ depends }: ApiExtension) => (depends ? dependsText(depends) : 'nothing');
  return [
    before.promotedTo !== after.promotedTo &&
      note(after.promotedTo ? `promoted to ${after.promotedTo}` : 'no longer promoted'),
    before.provisional !== after.provisional &&
      note(after.provisional ? 'now provisional' : 'no longer provisional'),
    !!retirementOf(before) && !retirementOf(after) && note('no longer deprecated'),
    differs('scope', before.scope, after.scope, note),
    differs('platform', before.platform ?? 'any', after.platform ?? 'any', note),
    !needsTheSame(before, after) && note(`needs ${needs(before)} → ${needs(after)}`),
  ];
}

const MAX_TRUTH_TABLE_OPERANDS = 12;

/** `requires` became `depends`, and releases reorder its operands: only its truth counts. */
function needsTheSame(before: ApiExtension, after: ApiExtension): boolean {
  if (before.depends === after.depends) return true;
  const always = 'VK_VERSION_1_0';
  const [old, next] = [
    parseDepends(before.depends ?? always),
    parseDepends(after.depends ?? always),
  ];
  const names = [...new Set([old, next].flatMap(operandsOf))];
  if (names.length > MAX_TRUTH_TABLE_OPERANDS) return false;
  for (let row = 0; row < 2 ** names.length; row++) {
    const has = (name: string) => name === always || Boolean(row & (1 << names.indexOf(name)));
    if (isSatisfied(old, has) !== isSatisfied(next, has)) return false;
  }
  return true;
}
