import type { Driver, Word } from '../../generated/commands.js';
import {
  encode,
  VK_INCOMPLETE,
  VK_SUCCESS,
  VkResult,
  type AnyCodec,
  type Init,
} from '../../generated/index.js';
import { nameOf } from '../wording.js';
import { insist, insistOnMatch } from './check.js';
import type { Rig } from './rig.js';

// Calls at the C boundary, for what the typed wrappers hide: counts, short arrays and stray writes.

/** What memory holds where nothing should be written. */
export const UNWRITTEN = 0xa5;

export interface Block {
  readonly address: bigint;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export function allocateBlock({ memory }: Driver, size: number): Block {
  const bytes = new Uint8Array(new ArrayBuffer(size)).fill(UNWRITTEN);
  return { address: memory.addressOf(bytes.buffer), bytes, view: new DataView(bytes.buffer) };
}

/** A struct and all that it points to, in the driver's memory. */
export function placeStruct<C extends AnyCodec>(driver: Driver, codec: C, value: Init<C>): Block {
  const block = allocateBlock(driver, encode(codec, value).length);
  block.bytes.set(encode(codec, value, { base: block.address }));
  return block;
}

/** Takes blocks for pointers, which keeps them alive while the driver has them. */
export function callRaw(
  { driver, instance }: Rig,
  command: string,
  ...args: (Word | Block)[]
): number {
  const call = driver.lookup(command, { instance });
  insist(call !== undefined, `the driver lacks ${command}`);
  return Number(call(...args.map((arg) => (typeof arg === 'object' ? arg.address : arg))));
}

export function insistOnResult(found: number, expected: number, call: string): void {
  insistOnMatch(nameOf(VkResult, found), nameOf(VkResult, expected), `the result of ${call}`);
}

/** A two-call enumeration. `blank` is an element as its caller must prepare it. */
export interface Enumeration {
  readonly command: string;
  readonly inputs: readonly (Word | Block)[];
  readonly blank: Uint8Array;
}

function enumerate(rig: Rig, { command, inputs, blank }: Enumeration, room?: number, size = 0) {
  const count = allocateBlock(rig.driver, 4);
  if (room !== undefined) count.view.setUint32(0, room, true);
  const array = allocateBlock(rig.driver, (size + 1) * blank.length);
  for (let index = 0; index < (room ?? 0); index++) array.bytes.set(blank, index * blank.length);
  const result = callRaw(rig, command, ...inputs, count, room === undefined ? 0n : array);
  return { result, count: count.view.getUint32(0, true), bytes: array.bytes };
}

/** Counting twice, and filling an array that just fits or is too long, give one count. */
export function checkStableCount(rig: Rig, enumeration: Enumeration): void {
  const { count: total } = enumerate(rig, enumeration);
  for (const room of [undefined, total, total + 2]) {
    const { result, count } = enumerate(rig, enumeration, room, total + 2);
    const call = `${enumeration.command} with ${room === undefined ? 'no array' : `room for ${room}`}`;
    insistOnMatch(count, total, `the count from ${call}`);
    insistOnResult(result, VK_SUCCESS, call);
  }
}

export function checkShortArrays(rig: Rig, enumeration: Enumeration): void {
  const { count: total } = enumerate(rig, enumeration);
  for (const room of new Set([0, 1, total - 1].filter((n) => n >= 0 && n < total))) {
    const { result, count, bytes } = enumerate(rig, enumeration, room, total);
    const call = `${enumeration.command} with room for ${room} of ${total}`;
    const rest = bytes.subarray(room * enumeration.blank.length);
    insist(
      rest.every((byte) => byte === UNWRITTEN),
      `${call} wrote past the array`,
    );
    insistOnMatch(count, room, `the count from ${call}`);
    insistOnResult(result, VK_INCOMPLETE, call);
  }
}
