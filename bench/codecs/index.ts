import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { quantity, ratioRow, type Row } from '../row.js';
import { timeCalls } from '../timing.js';
import { byHand } from './by-hand.js';
import { ours } from './ours.js';
import { peers } from './peers.js';
import { CAPABILITIES, SWAPCHAINS, type Contender } from './values.js';

const CONTENDERS = [ours, byHand, ...peers];

const STRUCTS = [
  { name: 'VkSurfaceCapabilitiesKHR', key: 'Capabilities', values: CAPABILITIES, size: 52 },
  {
    name: 'VkSwapchainCreateInfoKHR, with an array and a chain',
    key: 'Swapchain',
    values: SWAPCHAINS,
    size: 136,
  },
] as const;
type Struct = (typeof STRUCTS)[number];

export async function* codecRows(): AsyncGenerator<Row> {
  for (const struct of STRUCTS) {
    for (const contender of CONTENDERS) checkAgrees(contender, struct);
    for (const [verb, most] of [
      ['write', 2.5],
      ['read', 1.5],
    ] as const) {
      const calls = CONTENDERS.map((contender) =>
        callOf(contender[`${verb}${struct.key}`], struct.values),
      );
      const [own = 0, hand = 0, ...others] = await timeCalls(calls);
      const title = `${verb === 'write' ? 'Write' : 'Read'} ${struct.name}`;
      yield ratioRow(title, 'ns', own, hand, most);

      const fastest = Math.min(...others);
      yield {
        name: `The same, against ${peers[others.indexOf(fastest)]?.name}`,
        ours: quantity(own, 'ns'),
        baseline: quantity(fastest, 'ns'),
        result: `${(fastest / own).toFixed(1)}× faster`,
        target: '10× faster',
        isMet: fastest / own >= 10,
      };
    }
  }
}

function checkAgrees(contender: Contender, { key, values, size }: Struct): void {
  for (const value of values) {
    for (const each of [ours, contender]) {
      each.bytes(size).fill(0);
      each[`write${key}`](value as never);
    }
    assert.deepEqual(
      [...contender.bytes(size)],
      [...ours.bytes(size)],
      `${contender.name} writes other bytes`,
    );
    const read = inspect(contender[`read${key}`](), { depth: 3 }).replace(
      /\s*pad\d: undefined,/g,
      '',
    );
    assert.equal(
      read.replace(/\s+/g, ''),
      inspect(value, { depth: 3 }).replace(/\s+/g, ''),
      contender.name,
    );
  }
}

/**
 * Each call is compiled from its own source, as closures of one function would share a call site
 * and none would be inlined. The result is stored, so that it is really built.
 */
function callOf(code: (value: never) => unknown, values: readonly unknown[]): () => void {
  const source = `/* ${++compiled} */ let n = 0; return () => { sink.value = code(values[n++ & 15]); };`;
  // oxlint-disable-next-line no-new-func, typescript/no-implied-eval
  return new Function('code', 'values', 'sink', source)(code, values, {
    value: undefined,
  }) as () => void;
}

let compiled = 0;
