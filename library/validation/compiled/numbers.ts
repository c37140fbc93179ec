import type { Operator } from '../../../runtime/rules/predicate.js';

// Exact arithmetic on values of 32 and of 64 bits alike.

export type Numeric = number | bigint;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

const ON_NUMBERS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  ceilDiv: (a, b) => Math.ceil(a / b),
  floorDiv: (a, b) => Math.floor(a / b),
  max: Math.max,
  min: Math.min,
};

const ON_BIGINTS: Readonly<Record<Operator, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  ceilDiv: (a, b) => (a + b - 1n) / b,
  floorDiv: (a, b) => a / b,
  max: (a, b) => (a > b ? a : b),
  min: (a, b) => (a < b ? a : b),
};

export function calculate(operator: Operator, a: unknown, b: unknown): Numeric | undefined {
  if (!isNumeric(a) || !isNumeric(b) || (!b && operator.endsWith('Div'))) return undefined;
  const x = Number(a);
  const y = Number(b);
  const result = ON_NUMBERS[operator](x, y);
  const isExact = Math.max(Math.abs(x), Math.abs(y), Math.abs(result)) <= Number.MAX_SAFE_INTEGER;
  return isExact || !isWhole(a) || !isWhole(b)
    ? result
    : ON_BIGINTS[operator](BigInt(a), BigInt(b));
}

export function isMultiple(value: Numeric, factor: Numeric): boolean | undefined {
  if (!factor) return undefined;
  if (!isWhole(value) || !isWhole(factor)) return Number(value) % Number(factor) === 0;
  if (typeof value === 'number' && typeof factor === 'number') return value % factor === 0;
  return BigInt(value) % BigInt(factor) === 0n;
}

export function sharesBits(a: Numeric, b: Numeric): boolean {
  if (typeof a === 'number' && typeof b === 'number') return (a & b) !== 0;
  return (BigInt(a) & BigInt(b)) !== 0n;
}
