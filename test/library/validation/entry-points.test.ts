import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/run.js';

/** Every file that an entry point loads, whether or not a bundler would keep its code. */
function filesLoadedBy(entry: string): string[] {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [`${entry}.ts`],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
  });
  return Object.keys(metafile.inputs);
}

test.each([
  ['generated/index', false],
  ['generated/commands', false],
  ['library/validate', true],
])('whether %s loads validator code: %s', (entry, expected) => {
  const isValidator = (path: string) => /\/validat(e|ion)\b|^generated\/schema\//.test(path);
  expect(filesLoadedBy(entry).some(isValidator)).toBe(expected);
});
