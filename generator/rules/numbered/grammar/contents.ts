import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { bullets, listOf, type List } from '../lists.js';
import { and, not, or, some } from '../logic.js';
import { chainedTo, memberOf } from '../members.js';
import {
  andThen,
  either,
  map,
  maybe,
  phrase,
  production,
  token,
  words,
  type Parser,
} from '../parser.js';
import { forItems, includes, isPresent, onlyIncludes } from '../relations.js';
import { freeIndex, mentioning, naming, subjectOf, type Scope } from '../scope.js';
import { constantValue, elementAt, isA, type Value } from '../value.js';
import { components } from './formats.js';
import { constant, extensionName, name, numeral, structName } from './lexicon.js';
import { fact } from './measures.js';
import { reference } from './references.js';
import { qualifier } from './verbs.js';

// What a mask, an array or a chain is said to include.

const noun = words(
  '[usage|create|creation|pipeline stage|format feature] [bit|bits|flag|flags|stage|stages|capability|capabilities|dynamic state|dynamic states|state|property|value|values]',
);

/** The constants that a name with a `*` in it stands for, in the 32-bit or the 64-bit mask. */
const wildcard: Parser<readonly Value[]> =
  phrase`one of [the] ${token(({ text }) => /^VK_\w+\*/.test(text))} stages`(({ text }, scope) => {
    const { names } = scope.sentence;
    const pattern = new RegExp(`^${text.replace('*', '\\w+')}(_[A-Z]+)?$`);
    const all = [...names.api.values.values()].filter(
      ({ name, aliasOf }) => !aliasOf && pattern.test(name),
    );
    const isWide = /Flags2/.test(subjectOf(scope).type);
    return all.flatMap(
      ({ name, group = '' }) =>
        (/FlagBits2/.test(group) === isWide && constantValue(names, name)) || [],
    );
  });

const bit = phrase`[the] ${constant} ${noun}`((value) => value);

/** Some long lists lack a comma. */
const bits: Parser<List<Value>> = map(
  listOf<readonly Value[]>(
    either(
      map(bit, (one) => [one]),
      phrase`${constant} ${constant}`((first, second) => [first, second]),
      wildcard,
    ),
  ),
  ({ items, joint }) =>
    joint || items[0]?.length === 1 ? { items: items.flat(), joint } : undefined,
);

const ANY =
  '(either|either of|either or both|any of|one of|at least one of|one or more of) [the] [following] [bits|flags|values|usages] [:]';

/** Constants, and whether any or all are meant. */
export const constants: Parser<List<Value>> = production(() => [
  map(bits, (list, scope) => (list.joint === 'and' && scope.isNegated ? undefined : list)),
  phrase`(both|all of) [the] [bits] ${listOf(bit)}`((list) =>
    list.joint === 'and' ? list : undefined,
  ),
  phrase`${words(ANY)} ${either(
    map(listOf(bit), ({ items }) => items),
    bullets(bit),
  )}`((_, items) => ({ items, joint: 'or' as const })),
]);

/** Constants where it makes no difference how they are joined. */
const constantSet = either(
  map(listOf(bit), ({ items }) => items),
  bullets(bit),
);

export const includedItems: Parser<Predicate> = production(() => [
  map(constants, (list, scope) =>
    forItems(list, (item) => includes(scope, subjectOf(scope), item)),
  ),
]);

/** The bits that a mask is limited to. */
export const allowedBits: Parser<Predicate> = production(() => [
  phrase`[the] [following] [bits|flags] ${constantSet}`((items, scope) =>
    onlyIncludes(scope, subjectOf(scope), items),
  ),
  phrase`(bits|flags|values) [that are] [also] [set|present|included] in ${reference}`(
    (mask, scope) => onlyIncludes(scope, subjectOf(scope), [mask]),
  ),
]);

/** `more than one bit`, and the like. */
export const bitCount: Parser<Predicate> = production(() => {
  const counted = (pattern: string, comparison: '==' | '<=' | '>' | '>=') =>
    phrase`${words(pattern)} ${maybe(numeral)} (bit|bits)`((read_, count, scope) => {
      const subject = subjectOf(scope);
      const bits = isA(subject, 'flags', 'number') ? fact(scope, 'bitCount', subject) : undefined;
      const number = count ?? (read_.endsWith('single') ? 1 : undefined);
      return bits && number !== undefined ? ([comparison, bits.term, number] as const) : undefined;
    });
  return [
    counted('more than', '>'),
    counted('(at most|no more than)', '<='),
    counted('at least', '>='),
    counted('(exactly|a single|only a single|exactly a single|only)', '=='),
  ];
});

