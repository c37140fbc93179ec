import type { Answers } from '../answer.js';
import type { Numeric } from '../numbers.js';

function bitsOf(value: Numeric): string {
  return BigInt.asUintN(64, BigInt(value)).toString(2);
}

export default {
  length: (_, list: ArrayLike<unknown>) => list.length,
  absolute: (_, value: Numeric) => (value < 0 ? -value : value),
  bitCount: (_, value: Numeric) => bitsOf(value).replaceAll('0', '').length,
  highestBit: (_, value: Numeric) => (value ? bitsOf(value).length - 1 : undefined),
  powerOfTwo: (_, value: Numeric) => Number(value) % 1 === 0 && /^10*$/.test(bitsOf(value)),
  mipChainLength: (_, { width, height, depth }: Record<'width' | 'height' | 'depth', number>) =>
    bitsOf(Math.max(width, height, depth)).length,
} satisfies Answers;
