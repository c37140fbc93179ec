import type { Predicate } from '../../../runtime/rules/predicate.js';
import { entityOf } from '../../parse/valid-usage.js';
import { amended } from './amendments.js';
import { sentence as grammar } from './grammar/sentence.js';
import { same, TRUE } from './logic.js';
import type { Names } from './names.js';
import { firstScope, Sentence } from './scope.js';
import { tokensOf } from './tokens.js';
import { typed } from './value.js';

/** Why a rule is not compiled. */
export type Refusal =
  /** `phrase` is the words at which the longest reading stopped, and `at` counts those before. */
  | { readonly kind: 'unread'; readonly phrase: string; readonly at: number }
  | { readonly kind: 'ambiguous'; readonly readings: readonly Predicate[] }
  /** Its struct or command is such that it always holds. */
  | { readonly kind: 'vacuous' }
  /** It is about a shader, and no struct or command. */
  | { readonly kind: 'shader' }
  | { readonly kind: 'withheld'; readonly reason: string };

export type Outcome = Refusal | { readonly kind: 'compiled'; readonly predicate: Predicate };

const PHRASE_LENGTH = 4;

/** Compiles one rule of a struct or a command. Its sentence is read whole or not at all. */
export function compileSentence(names: Names, id: string, html: string): Outcome {
  const entity = entityOf(id);
  if (names.fieldsOf(entity).length === 0) return { kind: 'shader' };
  const tokens = tokensOf(html);
  const sentence = new Sentence(tokens, names, typed(names, '', entity));
  const whole = grammar(0, firstScope(sentence)).filter(({ at }) => at === tokens.length);
  const readings = [...new Map(whole.map(({ value }) => [JSON.stringify(value), value])).values()];
  const [predicate] = readings;
  if (!predicate) {
    const rest = tokens.slice(sentence.furthest, sentence.furthest + PHRASE_LENGTH);
    return {
      kind: 'unread',
      phrase: rest.map(({ text }) => text).join(' '),
      at: sentence.furthest,
    };
  }
  if (readings.length > 1) return { kind: 'ambiguous', readings };
  const rule = amended(names, id, predicate);
  return same(rule, TRUE) ? { kind: 'vacuous' } : { kind: 'compiled', predicate: rule };
}
