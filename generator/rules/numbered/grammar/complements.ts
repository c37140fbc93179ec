import type { Comparison, Predicate } from '../../../../runtime/rules/predicate.js';
import type { TraitName } from '../../../../runtime/rules/vocabulary.js';
import { bullets, listOf } from '../lists.js';
import { and, isBuiltOn, joined, not, or, usesIndex } from '../logic.js';
import { memberTaking, read } from '../members.js';
import { either, map, phrase, production, words, type Parser } from '../parser.js';
import { compare, equals, includes, isDynamic, isNull, isTrue } from '../relations.js';
import { subjectOf, type Scope } from '../scope.js';
import { constantValue, isA, numberValue, type Value } from '../value.js';
import { expression } from './arithmetic.js';
import { formatKind } from './formats.js';
import { numeral } from './lexicon.js';
import { fact, formatOf } from './measures.js';
import { objectState } from './objects.js';
import { reference } from './references.js';
import { validity } from './validity.js';

// What follows `is` or `must be`.

/** Words that say something of the subject. */
export function said(
  pattern: string,
  test: (subject: Value, scope: Scope) => Predicate | undefined,
): Parser<Predicate> {
  return map(words(pattern), (_, scope) => test(subjectOf(scope), scope));
}

export function hasTrait(
  scope: Scope,
  value: Value | undefined,
  trait: TraitName,
): Predicate | undefined {
  return value && ['is', read(scope, value), trait];
}

const COMPARATIVES: readonly (readonly [string, Comparison])[] = [
  [
    '(equal to|identical to|the same as|the same value as|equal|the same value used in|the same used in)',
    '==',
  ],
  ['(not equal to|other than|different from|different to|different than)', '!='],
  ['(less|smaller|lower) than', '<'],
  [
    '((less|smaller) than or equal [to|to than]|less or equal [to|than]|equal to or less than|no (greater|larger|more) than|at most)',
    '<=',
  ],
  ['(greater|larger|more|higher) than', '>'],
  [
    '((greater|larger) than or equal [to]|greater or equal [to|than]|equal [to] or greater than|no less than|at least)',
    '>=',
  ],
];

export const comparative: Parser<Comparison> = either(
  ...COMPARATIVES.map(([pattern, comparison]) => map(words(pattern), () => comparison)),
);

const version: Parser<Value> = phrase`[vulkan] [version] ${numeral}`((number, scope) =>
  subjectOf(scope).name === 'apiVersion'
    ? (constantValue(
        scope.sentence.names,
        `VK_API_VERSION_${number.toFixed(1).replace('.', '_')}`,
      ) ?? numberValue(packVersion(number)))
    : undefined,
);

function packVersion(number: number): number {
  return Math.floor(number) * 2 ** 22 + Math.round((number % 1) * 10) * 2 ** 12;
}

const quantity: Parser<Value> = production(() => [
  (at, scope) => (subjectOf(scope).name === 'apiVersion' ? version : expression)(at, scope),
]);

function between(scope: Scope, low: Value, high: Value): Predicate | undefined {
  const [above, below] = [
    compare(scope, subjectOf(scope), '>=', low),
    compare(scope, subjectOf(scope), '<=', high),
  ];
  return above && below && and(above, below);
}

function multipleOf(factor: Value, scope: Scope): Predicate | undefined {
  const subject = subjectOf(scope);
  return isA(subject, 'number') && isA(factor, 'number')
    ? ['multipleOf', read(scope, subject), read(scope, factor)]
    : undefined;
}

/** A comparison, or any other claim about a number that is not just its value. */
export const measurement: Parser<Predicate> = production(() => [
  phrase`[strictly] ${comparative} ${quantity} [bytes]`((comparison, other, scope) =>
    compare(scope, subjectOf(scope), comparison, other),
  ),
  phrase`(other than|not equal to) (NULL|VK_NULL_HANDLE)`((scope) => {
    const test = isNull(scope, subjectOf(scope));
    return test && not(test);
  }),
  phrase`between ${expression} and ${expression} ([,] inclusive|\( inclusive \))`(
    (low, high, scope) => between(scope, low, high),
  ),
  phrase`(in|within) the range \[ ${expression} , ${expression} \]`((low, high, scope) =>
    between(scope, low, high),
  ),
  phrase`(a|an) [integer] multiple of ${expression} [bytes]`(multipleOf),
  phrase`aligned to [a multiple of|an integer multiple of] ${expression} [bytes]`(multipleOf),
  phrase`${expression} [-] byte aligned`(multipleOf),
  said('a (power of (two|2)|power-of-two) [value|integer]', (subject, scope) =>
    isA(subject, 'number') ? hasTrait(scope, subject, 'powerOfTwo') : undefined,
  ),
  said('(non-zero|nonzero|a non-zero value)', (subject, scope) =>
    compare(scope, subject, '!=', numberValue(0)),
  ),
  said('(positive|a positive value)', (subject, scope) =>
    compare(scope, subject, '>', numberValue(0)),
  ),
  said('negative', (subject, scope) => compare(scope, subject, '<', numberValue(0))),
  said('non-negative', (subject, scope) => compare(scope, subject, '>=', numberValue(0))),
]);

