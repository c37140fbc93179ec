import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, expect } from 'vitest';
import { ROOT, run } from '../support/run.js';
import { blocksOf, shownAs } from './pages.js';

export interface Sample {
  readonly name: string;
  readonly code: string;
  readonly file: string;
  readonly isNative: boolean;
}

/** Keeps the manual's TypeScript samples on disk while the enclosing tests run. */
export function useSamples(folderName: string): { folder: string; samples: Sample[] } {
  // Inside the checkout, where `vkts` resolves to the built package by its own name.
  const folder = join(ROOT, '.cache', folderName);
  const samples = blocksOf('ts').map(({ name, code }) => ({
    name,
    code,
    file: join(folder, `${name.replace(/\W/g, '-')}.ts`),
    isNative: code.includes('vkts/native'),
  }));
  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const { file, code } of samples) writeFileSync(file, code);
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return { folder, samples };
}

/** A comment after a `console.log`, or on a line of its own, is what the sample prints. */
function promisedOutput(code: string): string {
  const prints = [...code.matchAll(/console\.log\((?:.*; \/\/ (.*)|.*)|^ *\/\/ (.*)/gm)];
  return prints.map(([, beside, below]) => beside ?? below ?? '…').join('\n');
}

export async function expectToRun({ code, file }: Sample, env?: NodeJS.ProcessEnv): Promise<void> {
  // Compiled here, as tsx would also scan every module of the package in each process.
  const script = file.replace(/ts$/, 'js');
  writeFileSync(script, transformSync(code, { loader: 'ts', target: 'node20' }).code);
  const options = { cwd: ROOT, env: { NO_COLOR: '1', ...env } };
  const { status, stdout, stderr } = await run(process.execPath, [script], options);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(shownAs(promisedOutput(code)));
}
