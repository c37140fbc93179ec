import { expect, it } from 'vitest';
import { Arena } from '../../../runtime/codec/arena.js';
import { bindingsOf, layoutOf } from '../../support/bindings.js';
import { tinyRegistry } from '../../support/tiny-registry.js';

const vk = bindingsOf(layoutOf(tinyRegistry()));
const { VkExtent2D, VkWidgetCreateInfo } = vk;

it('aligns what it allocates, and counts it', () => {
  const arena = new Arena({ base: 0x1000 });
  expect([arena.alloc(1, 1), arena.alloc(2, 4), arena.alloc(8), arena.used]).toEqual([0, 4, 8, 16]);
  expect(arena.addressOf(8)).toBe(0x1008n);
});

it('keeps offsets, addresses and contents as it grows', () => {
  const arena = new vk.Arena({ base: 0xffff_ff00n, capacity: 16 });
  const values = Array.from({ length: 200 }, (_, index) => ({
    extent: { width: index },
    pWeights: Array(index).fill(index),
  }));
  const offsets = values.map(() => arena.alloc(VkWidgetCreateInfo.size, VkWidgetCreateInfo.align));
  const addresses = offsets.map((at) => arena.addressOf(at));
  values.forEach((value, index) => VkWidgetCreateInfo.write(arena, offsets[index], value));

  expect(offsets.map((at) => VkWidgetCreateInfo.read(arena, at))).toMatchObject(values);
  expect(offsets.map((at) => arena.addressOf(at))).toEqual(addresses);
  const last = arena.toBytes().subarray(offsets[199]);
  expect(vk.decode(VkWidgetCreateInfo, last, { base: addresses[199] })).toMatchObject(values[199]!);
});

it('hands out zeroed bytes from the start again after a reset', () => {
  const arena = new vk.Arena();
  VkExtent2D.write(arena, arena.alloc(8, 4), { width: 1, height: 2 });
  arena.reset();
  expect(() => VkExtent2D.read(arena, 0)).toThrow(
    'needs 8 bytes at offset 0, but the data ends at offset 0',
  );
  expect(arena.alloc(8, 4)).toBe(0);
  expect(VkExtent2D.read(arena, 0)).toEqual({ width: 0, height: 0 });
});

it('stays usable after many failed writes', () => {
  const arena = new vk.Arena();
  const at = arena.alloc(VkWidgetCreateInfo.size);
  const labelled = (label) => ({ pNext: [{ sType: 1000001000, label }] });
  for (let round = 0; round < 40; round++) {
    expect(() => VkWidgetCreateInfo.write(arena, at, labelled(5))).toThrow('must be a string');
  }
  VkWidgetCreateInfo.write(arena, at, labelled('fine'));
  expect(VkWidgetCreateInfo.read(arena, at)).toMatchObject(labelled('fine'));
});

it.each([4, -8, NaN])('refuses to write at offset %d, which it did not allocate', (at) => {
  const arena = new vk.Arena();
  arena.alloc(8);
  expect(() => VkExtent2D.write(arena, at, {})).toThrow(vk.CodecError);
});

it.each([
  [-1, 8, 'size is -1, but must be a number of bytes'],
  [1.5, 8, 'size is 1.5, but must be a number of bytes'],
  [8, 3, 'align is 3, but must be a power of two'],
  [8, 1.5, 'align is 1.5, but must be a power of two'],
  [8, 0, 'align is 0, but must be a power of two'],
  [2 ** 31, 8, 'needs 2147483648 bytes, but an arena holds at most 2147483647'],
])('refuses alloc(%d, %d)', (size, align, message) => {
  expect(() => new Arena().alloc(size, align)).toThrow(message);
});
