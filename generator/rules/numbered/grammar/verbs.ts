import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { listOf } from '../lists.js';
import { every, joined, not, notIf } from '../logic.js';
import { propertyOf, read } from '../members.js';
import {
  andThen,
  either,
  firstOf,
  inScope,
  map,
  phrase,
  production,
  Rescoped,
  words,
  type Parser,
} from '../parser.js';
import { compare, forItems, includes, onlyIncludes } from '../relations.js';
import { freeIndex, subjectOf, type Scope } from '../scope.js';
import { elementAt, isA, type Value } from '../value.js';
import { expression } from './arithmetic.js';
import { attributes } from './attributes.js';
import { complements, exactly, hasTrait, said } from './complements.js';
import { allowedBits, constants, contents } from './contents.js';
import { formatKind, needsConversion, soleComponent } from './formats.js';
import { fact, formatOf } from './measures.js';
import { follow, relativePath } from './paths.js';
import { reference } from './references.js';
import { nativeObject } from './validity.js';

// Verbs, each in the form that a demand takes and in the form that a condition takes.

/** Reads words that are about another value, and then goes back to the subject. */
export function about<T>(subject: Value, parser: Parser<T>): Parser<T> {
  const inner = inScope((scope) => ({ ...scope, subjects: [subject, ...scope.subjects] }), parser);
  return map(inner, (value, scope, { subjects }) => new Rescoped(value, { ...scope, subjects }));
}

/** Reads words that follow a `not`. */
export function negated(parser: Parser<Predicate>): Parser<Predicate> {
  const inner = inScope((scope) => ({ ...scope, isNegated: !scope.isNegated }), parser);
  return map(
    inner,
    (test, scope, { isNegated }) => new Rescoped(not(test), { ...scope, isNegated }),
  );
}

interface Verb {
  /** After `must`, or after `does not`. */
  readonly base: string;
  readonly stated: string;
  /** Where that is not `does not` and the base. */
  readonly denied?: string;
  readonly object: Parser<Predicate>;
}

/** The name of an array stands for each of its elements. */
function orEachElement(parser: Parser<Predicate>): Parser<Predicate> {
  return firstOf(parser, (at, scope) => {
    const [list, index] = [subjectOf(scope), freeIndex(scope)];
    const element = scope.isDemand ? elementAt(list, index) : undefined;
    if (!element) return [];
    const each = (test: Predicate) =>
      notIf(scope.isNegated, every(index, list.term, notIf(scope.isNegated, test)));
    return map(about(element, parser), each)(at, scope);
  });
}

function ofObject(parser: Parser<Predicate>): Parser<Predicate> {
  return orEachElement((at, scope) => (isA(subjectOf(scope), 'handle') ? parser(at, scope) : []));
}

const creation: Parser<Predicate> = production(() => [
  phrase`with ${attributes}`((test) => test),
  phrase`without ${negated(attributes)}`((test) => test),
  phrase`from a memory heap with ${constants} [set]`((list, scope) => {
    const memory = subjectOf(scope);
    const flags = memory.type === 'VkDeviceMemory' ? fact(scope, 'heapFlags', memory) : undefined;
    return forItems(list, (item) => includes(scope, flags, item));
  }),
  andThen(
    map(words('from a (pool|VkCommandPool) (that|which)'), (_, scope) =>
      propertyOf(scope, subjectOf(scope), 'commandPool'),
    ),
    (pool) => about(pool, predication),
  ),
  phrase`using one of the memory types allowed in ${reference}`((bits, scope) => {
    const memory = subjectOf(scope);
    const bit = memory.type === 'VkDeviceMemory' ? fact(scope, 'memoryTypeBit', memory) : undefined;
    return bit && (['only', bit.term, read(scope, bits)] as const);
  }),
]);

function aspectsIn(owner: Value, scope: Scope): Predicate | undefined {
  const aspects = fact(scope, 'aspects', formatOf(scope, owner));
  return aspects && onlyIncludes(scope, subjectOf(scope), [aspects]);
}

