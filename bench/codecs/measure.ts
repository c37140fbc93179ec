import assert from 'node:assert/strict';
import { decode, encode } from '../../dist/generated/index.js';
import { VkSurfaceCapabilitiesKHR, VkSwapchainCreateInfoKHR } from '../../dist/generated/index.js';
import { timeCalls } from '../timing.js';
import { byHand } from './by-hand.js';
import { ours } from './ours.js';
import { peers } from './peers.js';
import { CAPABILITIES, SWAPCHAINS } from './values.js';

// Checks that the implementation named on the command line agrees with vkts, and times it.

export type Timings = Record<`${'write' | 'read'}${'Capabilities' | 'Swapchain'}`, number>;

const implementation = [ours, byHand, ...peers].find(({ name }) => name === process.argv[2])!;
const { bytes, writeCapabilities, readCapabilities, writeSwapchain, readSwapchain } =
  implementation;

/** Without the members that stand for padding. */
function plain(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    typeof part === 'bigint' ? `${part}n` : part,
  );
}

const WORK = [
  {
    codec: VkSurfaceCapabilitiesKHR,
    values: CAPABILITIES,
    write: writeCapabilities,
    read: readCapabilities,
  },
  {
    codec: VkSwapchainCreateInfoKHR,
    values: SWAPCHAINS,
    write: writeSwapchain,
    read: readSwapchain,
  },
];
// The swapchain goes first, as only vkts clears the padding that the other struct would dirty.
for (const { codec, values, write, read } of WORK.toReversed()) {
  for (const value of values) {
    const expected = encode(codec, value);
    write(value as never);
    assert.deepEqual([...bytes(expected.length)], [...expected]);
    assert.equal(plain(read()), plain(decode(codec, expected)));
  }
}

// Results are stored, so that they are really built.
const sink = { value: undefined as unknown };
let turn = 0;
const [writeCaps = 0, readCaps = 0] = await timeCalls([
  () => writeCapabilities(CAPABILITIES[turn++ & 15]!),
  () => void (sink.value = readCapabilities()),
]);
const [writeChained = 0, readChained = 0] = await timeCalls([
  () => writeSwapchain(SWAPCHAINS[turn++ & 15]!),
  () => void (sink.value = readSwapchain()),
]);
const timings: Timings = {
  writeCapabilities: writeCaps,
  readCapabilities: readCaps,
  writeSwapchain: writeChained,
  readSwapchain: readChained,
};
console.log(JSON.stringify(timings));