/** A value, which the subject equals. */
export const exactly: Parser<Predicate> = production(() => [
  phrase`[the value] ${quantity}`((other, scope) => equals(scope, subjectOf(scope), other)),
  said('(NULL|VK_NULL_HANDLE|null|a NULL pointer)', (subject, scope) => isNull(scope, subject)),
]);

const membership: Parser<Predicate> = production(() => [
  phrase`(one of the bits set in|one of the bits in|a bit [that is] set in|[a bit] (set|included|present|contained|specified) in|a subset of [the bits in|the bits set in]) ${reference}`(
    (holder, scope) => includes(scope, holder, subjectOf(scope)),
  ),
  phrase`one of the (values|elements|layouts|image layouts) (in|of|returned in) ${reference}`(
    (list, scope) => (list.shape === 'array' ? includes(scope, list, subjectOf(scope)) : undefined),
  ),
  // A bit on its own belongs to the one member that can hold it.
  said('set', (subject, scope) =>
    subject.type === 'VkDynamicState'
      ? isDynamic(subject)
      : includes(scope, memberTaking(scope, scope.sentence.root, subject), subject),
  ),
]);

const uniqueness = said('unique', ({ term }, scope) => {
  const loop = scope.loops.at(-1);
  return loop && !loop.filter && usesIndex(term, loop.index)
    ? ['distinct', loop.index, loop.list.term, term]
    : undefined;
});

const enablement: Parser<Predicate> = production(() => [
  said('(enabled|true) [on the device|for the device|on device|on this device]', (subject, scope) =>
    isTrue(scope, subject),
  ),
  said('(disabled|false)', (subject, scope) => {
    const truth = isTrue(scope, subject);
    return truth && not(truth);
  }),
  said('supported', (subject, scope) => {
    if (!subject.truth)
      return isBuiltOn(subject.term, { kind: 'properties' }) ? isTrue(scope, subject) : undefined;
    return typeof subject.term === 'string' && !subject.term.startsWith('VK_')
      ? ['offered', subject.term]
      : undefined;
  }),
]);

const complement: Parser<Predicate> = production(() => [
  measurement,
  validity,
  membership,
  uniqueness,
  enablement,
  objectState,
  (at, scope) => (isA(subjectOf(scope), 'enum') ? formatKind(at, scope) : []),
  phrase`compatible with ${reference}`((other, scope) => {
    const [a, b] = [subjectOf(scope), other].map((value) =>
      isA(value, 'enum') ? fact(scope, 'formatClass', formatOf(scope, value)) : undefined,
    );
    return equals(scope, a, b);
  }),
]);

/** One or more complements of one verb: `0, or a multiple of 4`. */
export const complements: Parser<Predicate> = production(() => {
  const item = either(
    map(complement, (test) => ({ test, isValue: false })),
    map(exactly, (test) => ({ test, isValue: true })),
  );
  const choices =
    phrase`[equal to|set to|of type|of the type] [either|one of|any of|either of|one of the following] [:] ${either(
      listOf(item),
      map(bullets(item), (items) => ({ items, joint: 'or' as const })),
    )}`((list) => list);
  return [
    phrase`neither ${listOf(exactly)}`(({ items, joint }) =>
      joint === 'or' ? not(or(...items)) : undefined,
    ),
    map(choices, ({ items, joint }, scope) => {
      // Nothing equals two values, and `not a and b` could deny either or both.
      if (joint === 'and' && (scope.isNegated || items.some(({ isValue }) => isValue)))
        return undefined;
      return joined({ items: items.map(({ test }) => test), joint });
    }),
  ];
});
