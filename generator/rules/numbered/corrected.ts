import { withoutSuffixes } from '../../parse/valid-usage.js';
import { CORRECTIONS, type Correction } from './corrections.js';

// Looks corrections up in their table.

type OfKind<Kind> = Correction extends infer C
  ? C extends { kind: infer Own }
    ? Kind extends Own
      ? C
      : never
    : never
  : never;

export function correctionsOf<Kind extends Correction['kind']>(kind: Kind): OfKind<Kind>[] {
  return CORRECTIONS.filter((correction) => correction.kind === kind) as OfKind<Kind>[];
}

const BY_MEMBER = new Map<string, readonly Correction[]>();
for (const correction of CORRECTIONS) {
  for (const member of 'members' in correction ? correction.members : []) {
    // A struct had a suffix before it was promoted.
    for (const key of ['.', 'KHR.', 'EXT.'].map((end) => member.replace('.', end))) {
      BY_MEMBER.set(key, [...(BY_MEMBER.get(key) ?? []), correction]);
    }
  }
}

export function correctionsFor<Kind extends Correction['kind']>(
  kind: Kind,
  struct: string,
  member: string,
): OfKind<Kind>[] {
  const all = BY_MEMBER.get(`${struct}.${member}`) ?? [];
  return all.filter((correction) => correction.kind === kind) as OfKind<Kind>[];
}

/** The corrections of a kind that name a rule in any way. */
export function correctionsOfRule<Kind extends 'inactive' | 'warning' | 'withheld'>(
  kind: Kind,
  id: string,
): OfKind<Kind>[] {
  const entity = id.split('-')[1] ?? '';
  const names = [id.slice('VUID-'.length), id.slice(-5), entity, withoutSuffixes(entity)];
  return correctionsOf(kind).filter(
    (correction) => 'rules' in correction && correction.rules.some((name) => names.includes(name)),
  );
}
