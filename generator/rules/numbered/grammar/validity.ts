import type { Predicate } from '../../../../runtime/rules/predicate.js';
import { and, every } from '../logic.js';
import { read } from '../members.js';
import { either, extended, maybe, phrase, production, token, type Parser } from '../parser.js';
import { freeIndex, subjectOf, type Scope } from '../scope.js';
import { elementAt, isA, isSameFamily, typed, type Value } from '../value.js';
import { expression } from './arithmetic.js';
import { name, typeName } from './lexicon.js';
import { fact } from './measures.js';
import { reference } from './references.js';
import { compare } from '../relations.js';

// `a valid X`. A struct's own rules say whether it is valid, so of a pointer this asks only that it
// leads somewhere.

function isValid(scope: Scope, value: Value | undefined, type: string): Predicate | undefined {
  if (!value || value.shape === 'array' || !scope.isDemand) return undefined;
  const wanted = typed(scope.sentence.names, 0, type);
  const fits = value.type === type || (isA(value, 'flags') && isSameFamily(value, wanted));
  const isCheckable = value.shape === 'pointer' || isA(value, 'enum', 'flags', 'handle');
  return fits && isCheckable ? ['valid', read(scope, value), value.type] : undefined;
}

function isValidArray(scope: Scope, count: Value, areValid: boolean): Predicate | undefined {
  const list = subjectOf(scope);
  const length = fact(scope, 'length', list);
  if (
    list.shape !== 'array' ||
    list.isOutput ||
    list.kind === 'opaque' ||
    !length ||
    !isA(count, 'number')
  )
    return undefined;
  const isLongEnough: Predicate = ['>=', ['fact', 'length', read(scope, list)], read(scope, count)];
  const index = freeIndex(scope);
  const each =
    areValid && list.kind !== 'struct'
      ? isValid(scope, elementAt(list, index), list.type)
      : undefined;
  return each ? and(isLongEnough, every(index, list.term, each)) : isLongEnough;
}

/** Part of the name of a foreign type. A word that would begin to say more about it is not. */
const nativeWord = token(
  ({ kind, text }) =>
    (kind === 'word' || kind === 'name') &&
    /^(?!(an?|and|or|of|to|in|for|that|which|with|from|pointer|address|must|if|unless)$)(\w|::)/.test(
      text,
    ),
);

/** A window system's own object, as in `a valid Xlib Window`. All that can be told is that it is not null. */
export const nativeObject: Parser<Predicate> = production(() => [
  phrase`a valid ${extended(nativeWord, () => nativeWord)}`((_, scope) => {
    const subject = subjectOf(scope);
    const isNative = subject.kind === 'opaque' && subject.shape === 'single';
    return isNative && scope.isDemand
      ? ([
          'valid',
          read(scope, subject),
          subject.type === 'void' ? 'address' : subject.type,
        ] as const)
      : undefined;
  }),
]);

export const validity: Parser<Predicate> = production(() => [
  phrase`(a valid|valid) ${typeName} [handle|handles|value|values|object|structure]`(
    (type, scope) => isValid(scope, subjectOf(scope), type),
  ),
  phrase`a valid combination of ${typeName} [values]`((type, scope) =>
    isValid(scope, subjectOf(scope), type),
  ),
  phrase`a [valid] pointer to [a|an] [valid] ${either(typeName, name)} [structure|union|value]`(
    (type, scope) =>
      subjectOf(scope).shape === 'pointer' ? isValid(scope, subjectOf(scope), type) : undefined,
  ),
  phrase`a [valid] pointer to an array of ${expression} ${maybe(token(({ text }) => text === 'valid'))} ${either(typeName, name)} (structures|unions|values|handles)`(
    (count, valid, type, scope) =>
      subjectOf(scope).type === type ? isValidArray(scope, count, valid !== null) : undefined,
  ),
  phrase`a valid ${typeName} value that is set in ${reference}`((type, mask, scope) => {
    const valid = isValid(scope, subjectOf(scope), type);
    return valid && isSameFamily(mask, subjectOf(scope))
      ? and(valid, ['only', read(scope, subjectOf(scope)), read(scope, mask)])
      : undefined;
  }),
  phrase`a valid queue family`((scope) =>
    scope.isDemand
      ? compare(scope, subjectOf(scope), '<', fact(scope, 'queueFamilyCount'))
      : undefined,
  ),
  nativeObject,
]);
