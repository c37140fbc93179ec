import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, scratchFolder } from './support/run.js';

const FORBIDDEN = {
  'generator/build.ts': '../generated/index.js',
  'generator/parse/a.ts': '../select/api.js',
  'generator/layout/a.ts': 'node:fs',
  'generator/emit/structs/a.ts': '../../write/index.js',
  'runtime/a.ts': '../generated/index.js',
  'runtime/call/a.ts': 'node:util',
  'surface/a.ts': '../generator/errors.js',
  'surface/reports/a.ts': 'valibot',
  'examples/a.ts': '../runtime/arena.js',
};
const ALLOWED = {
  'generator/emit/b.ts': '../layout/index.js',
  'runtime/native/b.ts': 'node:fs',
  'surface/b.ts': '../generated/index.js',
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
