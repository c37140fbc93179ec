import type { Operator } from '../../../../runtime/rules/predicate.js';
import { listOf } from '../lists.js';
import { either, extended, phrase, production, words, type Parser } from '../parser.js';
import { calculate } from '../relations.js';
import { type Scope } from '../scope.js';
import { isA, type Value } from '../value.js';
import { constant, number } from './lexicon.js';
import { fact } from './measures.js';
import { memberList, reference } from './references.js';

function fold(scope: Scope, operator: Operator, values: readonly Value[]): Value | undefined {
  const [first, ...rest] = values;
  if (rest.length === 0) return undefined;
  return rest.reduce<Value | undefined>(
    (total, next) => calculate(scope, total, operator, next),
    first,
  );
}

const FOLDS: Readonly<Record<string, Operator>> = {
  sum: '+',
  product: '*',
  difference: '-',
  maximum: 'max',
  minimum: 'min',
  lesser: 'min',
  greater: 'max',
};

const operand: Parser<Value> = production(() => [
  reference,
  number,
  constant,
  phrase`\( ${expression} \)`((value) => (isA(value, 'number') ? value : undefined)),
  phrase`the ${words(`(${Object.keys(FOLDS).join('|')})`)} (of|between) ${either(listOf(product), memberList)}`(
    (word, { items, joint }, scope) =>
      joint === 'and' ? fold(scope, FOLDS[word] ?? '+', items) : undefined,
  ),
  phrase`${words('(max|min)')} \( ${expression} , ${expression} \)`((word, a, b, scope) =>
    calculate(scope, a, word === 'max' ? 'max' : 'min', b),
  ),
  phrase`the absolute value of ${operand}`((value, scope) =>
    isA(value, 'number') ? fact(scope, 'absolute', value) : undefined,
  ),
  phrase`⌈ ${operand} / ${operand} ⌉`((a, b, scope) => calculate(scope, a, 'ceilDiv', b)),
  phrase`⌊ ${operand} / ${operand} ⌋`((a, b, scope) => calculate(scope, a, 'floorDiv', b)),
]);

const product: Parser<Value> = production(() => [
  extended(operand, (left) =>
    isA(left, 'number')
      ? phrase`(×|*|times|multiplied by) ${operand}`((right, scope) =>
          calculate(scope, left, '*', right),
        )
      : either(),
  ),
]);

/** Any value: a reference, a constant, or a sum of products. */
export const expression: Parser<Value> = production(() => [
  extended(product, (left) =>
    isA(left, 'number')
      ? either(
          phrase`(+|plus) ${product}`((right, scope) => calculate(scope, left, '+', right)),
          phrase`(-|−|minus) ${product}`((right, scope) => calculate(scope, left, '-', right)),
        )
      : either(),
  ),
]);
