import { createHash } from 'node:crypto';
import type { Predicate } from '../../../runtime/rules/predicate.js';
import type { CompiledRule } from '../../parse/rules-json.js';
import {
  isNumbered,
  withoutSuffixes,
  wordingOf,
  type ValidUsage,
} from '../../parse/valid-usage.js';
import type { Api } from '../../select/api.js';
import { compileSentence, type Refusal } from './compile.js';
import { correctionsOfRule } from './corrected.js';
import { Names } from './names.js';

export type { Refusal } from './compile.js';

export interface Compilation {
  readonly rules: readonly CompiledRule[];
  /** Why each of the other numbered rules is not among them, by id. */
  readonly refusals: ReadonlyMap<string, Refusal>;
}

/** Compiles the numbered rules of a release, or those of them that `wanted` picks. */
export function compileRules(
  api: Api,
  usage: ValidUsage,
  wanted: (id: string) => boolean = () => true,
): Compilation {
  const names = new Names(api.whole ?? api);
  const rules: CompiledRule[] = [];
  const refusals = new Map<string, Refusal>();
  for (const [id, html] of usage.rules) {
    if (!isNumbered(id) || !wanted(id)) continue;
    const withheld = correctionsOfRule('withheld', id)[0];
    const outcome = withheld
      ? ({ kind: 'withheld', reason: withheld.reason } as const)
      : compileSentence(names, id, html);
    if (outcome.kind !== 'compiled') refusals.set(id, outcome);
    else
      rules.push({
        id,
        fingerprint: fingerprintOf(html, outcome.predicate),
        predicate: outcome.predicate,
      });
  }
  return { rules: rules.sort((a, b) => (a.id < b.id ? -1 : 1)), refusals };
}

/** A promotion changes neither. */
function fingerprintOf(html: string, predicate: Predicate): string {
  const pair = `${wordingOf(html)}\n${withoutSuffixes(JSON.stringify(predicate))}`;
  return createHash('sha256').update(pair).digest('hex').slice(0, 12);
}
