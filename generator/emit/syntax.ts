import { InputError } from '../errors.js';
import type { Expression } from '../parse/expression.js';
import type { Constant } from '../select/api.js';

const KEYWORDS =
  'arguments await break case catch class const continue debugger default delete do else enum ' +
  'eval export extends false finally for function if implements import in instanceof interface ' +
  'let new null package private protected public return static super switch this throw true try ' +
  'typeof undefined var void while with yield';
const BUILT_INS =
  'any bigint boolean infer keyof never number object readonly string symbol unique unknown ' +
  'Array ArrayLike BigInt DataView Error Infinity Map Math NaN Number Object Omit Partial Pick ' +
  'Promise Readonly Record Set Uint8Array';
/** What templates call their own variables. */
const TEMPLATE_LOCALS = 'arena at error label longs selector value view vk words';

const RESERVED = new Set(`${KEYWORDS} ${BUILT_INS} ${TEMPLATE_LOCALS}`.split(' '));

export function isReserved(name: string): boolean {
  return RESERVED.has(name);
}

/** A member's or a parameter's name as a variable: `function` becomes `function_`. */
export function variableName(name: string): string {
  return RESERVED.has(name) ? `${name}_` : name;
}

/** The only way that free text from the registry reaches code. */
export function stringLiteral(text: string): string {
  const escaped = text.replace(
    /[^\w !#-&(-.:-@[\]^{-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

export function constantLiteral(constant: Constant, radix: 10 | 16 = 10): string {
  if (constant.kind === 'text') return stringLiteral(constant.value);
  if (constant.kind === 'float') return String(constant.value);
  const { value, width } = constant;
  const digits = radix === 16 && value > 0n ? `0x${value.toString(16)}` : String(value);
  return width === 64 ? `${digits}n` : digits;
}

/** A C expression over unsigned 32-bit integers. It is rebuilt from its tree, never pasted. */
export function expressionCode(
  expression: Expression,
  nameCode: (name: string, member?: string) => string,
): string {
  const operand = (inner: Expression): string => {
    if (inner.kind === 'cast') return operand(inner.operand);
    const code = expressionCode(inner, nameCode);
    return inner.kind === 'binary' || inner.kind === 'unary' ? `(${code})` : code;
  };
  switch (expression.kind) {
    case 'integer':
    case 'float':
      return String(expression.value);
    case 'name':
      return nameCode(expression.name, expression.member);
    case 'call':
      return `${nameCode(expression.name)}(${expression.args.map(operand).join(', ')})`;
    case 'cast':
      if (expression.type !== 'uint32_t')
        throw new InputError(
          `the expression casts to ${expression.type}, but only uint32_t is supported`,
        );
      return operand(expression.operand);
    case 'unary':
      return `${expression.operator}${operand(expression.operand)}`;
    case 'binary': {
      const { operator, left, right } = expression;
      const code = `${operand(left)} ${operator === '>>' ? '>>>' : operator} ${operand(right)}`;
      return operator === '/' ? `Math.trunc(${code})` : code;
    }
  }
}
