import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { measure } from 'mitata';

// The candidates take turns, and each keeps its best round, so that a busy moment favours neither.

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The nanoseconds that one call of each function takes. */
export async function timeCalls(functions: readonly (() => unknown)[]): Promise<number[]> {
  const best = functions.map(() => Infinity);
  for (let round = 0; round < 5; round++) {
    for (const [index, call] of functions.entries()) {
      // Always in batches: alone, a call is far quicker than reading the clock.
      const { p25 } = await measure(call, {
        min_cpu_time: 1e8,
        warmup_threshold: Infinity,
        batch_threshold: Infinity,
      });
      best[index] = Math.min(best[index]!, p25);
    }
  }
  return best;
}

export interface Cost {
  readonly ms: number;
  /** The peak resident set. */
  readonly mb: number;
  readonly stdout: string;
}

export interface Job {
  /** For `node`. */
  readonly args: readonly string[];
  readonly before?: () => void;
}

const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
`)}`;

export function runJob({ args, before }: Job): Cost {
  before?.();
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${output[1]}${output[2]}`);
  return { ms, mb: Number(output[3]) / 1000, stdout: output[1] ?? '' };
}

/** The cost of each job as a whole process. */
export function timeProcesses<const Jobs extends readonly Job[]>(
  jobs: Jobs,
  rounds: number,
  msOf: (cost: Cost) => number = ({ ms }) => ms,
): { [Index in keyof Jobs]: Cost } {
  const runs = Array.from({ length: rounds }, () => jobs.map(runJob));
  return jobs.map((_, index) =>
    runs
      .map((round) => ({ ...round[index]!, ms: msOf(round[index]!) }))
      .reduce((best, cost) => (cost.ms < best.ms ? cost : best)),
  ) as { [Index in keyof Jobs]: Cost };
}
