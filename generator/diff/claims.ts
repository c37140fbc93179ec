import { dependsText } from '../notation.js';
import type { Depends } from '../parse/depends.js';
import { note, type Findings } from './change.js';
import { areEquivalent, either } from './depends.js';

/** Something that holds under a condition. Two with one key are the same thing. */
export interface Claim {
  readonly key: string;
  /** A verb phrase, such as `requires the feature multiview`. */
  readonly text: string;
  readonly when?: Depends;
}

/** Claims that came, went or have another condition. Order and repeats mean nothing. */
export function compareClaims(before: readonly Claim[], after: readonly Claim[]): Findings {
  const [old, next] = [merged(before), merged(after)];
  const condition = ({ when }: Claim) => (when ? ` if ${dependsText(when)}` : '');
  return [
    ...[...next.values()].map((claim) => {
      const former = old.get(claim.key);
      if (!former) return note(`now ${claim.text}${condition(claim)}`);
      return (
        !areEquivalent(former.when, claim.when) &&
        note(`${claim.text}${condition(former) || ' always'} →${condition(claim) || ' always'}`)
      );
    }),
    ...[...old.values()].map(({ key, text }) => !next.has(key) && note(`no longer ${text}`)),
  ];
}

function merged(claims: readonly Claim[]): Map<string, Claim> {
  const byKey = new Map<string, Claim>();
  for (const claim of claims) {
    const first = byKey.get(claim.key);
    const isRepeat = !first || areEquivalent(first.when, claim.when);
    byKey.set(claim.key, isRepeat ? claim : { ...claim, when: either(first.when, claim.when) });
  }
  return byKey;
}
