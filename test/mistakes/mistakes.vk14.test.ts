import { readdirSync, readFileSync } from 'node:fs';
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

let results: any[] = [];

beforeAll(async () => {
  if (!isReady) return;
  const script = corpusPath('..', 'mistakes', 'run.mjs');
  const theirs = corpusPath('..', 'mistakes', 'cases');
  // The script runs one case at a time.
  const halves = [0, 1].map((half) => [theirs, ...FOLDERS].filter((_, at) => at % 2 === half));
  const runs = await Promise.all(
    halves.map((folders) =>
      run(process.execPath, [script, '--json', ...folders], { cwd: ROOT, env: LAVAPIPE_ENV }),
    ),
  );
  for (const { stderr } of runs) expect(stderr).toBe('');
  results = runs.flatMap(({ stdout }) => JSON.parse(stdout).results);
}, 600_000);

test('each mistake is an error under its own id', () => {
  const mistakes = results.filter(({ kind }) => kind !== 'legal');
  const uncaught = mistakes.filter(
    ({ verdict, severity }) => verdict !== 'caught' || severity !== 'error',
  );
  expect(mistakes.length).toBeGreaterThan(800);
  expect(uncaught.map(({ name }) => name)).toEqual([]);
});

test('each twin and each legal program runs to its end, and draws nothing', () => {
  const unclean = results.filter(({ twin }) => twin.end !== 'finished' || twin.issues.length > 0);
  expect(unclean.map(({ name, twin }) => ({ name, ...twin }))).toEqual([]);
});

/** What lavapipe cannot show is tested on a mock, in these folders. */
function idsInUnitTests(): string[] {
  return ['state', 'rules'].flatMap((name) => {
    const folder = join(ROOT, 'test/library/validation', name);
    const texts = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
    return texts.flatMap((text) => text.match(/VUID-\w+-\w+-\d{5}/g) ?? []);
  });
}

/** A rule that is written once for every draw, dispatch and trace need fire for only one. */
const sharedForm = (id: string) => id.replace(/-vkCmd(Draw|Dispatch|TraceRays)\w*-/, '-work-');

test('every hand-written rule fires, here, in a fault of the reference device, or on a mock', () => {
  const fired = new Set(
    [
      ...results.flatMap(({ mistake }) => mistake?.issues.map(({ id }) => id) ?? []),
      ...faults.map(({ rule }) => rule),
      ...idsInUnitTests(),
    ].map(sharedForm),
  );
  const written = listRules().filter(({ source }) => source === 'written');
  expect(written.map(({ id }) => id).filter((id) => !fired.has(sharedForm(id)))).toEqual([]);
});
