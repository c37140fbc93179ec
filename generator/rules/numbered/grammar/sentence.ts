import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { bullets, listOf } from '../lists.js';
import { and, implies, joined, not, or } from '../logic.js';
import {
  either,
  inScope,
  map,
  maybe,
  phrase,
  production,
  Rescoped,
  words,
  type Parser,
} from '../parser.js';
import { closeLoops } from '../scope.js';
import { condition, demand } from './clauses.js';
import { citation } from './lexicon.js';
import { element } from './elements.js';
import { layoutsMatter } from './idioms.js';

// Clauses, joined into a rule.

function inMood<T>(isDemand: boolean, parser: Parser<T>): Parser<T> {
  const inner = inScope(
    (scope) => (scope.isDemand === isDemand ? scope : { ...scope, isDemand }),
    parser,
  );
  return map(
    inner,
    (value, scope, before) => new Rescoped(value, { ...scope, isDemand: before.isDemand }),
  );
}

/** Its loops end with it. */
function bracketed(parser: Parser<Predicate>): Parser<Predicate> {
  return map(parser, (test, scope, before) => closeLoops(test, scope, before.loops.length));
}

/** `and` and `or` may be mixed only where commas or an `either` bracket them: `a or b, and c`. */
function compound(simple: Parser<Predicate>): Parser<Predicate> {
  const choice = phrase`either ${listOf(simple)}`((list) =>
    list.joint === 'or' ? joined(list) : undefined,
  );
  const clause = either(simple, choice);
  const later = phrase`${words('[if]')} ${clause}`((word, test, { isDemand }) =>
    word && isDemand ? undefined : test,
  );
  const group = (first: Parser<Predicate>) =>
    map(listOf(first, later, words('(and|or|but)')), joined);
  const groups = listOf(group(clause), group(later), words('(,|;) [and|or|but]'));
  return map(either(listOf(clause, later), groups), joined);
}

const conditions: Parser<Predicate> = production(() => {
  const listed = (pattern: string, join: typeof and) =>
    phrase`${words(pattern)} of the following [conditions] (are true|is true|are met|is met) ${bullets(bracketed(conditions))}`(
      (_, items) => join(...items),
    );
  const forElement = phrase`for ${element} [,] ${condition}`((_, test, scope) =>
    scope.loops.at(-1)?.quantity === 'any' ? test : undefined,
  );
  const clause = either(
    condition,
    forElement,
    listed('all', and),
    listed('(any|one|at least one)', or),
  );
  // These sentences leave out the `and`.
  const ofLayouts = phrase`${layoutsMatter} , ${condition}`((first, second) => and(first, second));
  return [inMood(false, either(compound(clause), ofLayouts))];
});

const demands: Parser<Predicate> = production(() => {
  const alternative = bracketed(either(conditions, demands));
  const clause = either(
    demand,
    phrase`(at least one|one) of the following [conditions] must be (true|met|satisfied) ${bullets(alternative)}`(
      (items) => or(...items),
    ),
    phrase`all of the following [conditions] must be (true|met|satisfied) ${bullets(alternative)}`(
      (items) => and(...items),
    ),
  );
  return [inMood(true, compound(clause))];
});

function isChoice([kind, ...operands]: Predicate): boolean {
  return kind === 'or' || ((kind === 'has' || kind === 'in') && operands.length > 2);
}

const rule: Parser<Predicate> = production(() => [
  phrase`(if|when) ${conditions} [,|;] [then] [,] ${rule}`(implies),
  phrase`if ${bracketed(conditions)} [,] [then] this (function|command) must not be (used|called)`(
    not,
  ),
  phrase`unless ${bracketed(conditions)} , ${rule}`((exception, then) =>
    implies(not(exception), then),
  ),
  phrase`for ${inMood(true, element)} [,] ${rule}`((_, then) => then),
  phrase`${demands} ${maybe(citation)}`((test) => test),
  // After a choice, and with no comma, the condition may be on the last alternative alone.
  phrase`${demands} ${words('[,]')} (if|when) ${conditions}`((then, comma, when) =>
    comma || !isChoice(then) ? implies(when, then) : undefined,
  ),
  phrase`${demands} [,] unless ${bracketed(conditions)}`((then, exception) =>
    implies(not(exception), then),
  ),
  phrase`${demands} [,] for ${inMood(true, element)}`((then) => then),
]);

/** A loop that is still open at the end holds for the whole sentence. */
export const sentence: Parser<Predicate> = map(rule, (test, scope) =>
  closeLoops(test, { ...scope, isDemand: true }, 0),
);
