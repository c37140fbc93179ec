import { and, same, usesIndex } from '../logic.js';
import {
  andThen,
  either,
  map,
  maybe,
  phrase,
  production,
  Rescoped,
  words,
  type Meaning,
  type Parser,
} from '../parser.js';
import { loopOver, openLoop, type Quantity, type Scope } from '../scope.js';
import { elementAt, type Value } from '../value.js';
import { name, typeName } from './lexicon.js';
import { qualifier } from './verbs.js';
import { letter, path } from './paths.js';
import { reference } from './references.js';

// Words that pick elements from an array.

const QUANTITIES: Readonly<Record<string, Quantity>> = {
  each: 'each',
  every: 'each',
  all: 'each',
  the: 'each',
  any: 'any',
  no: 'no',
  none: 'no',
};

function elementOf(
  scope: Scope,
  list: Value,
  determiner: string,
  given: string | null = null,
): Meaning<Value> {
  const word = determiner.split(' ')[0] ?? '';
  const quantity = QUANTITIES[word] ?? (scope.isDemand ? 'some' : 'any');
  const open = loopOver(scope, list);
  const meansTheSame =
    quantity === 'each' ? open?.quantity === 'each' : scope.isDemand && word !== 'at';
  if (open && meansTheSame && quantity !== 'no') return elementAt(list, open.index);
  return openLoop(scope, { list, quantity, letter: given ?? undefined });
}

const determiner = words(
  '(each|every|any|an|a|one|at least one|no|all|all of the|all the|each of the|any of the|none of the|the)',
);

/** An element of an array, whose loop the clause or the sentence will close. */
export const element: Parser<Value> = production(() => {
  const noun = words(
    '(element|elements|member|members|entry|entries|structure|structures|value|values)',
  );
  const plain = either(
    phrase`${determiner} ${maybe(typeName)} ${noun} ${maybe(letter)} (of|in) ${array}`(
      (word, _type, kind, given, list, scope) =>
        word === 'the' && kind !== 'elements' ? undefined : elementOf(scope, list, word, given),
    ),
    phrase`elements of ${array}`((list, scope) => elementOf(scope, list, 'each')),
    phrase`${words('(each|any|every|all)')} ${maybe(typeName)} (of|in) ${array}`(
      (word, _type, list, scope) => elementOf(scope, list, word),
    ),
    phrase`${words('(each|any|every|all)')} ${array} (element|elements|entry|entries)`(
      (word, list, scope) => elementOf(scope, list, word),
    ),
    phrase`(any|an) element ${path}`((value, { named }) =>
      named[0] === value ? value : undefined,
    ),
  );
  return [plain, andThen(plain, filtered)];
});

/** Words such as `that is not VK_NULL_HANDLE`, which narrow the loop that was opened last. */
export function filtered(value: Value, before: Scope): Parser<Value> {
  return map(qualifier(value), (test, scope) => {
    const depth = before.loops.length - 1;
    const loop = scope.loops[depth];
    if (!loop || !usesIndex(value.term, loop.index)) return undefined;
    const loops = scope.loops.with(depth, {
      ...loop,
      filter: loop.filter ? and(loop.filter, test) : test,
    });
    return new Rescoped(value, { ...scope, loops });
  });
}

const array: Parser<Value> = production(() => [
  phrase`${reference} [array|list]`((list) => (list.shape === 'array' ? list : undefined)),
]);

/** `that element`, or the element of another array at the same index. */
export const sameElement: Parser<Value> = production(() => [
  phrase`(that|the|the same|that same|the chained) (element|structure)`((scope) => scope.named[0]),
  phrase`(that|this|the same) element of ${array}`((list, scope) => {
    const loop = loopOver(scope, list);
    return loop && elementAt(list, loop.index);
  }),
  phrase`the corresponding (element|member|entry) (of|in) ${array}`((list, scope) => {
    const loop = scope.loops.at(-1);
    return loop && scope.loops.length === 1 && !same(loop.list.term, list.term)
      ? elementAt(list, loop.index)
      : undefined;
  }),
  phrase`that member`(({ subjects }) => subjects[0]?.holder && subjects[0]),
  phrase`(that|this) ${name} [member]`((member, scope) =>
    scope.mentioned.find((value) => value.name === member),
  ),
]);
