import { fileURLToPath } from 'node:url';
import { quantity, ratioRow, type Row } from '../row.js';
import { runJob } from '../timing.js';
import type { Timings } from './measure.js';

const PEERS = ['koffi', 'bun-ffi-structs', 'typed-binary'];
const ROUNDS = 3;

const WORK: readonly (readonly [keyof Timings, title: string, limit: number])[] = [
  ['writeCapabilities', 'Write VkSurfaceCapabilitiesKHR', 2.5],
  ['readCapabilities', 'Read VkSurfaceCapabilitiesKHR', 1.5],
  ['writeSwapchain', 'Write VkSwapchainCreateInfoKHR, with an array and a chain', 2.5],
  ['readSwapchain', 'Read VkSwapchainCreateInfoKHR, with an array and a chain', 1.5],
];

/** Each implementation gets its own process, or they would spoil each other's object shapes. */
export function* codecRows(): Generator<Row> {
  const script = fileURLToPath(new URL('measure.ts', import.meta.url));
  const names = ['vkts', 'hand-written', ...PEERS];
  const rounds = Array.from({ length: ROUNDS }, () =>
    names.map((name) => {
      const { stdout } = runJob({ args: ['--import', 'tsx', script, name] });
      return JSON.parse(stdout) as Timings;
    }),
  );

  for (const [work, title, limit] of WORK) {
    const best = names.map((_, index) => Math.min(...rounds.map((round) => round[index]![work])));
    const [own = 0, hand = 0, ...others] = best;
    yield ratioRow(title, 'ns', own, hand, limit);

    const fastest = Math.min(...others);
    yield {
      name: `The same, against ${PEERS[others.indexOf(fastest)]}`,
      ours: quantity(own, 'ns'),
      baseline: quantity(fastest, 'ns'),
      result: `${(fastest / own).toFixed(1)}× faster`,
      target: '10× faster',
      isMet: fastest / own >= 10,
    };
  }
}
