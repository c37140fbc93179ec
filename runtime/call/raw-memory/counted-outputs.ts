import { Arena } from '../../codec/arena.js';
import { readElements } from '../../codec/arrays.js';
import type { ElementCodec } from '../../codec/codec.js';
import { UINT8 } from '../../codec/elements.js';
import type { CommandAdapter, FilledArray } from '../command-info.js';
import type { DriverMemory } from '../driver.js';

type Members = Readonly<Record<string, unknown>>;

/**
 * For a command `(handle, counts, info)` whose `info` points to arrays that `counts` counts. Those
 * members decode as addresses, so the wrapper returns the arrays beside the two structs.
 */
export function withCountedOutputs(
  countsName: string,
  infoName: string,
  arrays: readonly FilledArray[],
): CommandAdapter {
  return (plain, memory) => (handle: unknown, givenCounts: unknown, givenInfo: unknown) => {
    const call = (counts: unknown, info: unknown): Members =>
      Reflect.apply(plain, undefined, [handle, counts, info]) as Members;
    const results = Object.fromEntries(
      arrays.map((a) => [a.member, listIn(NO_BYTES, 0, a.element)]),
    );
    // A null info asks only for the counts, and the plain wrapper refuses what is no struct.
    if (givenInfo === null || !isStart(givenCounts) || !isStart(givenInfo)) {
      return { ...call(givenCounts, givenInfo), ...results };
    }

    // Calling checks the counts that were given, before any memory is allocated by them.
    const available = call(givenCounts, null)[countsName] as Members;
    const isCounted = arrays.some(({ count }) => givenCounts?.[count] !== undefined);
    const ours = arrays.filter(({ member }) => !isAddress(givenInfo?.[member]));
    const counts = { ...givenCounts };
    // Only the caller knows how much room there is at an address of its own.
    for (const { count } of ours) {
      const wanted = isCounted ? Number(counts[count] ?? 0) : Infinity;
      counts[count] = Math.min(wanted, Number(available[count]));
    }

    const rooms = ours.map((array) => allocate(memory, array, Number(counts[array.count])));
    const addresses = rooms.map(({ member, address }) => [member, address]);
    const output = call(counts, { ...givenInfo, ...Object.fromEntries(addresses) });
    for (const { member, count, element, bytes } of rooms) {
      const written = Number((output[countsName] as Members)[count]);
      results[member] = listIn(bytes, Math.min(written, bytes.length / element.size), element);
      // The memory is about to be collected.
      Reflect.set(output[infoName] as Members, member, 0n);
    }
    return { ...output, ...results };
  };
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

function isStart(value: unknown): value is Members | null | undefined {
  return value === undefined || (typeof value === 'object' && !Array.isArray(value));
}

function isAddress(value: unknown): boolean {
  return (typeof value === 'bigint' || typeof value === 'number') && Boolean(value);
}

function allocate(memory: DriverMemory, array: FilledArray, capacity: number) {
  const bytes = new Uint8Array(capacity * array.element.size);
  return { ...array, bytes, address: capacity > 0 ? memory.addressOf(bytes.buffer) : 0n };
}

function listIn(bytes: Uint8Array, count: number, element: ElementCodec): unknown {
  if (element === UINT8) return bytes.slice(0, count);
  return readElements(Arena.over(bytes), 0, count, element, '');
}
