import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { corpus, corpusPath, RELEASES } from '../support/corpus.js';
import { lavapipe, LAVAPIPE_ENV } from '../support/lavapipe.js';
import { startMirror, type Answer } from '../support/mirror.js';
import { needs } from '../support/needs.js';
import { ROOT, tsc, vkts } from '../support/run.js';
import { runOn } from '../support/tools.js';
import { blocksOf, shownAs } from './pages.js';

// Inside the checkout, where `vkts` resolves to the built package by its own name.
const FOLDER = join(ROOT, '.cache', 'samples');

const samples = blocksOf('ts').map((sample) => ({
  ...sample,
  file: join(FOLDER, `${sample.name.replace(/\W/g, '-')}.ts`),
}));

/** A comment after a `console.log`, or on a line of its own, is what the sample prints. */
function promisedOutput(code: string): string {
  const prints = [...code.matchAll(/console\.log\((?:.*; \/\/ (.*)|.*)|^ *\/\/ (.*)/gm)];
  return prints.map(([, beside, below]) => beside ?? below ?? '…').join('\n');
}

async function expectToRun({ code, file }: (typeof samples)[number]) {
  const { status, stdout, stderr } = await runOn('node', [file], { env: LAVAPIPE_ENV });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(shownAs(promisedOutput(code)));
}

describe('TypeScript samples', () => {
  const isNative = ({ code }: { code: string }) => code.includes('vkts/native');

  beforeAll(() => {
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(FOLDER, { recursive: true });
    for (const { file, code } of samples) writeFileSync(file, code);
  });
  afterAll(() => rmSync(FOLDER, { recursive: true }));

  test('type-check', async () => {
    const compilerOptions = {
      module: 'nodenext',
      types: ['node'],
      strict: true,
      noUncheckedIndexedAccess: true,
      noUnusedLocals: true,
      skipLibCheck: true,
      noEmit: true,
    };
    writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    expect(await tsc(['--project', FOLDER])).toMatchObject({ status: 0, stdout: '' });
  });

  test.for(samples.filter((sample) => !isNative(sample)))('$name prints what it says', expectToRun);

  describe('on a real driver', () => {
    needs(lavapipe);
    test.for(samples.filter(isNative))('$name prints what it says', expectToRun);
  });
});

describe('transcripts', () => {
  needs(corpus);
  const transcripts = blocksOf('').filter(({ code }) => code.startsWith('$ vkts '));

  test.for(transcripts)('$name is what the command prints', async ({ code }) => {
    const [command = '', ...output] = code.split('\n');
    const files: Record<string, Answer> = {};
    for (const version of RELEASES.filter((release) => command.includes(release))) {
      for (const name of ['vk.xml', 'video.xml']) {
        const bytes = readFileSync(corpusPath('registry', version, name));
        files[`v${version}/registry/${name}`] = (response) => response.end(bytes);
      }
    }
    await startMirror(files);
    const { status, stdout, stderr } = await vkts(command.split(' ').slice(2), { cwd: ROOT });
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(shownAs(output.join('\n')));
  });
});
