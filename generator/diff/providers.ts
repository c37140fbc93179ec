import { dependsText } from '../notation.js';
import type { Api, ApiExtension, ApiFeature } from '../select/api.js';
import { changeOf, note, type Change, type Findings, type Subject } from './change.js';
import { compareClaims, type Claim } from './claims.js';
import { areEquivalent } from './depends.js';
import { differs } from './names.js';
import { isLeftOut, type Sides } from './sides.js';
import type { SpirvComparison } from './spirv.js';

/** Core versions and extensions. What they hold is compared name by name, elsewhere. */
export function compareProviders(sides: Sides, spirv: SpirvComparison): Change[] {
  const { before, after } = sides;
  const compareDemands = (name: string) => [
    ...compareFeatures(sides, name),
    ...spirv.compare(name, name),
  ];
  const changes = [
    ...onlyIn(after.api, before.api, 'added', spirv).filter(({ name }) => !isLeftOut(before, name)),
    ...onlyIn(before.api, after.api, 'removed', spirv),
  ];
  for (const name of after.api.versions.keys()) {
    const findings = before.api.versions.has(name) ? compareDemands(name) : [];
    if (findings.some(Boolean)) changes.push(changeOf(versionSubject(name), 'changed', findings));
  }
  for (const next of after.api.extensions.values()) {
    const old = before.api.extensions.get(next.name);
    if (!old) continue;
    const findings = [...compareExtensions(sides, old, next), ...compareDemands(next.name)];
    if (findings.some(Boolean)) changes.push(changeOf(subjectOf(next), 'changed', findings));
    const deprecation = deprecationOf(next);
    if (deprecation && deprecation !== deprecationOf(old)) {
      changes.push(changeOf(subjectOf(next), 'deprecated', [note(deprecation)]));
    }
  }
  return changes;
}

function onlyIn(
  api: Api,
  other: Api,
  change: 'added' | 'removed',
  spirv: SpirvComparison,
): Change[] {
  const enabled = (name: string): Findings => {
    const text = spirv.describe(api, name);
    return text ? [note(text)] : [];
  };
  const more = { breaking: change === 'removed' };
  return [
    ...[...api.versions.keys()]
      .filter((name) => !other.versions.has(name))
      .map((name) => changeOf(versionSubject(name), change, enabled(name), more)),
    ...[...api.extensions.values()]
      .filter(({ name }) => !other.extensions.has(name))
      .map((extension) =>
        changeOf(
          subjectOf(extension),
          change,
          [describe(api, extension), ...enabled(extension.name)],
          more,
        ),
      ),
  ];
}

function versionSubject(name: string): Subject {
  return { kind: 'version', name, provider: name };
}

function subjectOf({ name, provisional }: ApiExtension): Subject {
  return { kind: 'extension', name, provider: name, provisional };
}

function describe(api: Api, { name, scope }: ApiExtension) {
  const depends = api.dependencies.get(name);
  if (scope === 'video') return note('a video codec header');
  return note(`${scope} extension${depends ? `, needs ${dependsText(depends)}` : ''}`);
}

function deprecationOf({ deprecatedBy, obsoletedBy }: ApiExtension): string | undefined {
  if (obsoletedBy) return `made obsolete by ${obsoletedBy}`;
  if (deprecatedBy === undefined) return undefined;
  return deprecatedBy ? `use ${deprecatedBy}` : 'it has no successor';
}

function compareExtensions(sides: Sides, before: ApiExtension, after: ApiExtension): Findings {
  const [old, next] = [sides.before, sides.after].map(({ api }) =>
    api.dependencies.get(after.name),
  );
  const needs = (depends: typeof old) => (depends ? dependsText(depends) : 'nothing');
  return [
    before.promotedTo !== after.promotedTo &&
      note(after.promotedTo ? `promoted to ${after.promotedTo}` : 'no longer promoted'),
    before.provisional !== after.provisional &&
      note(after.provisional ? 'now provisional' : 'no longer provisional'),
    !!deprecationOf(before) && !deprecationOf(after) && note('no longer deprecated'),
    differs('scope', before.scope, after.scope, note),
    differs('platform', before.platform ?? 'any', after.platform ?? 'any', note),
    !areEquivalent(old, next) && note(`needs ${needs(old)} → ${needs(next)}`),
  ];
}

/** A feature is the same through its extension's struct and through a core one. */
function compareFeatures({ before, after, shared }: Sides, name: string): Findings {
  const claimsOf = (verb: string, features: readonly ApiFeature[] = []) =>
    features.map(({ anyOf, when }): Claim => {
      const text = `${verb} the feature ${anyOf.toSorted().join(' or ')}`;
      return { key: text, text, when };
    });
  const allOf = ({ requiredFeatures, waivedFeatures }: Api) => [
    ...claimsOf('requires', requiredFeatures.get(name)),
    ...claimsOf('waives', waivedFeatures.get(name)),
  ];
  return shared.has('features') ? compareClaims(allOf(before.api), allOf(after.api)) : [];
}
