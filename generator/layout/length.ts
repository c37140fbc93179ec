import { InputError, quote } from '../errors.js';
import { namesIn, parseExpression, type Expression } from '../parse/expression.js';
import type { Field } from '../parse/registry.js';
import type { Api, ApiValue } from '../select/api.js';

/** How many elements an array has. */
export interface Length {
  /** Over sibling fields and constants, with integer division. */
  readonly expression: Expression;
  /** Set when the array decides a sibling: that field is `factor` times its length. */
  readonly count?: { readonly name: string; readonly factor: number };
}

/**
 * Reads one entry of `len`. video.xml has lengths that cannot be worked out, as they name members
 * of other structs; with `isLenient` those give nothing, where otherwise they are an error.
 */
export function parseLength(
  api: Api,
  text: string,
  siblings: readonly Field[],
  isLenient: boolean,
): Length | undefined {
  try {
    const expression = parseExpression(text);
    const isSibling = (name: string) => siblings.some((field) => field.name === name);
    const unknown = namesIn(expression).find(
      (name) => !isSibling(name) && !isSmallInteger(api.values.get(name)),
    );
    if (unknown)
      throw new InputError(
        `the length ${quote(text)} names ${unknown}, which is neither a sibling nor a 32-bit constant`,
      );
    if (!isArithmetic(expression)) {
      throw new InputError(`the length ${quote(text)} is not integer arithmetic`);
    }
    const count = countOf(expression);
    return { expression, count: count && isSibling(count.name) ? count : undefined };
  } catch (error) {
    if (isLenient && error instanceof InputError) return undefined;
    throw error;
  }
}

function isSmallInteger(value: ApiValue | undefined): boolean {
  return value?.kind === 'integer' && value.width === 32;
}

function isArithmetic(expression: Expression): boolean {
  switch (expression.kind) {
    case 'integer':
    case 'name':
      return true;
    case 'binary': {
      const { operator, left, right } = expression;
      const dividesByZero = operator === '/' && right.kind === 'integer' && right.value === 0n;
      return !dividesByZero && isArithmetic(left) && isArithmetic(right);
    }
    default:
      return false;
  }
}

function countOf(expression: Expression): Length['count'] {
  if (expression.kind === 'name' && !expression.member) return { name: expression.name, factor: 1 };
  if (expression.kind !== 'binary' || expression.operator !== '/') return undefined;
  const { left, right } = expression;
  const isScaled = left.kind === 'name' && !left.member && right.kind === 'integer';
  return isScaled ? { name: left.name, factor: Number(right.value) } : undefined;
}
