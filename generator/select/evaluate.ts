import { InputError } from '../errors.js';
import type { BinaryOperator, Expression, IntegerType } from '../parse/expression.js';

export type Evaluated =
  | { readonly kind: 'integer'; readonly value: bigint; readonly type: IntegerType }
  | { readonly kind: 'float'; readonly value: number };

/** Gives the value of a name, or of a macro call when `args` is set. */
export type Lookup = (name: string, args?: readonly Evaluated[]) => Evaluated;

/** C converts both operands to the later of their types in this list. */
const RANKS: readonly IntegerType[] = ['int32_t', 'uint32_t', 'int64_t', 'uint64_t'];

/** Evaluates a constant expression as a C compiler does, so that `~0U` is 4294967295. */
export function evaluate(expression: Expression, lookup: Lookup): Evaluated {
  switch (expression.kind) {
    case 'integer':
    case 'float':
      return expression;
    case 'name':
      return lookup(expression.name);
    case 'call':
      return lookup(
        expression.name,
        expression.args.map((arg) => evaluate(arg, lookup)),
      );
    case 'cast':
      return integer(asInteger(evaluate(expression.operand, lookup)).value, expression.type);
    case 'unary': {
      const operand = evaluate(expression.operand, lookup);
      if (operand.kind === 'float' && expression.operator === '-') {
        return { kind: 'float', value: -operand.value };
      }
      const { value, type } = asInteger(operand);
      return integer(expression.operator === '-' ? -value : ~value, type);
    }
    case 'binary': {
      const left = asInteger(evaluate(expression.left, lookup));
      const right = asInteger(evaluate(expression.right, lookup));
      const isShift = expression.operator === '<<' || expression.operator === '>>';
      const keepsLeft = isShift || RANKS.indexOf(left.type) > RANKS.indexOf(right.type);
      const type = keepsLeft ? left.type : right.type;
      const converted = (value: bigint) => (isShift ? value : wrap(value, type));
      const result = apply(expression.operator, converted(left.value), converted(right.value));
      return integer(result, type);
    }
  }
}

export function widthOf(type: IntegerType): 32 | 64 {
  return type.endsWith('64_t') ? 64 : 32;
}

export function integer(value: bigint, type: IntegerType): Evaluated {
  return { kind: 'integer', value: wrap(value, type), type };
}

function wrap(value: bigint, type: IntegerType): bigint {
  const width = widthOf(type);
  return type[0] === 'u' ? BigInt.asUintN(width, value) : BigInt.asIntN(width, value);
}

function asInteger(operand: Evaluated): Extract<Evaluated, { kind: 'integer' }> {
  if (operand.kind === 'float') throw new InputError(`${operand.value} is not an integer`);
  return operand;
}

function apply(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '|':
      return left | right;
    case '&':
      return left & right;
    case '<<':
    case '>>':
      if (right < 0n || right > 63n)
        throw new InputError(`the expression shifts by ${right} bits, but must shift by 0 to 63`);
      return operator === '<<' ? left << right : left >> right;
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      if (right === 0n) throw new InputError('the expression divides by zero');
      return left / right;
  }
}