/** A struct in the chain that is the subject, and what is said of that struct. */
const link: Parser<Predicate> = production(() => {
  const structs =
    phrase`[a|an|the|either a|either] ${listOf(phrase`[a|an|an instance of|an instance of the] ${structName} [structure|struct]`((struct) => struct))} [structures]`(
      (list) => list,
    );
  return [
    andThen(structs, ({ items, joint }, scope) => {
      const links = items.map((struct) => chainedTo(scope, subjectOf(scope).holder, struct));
      const known = links.filter((value) => value !== undefined);
      if (known.length < links.length || (joint === 'and' && scope.isNegated)) return either();
      const [first] = known;
      const present = forItems({ items: known, joint }, isPresent);
      if (!first || !present) return either();
      const named =
        known.length > 1
          ? scope
          : scope.isNegated
            ? (mentioning(scope, first)?.scope ?? scope)
            : naming(scope, first);
      return (at) => [{ value: present, at, scope: named }, ...described(known, joint)(at, named)];
    }),
  ];
});

/** The words that follow a list of structs are said of each. */
function described(links: readonly Value[], joint: List<Value>['joint']): Parser<Predicate> {
  return (start, before) => {
    const readings = links.map((value) => qualifier(value)(start, before));
    return (readings[0] ?? []).flatMap(({ at, scope }, nth) => {
      const test = forItems({ items: links.map((_, index) => index), joint }, (index) => {
        const [reading, present] = [readings[index]?.[nth], isPresent(links[index])];
        return reading?.at === at && present ? and(present, reading.value) : undefined;
      });
      return test ? { value: test, at, scope } : [];
    });
  };
}

function countOfLinks(
  scope: Scope,
  structs: readonly string[],
  atLeastOne: boolean,
): Predicate | undefined {
  const present = structs.map((struct) =>
    isPresent(chainedTo(scope, subjectOf(scope).holder, struct)),
  );
  const [a, b, ...more] = present;
  if (!a || !b || more.length > 0) return undefined;
  return and(not(and(a, b)), ...(atLeastOne ? [or(a, b)] : []));
}

/** The extensions that a device is being created with. */
const extensionNames: Parser<Predicate> = production(() => [
  phrase`${words('[both]')} ${listOf(phrase`["] ${extensionName} ["]`((extension) => extension))}`(
    (both, list, scope) => {
      const isOwn =
        subjectOf(scope).term === 'ppEnabledExtensionNames' &&
        scope.sentence.root.type === 'VkDeviceCreateInfo';
      const isClear = list.joint !== 'and' || both !== '' || !scope.isNegated;
      return isOwn && isClear ? forItems(list, (extension) => ['extension', extension]) : undefined;
    },
  ),
]);

/** `a descriptorType of X`, in any element of the array that is the subject. */
const memberOfAnElement: Parser<Predicate> = production(() => [
  phrase`a ${name} of ${constants}`((member, list, scope) => {
    const [array, index] = [subjectOf(scope), freeIndex(scope)];
    const value = memberOf(scope, elementAt(array, index), member);
    const test = forItems(list, (item) => includes(scope, value, item));
    return test && some(index, array.term, test);
  }),
]);

/** What follows `includes` or `contains`. */
export const contents: Parser<Predicate> = production(() => [
  (at, scope) => (subjectOf(scope).kind === 'chain' ? link(at, scope) : []),
  phrase`${words('(exactly|at most)')} one of [the structures] ${listOf(structName)} [structures]`(
    (word, { items }, scope) =>
      subjectOf(scope).kind === 'chain'
        ? countOfLinks(scope, items, word === 'exactly')
        : undefined,
  ),
  phrase`${includedItems} [set]`((test) => test),
  map(reference, (item, scope) =>
    item.shape === 'single' ? includes(scope, subjectOf(scope), item) : undefined,
  ),
  phrase`only ${allowedBits}`((test) => test),
  phrase`[any] [other] (bit|bits|flag|flags|usages|stages|value|values) (other than|than|except|except for|apart from) ${allowedBits}`(
    not,
  ),
  phrase`${bitCount} [set]`((test) => test),
  components,
  extensionNames,
  memberOfAnElement,
]);
