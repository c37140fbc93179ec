import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, scratchFolder } from './support/run.js';

const LIBRARY = [
  'common',
  'spirv',
  'state',
  'profile',
  'validation',
  'setup',
  'device',
  'conformance',
];

/** A file in each folder of the library that imports each other folder for which `holds` is true. */
function libraryImports(holds: (from: number, to: number) => boolean) {
  return Object.fromEntries(
    LIBRARY.flatMap((from, i) =>
      LIBRARY.filter((_, j) => holds(i, j)).map((to) => [
        `library/${from}/deep/${to}.ts`,
        `../../${to}/a.js`,
      ]),
    ),
  );
}

const FORBIDDEN = {
  ...libraryImports((from, to) => to > from),
  'generator/build.ts': '../generated/index.js',
  'generator/parse/a.ts': '../select/api.js',
  'generator/layout/a.ts': 'node:fs',
  'generator/emit/structs/a.ts': '../../write/index.js',
  'runtime/codec/a.ts': '../../generated/index.js',
  'runtime/codec/b.ts': '../call/driver.js',
  'runtime/values/a.ts': '../call/driver.js',
  'runtime/rules/a.ts': '../codec/arena.js',
  'generator/rules/a.ts': '../../runtime/codec/arena.js',
  'runtime/call/b.ts': '../native/ffi.js',
  'runtime/native/a.ts': '../../library/validate.js',
  'generated/a.ts': '../library/validate.js',
  'generated/structs/a.ts': '../../library/state/classes.js',
  'generator/emit/a.ts': '../../library/surface.js',
  'runtime/call/a.ts': 'node:util',
  'library/a.ts': '../generator/errors.js',
  'library/profile/reports/a.ts': 'valibot',
  'library/device/a.ts': '../reference.js',
  'library/validation/a.ts': '../setup.js',
  'examples/a.ts': '../runtime/arena.js',
};
const ALLOWED = {
  ...libraryImports((from, to) => to < from),
  'generated/b.ts': '../runtime/codec/arena.js',
  'generator/emit/b.ts': '../layout/index.js',
  'generator/rules/b.ts': '../../runtime/rules/words.js',
  'runtime/native/b.ts': 'node:fs',
  'library/b.ts': '../generated/index.js',
  'cli/b.ts': '../generated/index.js',
};

test('the linter holds the import directions', async () => {
  const cwd = scratchFolder();
  copyFileSync(join(ROOT, '.oxlintrc.json'), join(cwd, '.oxlintrc.json'));
  for (const [path, specifier] of Object.entries({ ...FORBIDDEN, ...ALLOWED })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), `import { a } from '${specifier}';\nexport const b = a;\n`);
  }
  const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = await run(process.execPath, [oxlint, '--format', 'json'], { cwd });
  const refused = JSON.parse(stdout)
    .diagnostics.filter(({ code }: any) => code.includes('no-restricted-imports'))
    .map(({ filename }: any) => filename);
  expect(new Set(refused)).toEqual(new Set(Object.keys(FORBIDDEN)));
});
