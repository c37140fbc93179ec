import { expect, test } from 'vitest';
import { findMemoryType } from 'vkts/setup';

const [LOCAL, VISIBLE, COHERENT, CACHED] = [1, 2, 4, 8];
const typesOf = (...flags: number[]) => ({
  memoryTypes: flags.map((propertyFlags) => ({ propertyFlags })),
});
const DISCRETE = typesOf(
  0,
  LOCAL,
  VISIBLE | COHERENT,
  VISIBLE | COHERENT | CACHED,
  LOCAL | VISIBLE | COHERENT,
);

test.each([
  ['the first that has what is required', 0b11111, VISIBLE, 0, 2],
  ['only among memoryTypeBits', 0b11001, LOCAL, 0, 4],
  ['one with what is preferred', 0b11111, VISIBLE, LOCAL, 4],
  ['the one with most of what is preferred', 0b11111, 0, LOCAL | COHERENT, 4],
  ['the first of equals', 0b11111, VISIBLE, LOCAL | CACHED, 3],
  ['one without what is preferred, if need be', 0b00111, VISIBLE, CACHED, 2],
])('finds %s', (_, bits, required, preferred, expected) => {
  expect(findMemoryType(DISCRETE, bits, required, preferred)).toBe(expected);
});

test('finds the last of 32 types, and none past the count', () => {
  const all = typesOf(...Array<number>(32).fill(0));
  expect(findMemoryType(all, 0x8000_0000, 0)).toBe(31);
  expect(() => findMemoryType({ ...all, memoryTypeCount: 31 }, 0x8000_0000, 0)).toThrow(
    'memoryTypeBits 0x80000000 allows no memory type',
  );
});

test('says what the allowed types have, if none will do', () => {
  expect(() => findMemoryType(DISCRETE, 0b11, VISIBLE)).toThrow(
    'findMemoryType: no type that memoryTypeBits 0x3 allows has VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT\n' +
      '  Type 0 has none\n  Type 1 has VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT',
  );
});

test('names an argument of the wrong type', () => {
  expect(() => findMemoryType(1n as never, 1, 0)).toThrow(
    'properties is 1n, but must be a VkPhysicalDeviceMemoryProperties',
  );
  expect(() => findMemoryType(DISCRETE, {} as never, 0)).toThrow('memoryTypeBits is an object');
  expect(() => findMemoryType(DISCRETE, 1, undefined as never)).toThrow('required is undefined');
});
