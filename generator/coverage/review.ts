import { demandText } from '../notation.js';
import { plainText } from '../parse/valid-usage.js';
import { UNREVIEWED } from '../rules/numbered/fit.js';
import { needsUsage, type Scope } from './scope.js';

/** A sentence and its predicate, which one line of registry/reviewed.txt vouches for. */
export interface Unreviewed {
  readonly fingerprint: string;
  /** Every rule that has them. */
  readonly ids: readonly string[];
  /** Null without a validusage.json. */
  readonly sentence: string | null;
  readonly demands: string;
}

export interface Review {
  readonly version: string;
  readonly unreviewed: readonly Unreviewed[];
  readonly missing: readonly string[];
}

export function reviewOf({ api, usage, compiled }: Scope): Review {
  const pairs = new Map<string, Unreviewed & { ids: string[] }>();
  for (const rule of compiled.filter(({ doubt }) => doubt === UNREVIEWED)) {
    const { id, fingerprint } = rule;
    if (pairs.get(fingerprint)?.ids.push(id)) continue;
    const html = usage?.rules.get(id);
    const sentence = html === undefined ? null : plainText(html);
    pairs.set(fingerprint, { fingerprint, ids: [id], sentence, demands: demandText(rule) });
  }
  const missing = usage || pairs.size === 0 ? [] : [needsUsage('The sentences', api)];
  return { version: api.version, unreviewed: [...pairs.values()], missing };
}
