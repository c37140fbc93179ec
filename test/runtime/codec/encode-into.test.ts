import { expect, test } from 'vitest';
import * as vk from 'vkts';

const { encodeInto, VkDrawIndexedIndirectCommand: Draw } = vk;

test('writes records end to end, and nothing around them', () => {
  const memory = new Int32Array(13).fill(-7);
  const draws = [
    { indexCount: 36, instanceCount: 2, vertexOffset: -1 },
    { firstIndex: 5, firstInstance: 6 },
  ];
  expect(encodeInto(Draw, draws, memory, 4)).toBe(44);
  expect([...memory]).toEqual([-7, 36, 2, 0, -1, 0, 0, 0, 5, 0, 6, -7, -7]);
  expect(encodeInto(Draw, [], memory, 52n)).toBe(52);
});

test('writes an instance record, with its bitfields, at any offset of any view', () => {
  const buffer = new ArrayBuffer(80);
  const instance = {
    transform: { matrix: [[1], [0, 2], [0, 0, 3, 4]] },
    instanceCustomIndex: 0x123456,
    mask: 0xff,
    flags: 1,
    accelerationStructureReference: 2n ** 63n + 5n,
  };
  encodeInto(vk.VkAccelerationStructureInstanceKHR, instance, new DataView(buffer, 1), 2);
  const record = buffer.slice(3, 67);
  expect([...new Float32Array(record, 0, 12)]).toEqual([1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 4]);
  expect([...new Uint32Array(record, 48)]).toEqual([0xff123456, 0x01000000, 5, 0x80000000]);
});

test('a bad record names its member, and leaves its own bytes and those after it alone', () => {
  const memory = new Uint32Array(15).fill(9);
  const draws = [{ indexCount: 1 }, { indexCount: 2, firstIndex: -1 }, {}];
  expect(() => encodeInto(Draw, draws, memory)).toThrow(
    'VkDrawIndexedIndirectCommand[1].firstIndex is -1, but',
  );
  expect([...memory]).toEqual([1, 0, 0, 0, 0, ...Array(10).fill(9)]);
  encodeInto(Draw, { firstIndex: 3 }, memory);
  expect([...memory.subarray(0, 5)]).toEqual([0, 0, 3, 0, 0]);
});

test('a getter may encode another record meanwhile', () => {
  const [outer, inner] = [new Uint32Array(2), new Uint32Array(2)];
  const value = {
    width: 1,
    get height() {
      return encodeInto(vk.VkExtent2D, { width: 3, height: 4 }, inner);
    },
  };
  encodeInto(vk.VkExtent2D, value, outer);
  expect([...outer, ...inner]).toEqual([1, 8, 3, 4]);
});

function detached<T>(view: (buffer: ArrayBuffer) => T): T {
  const buffer = new ArrayBuffer(64);
  const made = view(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return made;
}

test.each([
  [[Draw, [{}, {}], new Uint8Array(40), 4], 'needs 40 bytes at offset 4, but the target has 40'],
  [[Draw, {}, detached((buffer) => new Uint8Array(buffer))], 'is empty, or has been unmapped'],
  [[Draw, {}, detached((buffer) => new DataView(buffer))], 'is empty, or has been unmapped'],
  [[Draw, {}, new Uint8Array(40), -4], 'encodeInto.offset is -4, but must be a number of bytes'],
  [[Draw, {}, 0x1000n], 'encodeInto writes to a typed array, but was given 4096n'],
  [[{}, Draw, new Uint8Array(40)], 'encodeInto takes the codec of a struct first'],
  [[vk.VkApplicationInfo, { pEngineName: 'x' }, new Uint8Array(99)], 'points to other data'],
])('refuses what it cannot write: %#', (args, message) => {
  expect(() => Reflect.apply(encodeInto, undefined, args)).toThrow(message);
});
