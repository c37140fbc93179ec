import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { joined, notIf, same } from '../logic.js';
import {
  andThen,
  either,
  firstOf,
  map,
  production,
  words,
  type Parser,
  type Reading,
} from '../parser.js';
import { closeLoops, type Scope } from '../scope.js';
import type { Value } from '../value.js';
import { idiom } from './idioms.js';
import { subjects, type Subjects } from './subjects.js';
import { predication, requirement } from './verbs.js';

// A subject, and what is said of it.

function speakingOf(subject: Value, scope: Scope): Scope {
  return { ...scope, subjects: [subject, ...scope.subjects] };
}

/** The same words are read once for each subject. */
function ofEach(
  { items, joint, isDenied = false }: Subjects,
  verbPhrase: Parser<Predicate>,
): Parser<Predicate> {
  return (start, before) => {
    const [first = [], ...others] = items.map((item) =>
      verbPhrase(start, speakingOf(item, before)),
    );
    return first.flatMap(({ value, at, scope }): Reading<Predicate>[] => {
      const rest = others.map((readings) =>
        readings.find((other) => other.at === at && same(other.scope.loops, scope.loops)),
      );
      if (!rest.every((reading) => reading !== undefined) || !mayLoopInObject(before, scope, start))
        return [];
      const all = joined({ items: [value, ...rest.map((reading) => reading.value)], joint });
      return [{ value: notIf(isDenied, all), at, scope }];
    });
  };
}

/** `must not equal any element` holds for each. In `equals any element`, one is enough. */
function mayLoopInObject(before: Scope, after: Scope, verb: number): boolean {
  const opened = after.loops.slice(before.loops.length);
  const isDenied = after.sentence.tokens[verb + 1]?.text === 'not';
  return opened.every(
    ({ quantity }) => quantity !== 'no' && (quantity === 'each' || (after.isDemand && isDenied)),
  );
}

/** `it` is the latest subject of which the words make sense. */
function ofPronoun(verbPhrase: Parser<Predicate>): Parser<Predicate> {
  return andThen(words('(it|they)'), (_, scope) =>
    firstOf(
      ...[...scope.subjects, ...scope.named].map((item) => ofEach({ items: [item] }, verbPhrase)),
    ),
  );
}

/**
 * `no element` and `an element must` end with their clause, as does `each element` in a condition.
 * Any other loop stays open, so that later clauses can speak of its element.
 */
function closing(parser: Parser<Predicate>): Parser<Predicate> {
  return map(parser, (test, scope, before) => {
    const depth = scope.loops.findIndex(
      ({ quantity }, index) =>
        index >= before.loops.length &&
        quantity !== 'any' &&
        (quantity !== 'each' || !scope.isDemand) &&
        !scope.loops[index]?.isImplied,
    );
    return depth < 0 ? test : closeLoops(test, scope, depth);
  });
}

function clause(verbPhrase: Parser<Predicate>): Parser<Predicate> {
  return closing(
    either(
      andThen(subjects, (found) => ofEach(found, verbPhrase)),
      ofPronoun(verbPhrase),
      idiom,
    ),
  );
}

export const condition: Parser<Predicate> = production(() => [clause(predication)]);

export const demand: Parser<Predicate> = production(() => [clause(requirement)]);
