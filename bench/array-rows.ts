import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ratioRow, type Row } from './row.js';
import { ROOT, timeProcesses, type Job } from './timing.js';

const LENGTH = 100_000;

/** Encodes and decodes an array of structs, and prints the best time and the memory that it took. */
function roundTrip(length: number): Job {
  const program = `
    import { decode, encode, VkCopyBufferInfo2 as Info } from
      ${JSON.stringify(pathToFileURL(join(ROOT, 'dist/generated/index.js')))};
    const pRegions = Array.from({ length: ${length} }, (_, size) => ({ srcOffset: 0, size }));
    const inUse = () => {
      gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return heapUsed + arrayBuffers;
    };
    let [ms, bytes, info] = [Infinity];
    const before = inUse();
    for (let round = 0; round < 4; round++) {
      bytes = info = undefined;
      inUse();
      const start = performance.now();
      bytes = encode(Info, { pRegions });
      info = decode(Info, bytes);
      ms = Math.min(ms, performance.now() - start);
    }
    inUse();
    console.log(JSON.stringify({ ms, mb: (inUse() - before) / 1e6, kept: [bytes.length, info.regionCount, pRegions.length] }));`;
  return { args: ['--expose-gc', '--input-type=module', '--eval', program] };
}

export function* arrayRows(): Generator<Row> {
  const figures = (stdout: string) => JSON.parse(stdout) as { ms: number; mb: number };
  const [usual, long] = timeProcesses(
    [roundTrip(LENGTH), roundTrip(10 * LENGTH)],
    2,
    ({ stdout }) => figures(stdout).ms,
  );
  yield ratioRow(
    'Encode and decode 1,000,000 structs, against 100,000',
    'ms',
    long.ms,
    usual.ms,
    12,
  );
  yield ratioRow(
    'The same, memory held',
    'MB',
    figures(long.stdout).mb,
    figures(usual.stdout).mb,
    12,
  );
}
