import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { listOf } from '../lists.js';
import { joined } from '../logic.js';
import { qualifiedMember } from '../lookup.js';
import { chainedTo, createInfoOf, memberTaking, propertyOf } from '../members.js';
import { andThen, either, map, phrase, production, words, type Parser } from '../parser.js';
import { compare, equals, forItems, includes, isPresent } from '../relations.js';
import { subjectOf, type Scope } from '../scope.js';
import { isA, numberValue, type Value } from '../value.js';
import { complements, hasTrait, said } from './complements.js';
import { bitCount, constants, contents } from './contents.js';
import { components, formatKind, suffix } from './formats.js';
import { name, structName } from './lexicon.js';
import { fact } from './measures.js';
import { structMention } from './chains.js';
import { follow, relativePath } from './paths.js';
import { about, negated, predication } from './verbs.js';
import { isSparse } from './objects.js';

// What follows `has`, `with` or `was created with`.

const SPOKEN_MEMBERS: Readonly<Record<string, string>> = {
  'sample count': 'samples',
  'sharing mode': 'sharingMode',
  'image type': 'imageType',
  'query type': 'queryType',
};

/** A member of the subject, or of what the subject was created with. */
const member: Parser<Value> = production(() => [
  map(name, (first, scope) => propertyOf(scope, subjectOf(scope), first)),
  phrase`${name} (.|->) ${relativePath}`((first, rest, scope) =>
    follow(scope, subjectOf(scope), [first, ...rest]),
  ),
  phrase`${structName} :: ${name}`((struct, last, scope) => {
    const info = createInfoOf(scope, subjectOf(scope), struct);
    return info && (info.type === struct || chainedTo(scope, info, struct))
      ? qualifiedMember(scope, struct, last)
      : undefined;
  }),
  map(
    words(
      '(width|height|depth|usage|flags|format|type|tiling|sample count|sharing mode|image type|query type)',
    ),
    (noun, scope) => propertyOf(scope, subjectOf(scope), SPOKEN_MEMBERS[noun] ?? noun),
  ),
  // Some sentences call a member by its type.
  map(words('VkSemaphoreType'), (type, scope) => {
    const { names } = scope.sentence;
    const enumeration = names.api.types.get(type);
    const [first] = enumeration?.kind === 'enum' ? enumeration.values : [];
    return (
      first &&
      memberTaking(scope, subjectOf(scope), {
        term: first.name,
        type,
        kind: 'enum',
        shape: 'single',
      })
    );
  }),
]);

const memberNoun = phrase`[a|an|the|its] [value of] ${member} [value|member|parameter|field|flag]`(
  (value) => value,
);

/** What is said of a member right after its name. */
const modifier: Parser<Predicate> = production(() => [
  phrase`[of|set to|being] ${complements}`((test) => test),
  phrase`(containing|including) ${contents}`((test) => test),
  phrase`not (containing|including) ${negated(contents)}`((test) => test),
  phrase`(that|which) ${predication}`((test) => test),
]);

/** Constants, each in the member that can hold it. */
function holding(owner: (scope: Scope) => Value | undefined): Parser<Predicate> {
  return map(constants, (list, scope) =>
    forItems(list, (item) => {
      const found = owner(scope);
      const holder = isA(found, 'flags', 'enum', 'number')
        ? found
        : memberTaking(scope, found, item);
      return item.kind === 'flags' && !/SampleCount/.test(item.type)
        ? includes(scope, holder, item)
        : equals(scope, holder, item);
    }),
  );
}

const settings: Parser<Predicate> = production(() => [
  phrase`${holding(subjectOf)} [set|enabled|specified]`((test) => test),
  phrase`${negated(holding(subjectOf))} not set`((test) => test),
  andThen(
    phrase`${constants} [set|specified|included] in ${memberNoun}`((list, mask) => ({
      list,
      mask,
    })),
    ({ list, mask }) =>
      (at, scope) => {
        const test = forItems(list, (item) => includes(scope, mask, item));
        return test ? [{ value: test, at, scope }] : [];
      },
  ),
]);

const memoryType: Parser<Predicate> = production(() => [
  phrase`a memory type that (reports|has|includes) ${constants}`((list, scope) => {
    const memory = subjectOf(scope);
    const flags = memory.type === 'VkDeviceMemory' ? fact(scope, 'memoryFlags', memory) : undefined;
    return forItems(list, (item) => includes(scope, flags, item));
  }),
]);

export const attribute: Parser<Predicate> = production(() => [
  settings,
  andThen(memberNoun, (value) => about(value, modifier)),
  phrase`[a] non-zero ${member} [value]`((value, scope) =>
    compare(scope, value, '!=', numberValue(0)),
  ),
  phrase`(the|a) value [of] ${complements}`((test) => test),
  phrase`${structMention} ([included|present] in (its|the) pNext chain|chained to [its] pNext)`(
    (struct, scope) => isPresent(chainedTo(scope, createInfoOf(scope, subjectOf(scope)), struct)),
  ),
  phrase`${bitCount} [set]`((test) => test),
  formatKind,
  components,
  suffix,
  memoryType,
  said('any sparse memory binding flags', isSparse),
  said('the identity swizzle', (subject, scope) => {
    const mapping =
      subject.type === 'VkComponentMapping' ? subject : propertyOf(scope, subject, 'components');
    return hasTrait(scope, mapping, 'identitySwizzle');
  }),
]);

/** `a but without b`, or `a, b or c`. */
export const attributes: Parser<Predicate> = production(() => {
  const later = either(
    phrase`[with] ${attribute}`((test) => test),
    phrase`without ${negated(attribute)}`((test) => test),
  );
  return [
    phrase`[either] ${listOf(attribute, later)}`((list, scope) =>
      list.joint === 'and' && scope.isNegated ? undefined : joined(list),
    ),
  ];
});