const verbs = (): readonly Verb[] => [
  {
    base: 'be',
    stated: '(is|are|was) [also|both|either]',
    denied: '(is|are|was) [also] not',
    object: orEachElement(complements),
  },
  {
    base: '(contain|include|set)',
    stated: '[also] (contains|contain|includes|include|included|contained)',
    object: contents,
  },
  {
    base: 'only (contain|include|have)',
    stated: 'only (contains|includes)',
    object: either(orEachElement(allowedBits), soleComponent),
  },
  {
    base: '(equal|match)',
    stated: '(equals|equal|matches)',
    object: phrase`[either] ${listOf(exactly)}`((list) =>
      list.joint === 'and' ? undefined : joined(list),
    ),
  },
  {
    base: 'exceed',
    stated: 'exceeds',
    object: map(expression, (limit, scope) => compare(scope, subjectOf(scope), '>', limit)),
  },
  { base: '[only] have', stated: '(has|have)', object: orEachElement(attributes) },
  {
    base: '(have [also] been|be) (created|allocated)',
    stated: '(was|were|is|has been) (created|allocated)',
    denied: '((was|were|is) not|has not been) (created|allocated)',
    object: ofObject(creation),
  },
  {
    base: 'have been',
    stated: 'has been',
    object: said('bound to a memory object', (subject, scope) =>
      isA(subject, 'handle') && /^Vk(Buffer|Image)$/.test(subject.type)
        ? hasTrait(scope, subject, 'bound')
        : undefined,
    ),
  },
  { base: 'use', stated: 'uses', object: formatKind },
  { base: 'require', stated: 'requires', object: needsConversion },
  { base: '(point|refer) to', stated: 'points to', object: nativeObject },
  {
    base: '(specify|only include|only specify)',
    stated: 'specifies',
    object: phrase`[only] aspects [that are] present in ${reference}`(aspectsIn),
  },
  { base: 'be valid for', stated: 'is valid for', object: map(reference, aspectsIn) },
];

function conjugated(
  form: (verb: Verb) => readonly [plain: string, denied?: string],
): Parser<Predicate>[] {
  return verbs().flatMap((verb) => {
    const [plain, denied] = form(verb);
    const positive = andThen(words(plain), () => verb.object);
    const object = negated(verb.object);
    return denied ? [positive, andThen(words(denied), () => object)] : [positive];
  });
}

const ADVERB = '[also|both|each|all|either|always|then]';

const stated: Parser<Predicate> = production(() =>
  conjugated(({ base, stated: plain, denied }) => [
    plain,
    denied ?? `(does|do|did) not [also] ${base}`,
  ]),
);

const demanded: Parser<Predicate> = production(() =>
  conjugated(({ base }) => [
    `must ${ADVERB} ${base}`,
    `must [also|each|all] not [also|each] ${base}`,
  ]),
);

/** A verb that shares the `must` of the one before it. */
const continued: Parser<Predicate> = production(() =>
  conjugated(({ base }) => [base, `not ${base}`]),
);

/** What a condition says of its subject: `is a, and is not b`. */
export const predication: Parser<Predicate> = production(() => [map(listOf(stated), joined)]);

/** What a demand asks of its subject: `must be a or be b`. */
export const requirement: Parser<Predicate> = production(() => {
  const isDenied = (at: number, { sentence }: Scope) =>
    sentence.tokens.slice(at, at + 3).some(({ text }) => text === 'not');
  const [full, short] = [listOf(demanded), listOf(demanded, either(demanded, continued))];
  return [map((at, scope) => (isDenied(at, scope) ? full : short)(at, scope), joined)];
});

const qualification: Parser<Predicate> = production(() => [
  phrase`(that|which) ${predication}`((test) => test),
  phrase`with ${attributes}`((test) => test),
  map(
    listOf(
      andThen(
        phrase`(whose|where|where the|for which) ${relativePath} [member|field|value|parameter]`(
          (steps, scope) => follow(scope, subjectOf(scope), steps),
        ),
        (member) => about(member, predication),
      ),
    ),
    joined,
  ),
]);

/** `that is…`, `whose member is…` or `with a…`, after a value. */
export function qualifier(subject: Value): Parser<Predicate> {
  return about(subject, qualification);
}
