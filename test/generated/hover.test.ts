import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/run.js';

test('every …Init type has hover text that names its struct', () => {
  const folder = join(ROOT, 'dist/generated/structs');
  const declarations = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.d.ts'))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(
        /^(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?export (?:interface|type) (\w+)Init\b/gm,
      ),
    ]);
  expect(declarations.length).toBeGreaterThan(1500);
  const silent = declarations.filter(([, doc, struct]) => !doc?.includes(`\`${struct}\``));
  expect(silent.map(([, , struct]) => struct)).toEqual([]);
});
