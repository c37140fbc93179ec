import type { Driver, Word } from '../../generated/commands.js';
import {
  encode,
  VK_INCOMPLETE,
  VK_SUCCESS,
  VkResult,
  type AnyCodec,
  type Init,
} from '../../generated/index.js';
import { nameOf } from '../common/wording.js';
import { assertMatches, assertThat } from './check.js';
import type { TestContext } from './test-context.js';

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
  { driver, instance }: TestContext,
  command: string,
  ...args: (Word | Block)[]
): number {
  const call = driver.lookup(command, { instance });
  assertThat(call !== undefined, `the driver lacks ${command}`);
  return Number(call(...args.map((arg) => (typeof arg === 'object' ? arg.address : arg))));
}

export function assertResult(found: number, expected: number, call: string): void {
  assertMatches(nameOf(VkResult, found), nameOf(VkResult, expected), `the result of ${call}`);
}

/** A two-call enumeration. `blank` is an element as its caller must prepare it. */
export interface Enumeration {
  readonly command: string;
  readonly inputs: readonly (Word | Block)[];
  readonly blank: Uint8Array;
}

function enumerate(
  context: TestContext,
  { command, inputs, blank }: Enumeration,
  room?: number,
  size = 0,
) {
  const count = allocateBlock(context.driver, 4);
  if (room !== undefined) count.view.setUint32(0, room, true);
  const array = allocateBlock(context.driver, (size + 1) * blank.length);
  for (let index = 0; index < (room ?? 0); index++) array.bytes.set(blank, index * blank.length);
  const result = callRaw(context, command, ...inputs, count, room === undefined ? 0n : array);
  return { result, count: count.view.getUint32(0, true), bytes: array.bytes };
}

/** Counting twice, and filling an array that just fits or is too long, give one count. */
export function checkStableCount(context: TestContext, enumeration: Enumeration): void {
  const { count: total } = enumerate(context, enumeration);
  for (const room of [undefined, total, total + 2]) {
    const { result, count } = enumerate(context, enumeration, room, total + 2);
    const call = `${enumeration.command} with ${room === undefined ? 'no array' : `room for ${room}`}`;
    assertMatches(count, total, `the count from ${call}`);
    assertResult(result, VK_SUCCESS, call);
  }
}

export function checkShortArrays(context: TestContext, enumeration: Enumeration): void {
  const { count: total } = enumerate(context, enumeration);
  for (const room of new Set([0, 1, total - 1].filter((n) => n >= 0 && n < total))) {
    const { result, count, bytes } = enumerate(context, enumeration, room, total);
    const call = `${enumeration.command} with room for ${room} of ${total}`;
    const rest = bytes.subarray(room * enumeration.blank.length);
    assertThat(
      rest.every((byte) => byte === UNWRITTEN),
      `${call} wrote past the array`,
    );
    assertMatches(count, room, `the count from ${call}`);
    assertResult(result, VK_INCOMPLETE, call);
  }
}
