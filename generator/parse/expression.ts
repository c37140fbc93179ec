import { Tokens } from './tokens.js';

export type BinaryOperator = '|' | '&' | '<<' | '>>' | '+' | '-' | '*' | '/';
export type IntegerType = 'int32_t' | 'uint32_t' | 'int64_t' | 'uint64_t';

/** The C expressions that the registry uses for constants, version macros and array lengths. */
export type Expression =
  | { readonly kind: 'integer'; readonly value: bigint; readonly type: IntegerType }
  | { readonly kind: 'float'; readonly value: number }
  /** `member` is set for `name->member`. */
  | { readonly kind: 'name'; readonly name: string; readonly member?: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'cast'; readonly type: IntegerType; readonly operand: Expression }
  | { readonly kind: 'unary'; readonly operator: '-' | '~'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    };

/** Loosest first. */
const PRECEDENCE: readonly (readonly BinaryOperator[])[] = [
  ['|'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/'],
];
const INTEGER_TYPES: readonly IntegerType[] = ['int32_t', 'uint32_t', 'int64_t', 'uint64_t'];

export function parseExpression(text: string): Expression {
  const tokens = new Tokens(text, 'expression');
  const expression = readBinary(tokens, 0);
  tokens.end();
  return expression;
}

/** Every name that an expression reads or calls. */
export function namesIn(expression: Expression): string[] {
  switch (expression.kind) {
    case 'integer':
    case 'float':
      return [];
    case 'name':
      return [expression.name];
    case 'call':
      return [expression.name, ...expression.args.flatMap(namesIn)];
    case 'cast':
    case 'unary':
      return namesIn(expression.operand);
    case 'binary':
      return [...namesIn(expression.left), ...namesIn(expression.right)];
  }
}

function readBinary(tokens: Tokens, level: number): Expression {
  const operators = PRECEDENCE[level];
  if (!operators) return readOperand(tokens);
  let left = readBinary(tokens, level + 1);
  for (;;) {
    const operator = operators.find((candidate) => tokens.accept(candidate));
    if (!operator) return left;
    left = { kind: 'binary', operator, left, right: readBinary(tokens, level + 1) };
  }
}

function readOperand(tokens: Tokens): Expression {
  for (const operator of ['-', '~'] as const) {
    if (tokens.accept(operator)) return { kind: 'unary', operator, operand: readOperand(tokens) };
  }
  if (tokens.accept('(')) {
    const type = INTEGER_TYPES.find((candidate) => tokens.accept(candidate));
    const inner = type ?? readBinary(tokens, 0);
    tokens.expect(')');
    return typeof inner === 'string'
      ? { kind: 'cast', type: inner, operand: readOperand(tokens) }
      : inner;
  }
  if (/^\d/.test(tokens.peek() ?? '')) return readNumber(tokens);

  const name = tokens.identifier();
  if (tokens.accept('->') || tokens.accept('::')) {
    return { kind: 'name', name, member: tokens.identifier() };
  }
  if (!tokens.accept('(')) return { kind: 'name', name };
  const args: Expression[] = [];
  do args.push(readBinary(tokens, 0));
  while (tokens.accept(','));
  tokens.expect(')');
  return { kind: 'call', name, args };
}

function readNumber(tokens: Tokens): Expression {
  const token = tokens.next();
  if (/^\d{1,30}\.\d*f?$/i.test(token)) return { kind: 'float', value: parseFloat(token) };
  const [, digits, unsigned, long] = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)(u?)(ll)?$/i.exec(token) ?? [];
  if (!digits) throw tokens.error(`${token.slice(0, 40)} is not a number`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  if (value >> 64n) throw tokens.error('a number is wider than 64 bits');
  // Only a hexadecimal or octal number turns unsigned to stay in 32 bits.
  const staysSigned = !unsigned && !digits.startsWith('0');
  const width = long || value >> (staysSigned ? 31n : 32n) ? 64 : 32;
  const isUnsigned = Boolean(unsigned) || value >> BigInt(width - 1) > 0n;
  return { kind: 'integer', value, type: isUnsigned ? `uint${width}_t` : `int${width}_t` };
}
