import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus, corpusPath, RELEASES } from '../support/corpus.js';
import { startMirror, type Answer } from '../support/mirror.js';
import { needs } from '../support/needs.js';
import { ROOT, tsc, vkts } from '../support/run.js';
import { blocksOf, shownAs } from './pages.js';
import { expectToRun, useSamples } from './samples.js';

describe('TypeScript samples', () => {
  const { folder, samples } = useSamples('samples');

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
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    expect(await tsc(['--project', folder])).toMatchObject({ status: 0, stdout: '' });
  });

  test.for(samples.filter(({ isNative }) => !isNative))('$name prints what it says', (sample) =>
    expectToRun(sample),
  );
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
