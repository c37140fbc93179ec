import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { limitRow, quantity, ratioRow, type Row } from '../row.js';
import { ROOT } from '../timing.js';
import { openScene, sharedScript, variedFrame, wholeFrame } from './scenes.js';

// `withValidation` on lavapipe. Run it under `.ci/vulkan-1.4 run`, which has Khronos's layer.

const MANY = 100_000;
/** What does not grow still varies by about this much. */
const FLAT = 1.15;

/** They take turns, and each keeps its best round. */
function bestOf(rounds: number, runs: readonly (() => number)[]): number[] {
  const all = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map((_, index) => Math.min(...all.map((round) => round[index]!)));
}

function timed(frame: () => void, frames = 500): () => number {
  return () => {
    const start = performance.now();
    for (let count = 0; count < frames; count++) frame();
    return ((performance.now() - start) * 1e6) / frames;
  };
}

async function* recordingRows(): AsyncGenerator<Row> {
  const { measureValidated } = await sharedScript('frame/validated.mjs');
  const { vkts, khronos } = await measureValidated(ROOT);
  yield ratioRow("Recording draws, a call, against Khronos's layer", 'ns', vkts, khronos, 1);

  const frames = [variedFrame(await openScene('vkts')), variedFrame(await openScene('khronos'))];
  const [ours = 0, theirs = 0] = bestOf(15, frames);
  const row = ratioRow('The same where no call repeats another', 'ns', ours, theirs, Infinity);
  yield { ...row, target: undefined };
}

async function replayRow(): Promise<Row> {
  const { replay } = await sharedScript('traces/replay.mjs');
  const best = { validate: Infinity, khronos: Infinity };
  for (const mode of ['validate', 'khronos', 'validate', 'khronos'] as const) {
    best[mode] = Math.min(best[mode], (await replay(undefined, { mode, package: ROOT })).ms);
  }
  const name = "Replaying 36 programs, against Khronos's layer";
  return ratioRow(name, 'ms', best.validate, best.khronos, 1.25);
}

async function* scaleRows(): AsyncGenerator<Row> {
  const crowded = await openScene('vkts');
  const usage = crowded.VK.BUFFER_USAGE_STORAGE_BUFFER_BIT;
  for (let count = 0; count < MANY; count++) crowded.create('Buffer', { size: 256, usage });
  const frames = [
    wholeFrame(await openScene('vkts'), 4),
    wholeFrame(crowded, 4),
    wholeFrame(await openScene('vkts'), MANY),
  ];
  const [plain = 0, withObjects = 0, withArray = 0] = bestOf(
    15,
    frames.map((frame) => timed(frame)),
  );
  yield ratioRow('A frame among 100,000 live objects, against few', 'ns', withObjects, plain, FLAT);
  yield ratioRow(
    'A frame with an array of 100,000 descriptors, against 4',
    'ns',
    withArray,
    plain,
    FLAT,
  );
}

async function memoryRow(): Promise<Row> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const frame = wholeFrame(await openScene('vkts'), 4);
  const heapAfter = (frames: number) => {
    timed(frame, frames)();
    collect();
    return process.memoryUsage().heapUsed / 1e6;
  };
  // The first run fills the layer's record of destroyed objects, which has a fixed size.
  const [before, after] = [heapAfter(40_000), heapAfter(MANY)];
  const row = limitRow(
    'Growth of the heap over 100,000 frames',
    'MB',
    Math.max(0, after - before),
    1,
  );
  return { ...row, baseline: `from ${quantity(before, 'MB')}` };
}

export async function* validationRows(): AsyncGenerator<Row> {
  yield* recordingRows();
  yield await memoryRow();
  yield* scaleRows();
  yield await replayRow();
}
