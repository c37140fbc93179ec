import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { SimulatedMemory } from '../../../library/device/driver/memory.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

test("a view is the buffer's own bytes, and ends where they do", () => {
  const memory = new SimulatedMemory();
  const bytes = new Uint8Array([7, 8, 0, 9]);
  const address = memory.addressOf(bytes.buffer);
  memory.addressOf(new ArrayBuffer(64));
  expect(memory.addressOf(bytes.buffer)).toBe(address);
  memory.view(address + 1n, 1)[0] = 5;
  expect([...bytes]).toEqual([7, 5, 0, 9]);
  expect(memory.stringLength(address)).toBe(2);
  expect(() => memory.stringLength(address + 3n)).toThrow('no string');
  for (const at of [0n, address - 1n, address + 3n, address + 100n, 2n ** 63n]) {
    expect(() => memory.view(at, 2)).toThrow('not mapped');
  }
});

test('it keeps no buffer alive, and so 16 GB pass through 32-bit addresses', async () => {
  const memory = new SimulatedMemory();
  const kept = new Uint8Array([42]);
  const keptAt = memory.addressOf(kept.buffer);
  for (let round = 0; round < 64; round++) {
    expect(memory.addressOf(new ArrayBuffer(2 ** 28))).toBeLessThanOrEqual(2 ** 32 - 2 ** 28);
    await setImmediate();
    if (round % 4 === 0) collect();
  }
  expect(memory.view(keptAt, 1)).toEqual(kept);
});
