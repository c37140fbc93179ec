import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { faults } from '../../library/conformance/faults/index.js';
import { listRules } from '../../library/validate.js';
import { corpus, corpusPath } from '../support/corpus.js';
import { lavapipe, LAVAPIPE_ENV } from '../support/lavapipe.js';
import { needs } from '../support/needs.js';
import { ROOT, run } from '../support/run.js';

const isReady = needs(corpus, lavapipe);

const FOLDERS = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => join(import.meta.dirname, name));

/** It needs the pipeline that is bound, which the layer does not track. */
const BEYOND_REACH = 'pipeline-format-differs-from-rendering';

let results: any[] = [];

beforeAll(async () => {
  if (!isReady) return;
  const script = corpusPath('..', 'mistakes', 'run.mjs');
  const theirs = ['value', 'feature', 'object', 'legal'].map((kind) =>
    corpusPath('..', 'mistakes', 'cases', `${kind}.mjs`),
  );
  const { stdout, stderr } = await run(
    process.execPath,
    [script, '--json', ...theirs, ...FOLDERS],
    { cwd: ROOT, env: LAVAPIPE_ENV },
  );
  expect(stderr).toBe('');
  ({ results } = JSON.parse(stdout));
});

test('each mistake is an error under its own id', () => {
  const mistakes = results.filter(({ kind }) => kind !== 'legal');
  const uncaught = mistakes.filter(
    ({ verdict, severity }) => verdict !== 'caught' || severity !== 'error',
  );
  expect(mistakes.length).toBeGreaterThan(300);
  expect(uncaught.map(({ name }) => name)).toEqual([BEYOND_REACH]);
});

test('each twin and each legal program runs to its end, and draws nothing', () => {
  const unclean = results.filter(({ twin }) => twin.end !== 'finished' || twin.issues.length > 0);
  expect(unclean.map(({ name, twin }) => ({ name, ...twin }))).toEqual([]);
});

test('every hand-written rule fires, here or in a fault of the reference device', () => {
  const fired = new Set([
    ...results.flatMap(({ mistake }) => mistake?.issues.map(({ id }) => id) ?? []),
    ...faults.map(({ rule }) => rule),
  ]);
  const written = listRules().filter(({ source }) => source === 'written');
  expect(written.map(({ id }) => id).filter((id) => !fired.has(id))).toEqual([]);
});
