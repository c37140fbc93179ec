import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createContext } from '../../../generator/emit/context.js';
import { link } from '../../../generator/emit/link.js';
import { use, useType } from '../../../generator/emit/symbols.js';
import { readResources } from '../../../generator/load/resources.js';
import { layoutOf, NO_RULES } from '../../support/bindings.js';
import { contentsOf } from '../../support/folder-contents.js';
import { pinned } from '../../support/pinned.js';
import { ROOT } from '../../support/run.js';

describe('the linker', () => {
  const layout = layoutOf(pinned, { only: ['VkExtent2D'] });
  const context = createContext(layout, NO_RULES, readResources());
  const constants = Array.from({ length: 12 }, (_, index) => `VK_CONSTANT_${index}`);
  const values = [
    {
      path: 'generated/constants.ts',
      body: constants.map((name) => `export const ${name} = 1;`).join('\n'),
    },
  ];
  const runtime = [{ path: 'runtime/a.ts', body: 'export class A {}\nexport type B = 1;' }];

  function linked(body: string): string {
    const others = [{ path: 'generated/x/y.ts', body }];
    const modules = link(context, { values, structs: [], codecSupport: [], others }, runtime);
    return modules.at(-1)!.body.replace(/^.*\n\n/, '');
  }

  test('imports the names that an emitter marks, and no other', () => {
    expect(linked(`new ${use('A')}() as ${useType('B')}; // VK_CONSTANT_0\nVK_CONSTANT_1;`)).toBe(
      "import { A, type B } from '../../runtime/a.js';\n\nnew A() as B; // VK_CONSTANT_0\nVK_CONSTANT_1;\n",
    );
  });

  test('imports a long list of the registry’s names as a whole', () => {
    expect(linked(constants.map(use).join(' '))).toBe(
      `import * as vk from '../index.js';\n\n${constants.map((name) => `vk.${name}`).join(' ')}\n`,
    );
  });

  test('refuses a name that nothing exports', () => {
    expect(() => linked(use('VkNowhere'))).toThrow('VkNowhere is used, but');
  });
});

describe('the committed output', () => {
  const files = Object.entries(contentsOf(join(ROOT, 'generated'))).filter(([path]) =>
    path.endsWith('.ts'),
  );

  test('opens each file with its subject, on the first screen', () => {
    const late = files
      .map(([path, text]) => [
        path,
        text!.split('\n').findIndex((line) => line.startsWith('export')),
      ])
      // That one imports every file of structs, a line for each.
      .filter(([path, line]) => Number(line) > (path === 'chain-table.ts' ? 50 : 36));
    expect(files.length).toBeGreaterThan(50);
    expect(late).toEqual([]);
  });

  test('has no file that is named by a serial number', () => {
    expect(files.map(([path]) => path).filter((path) => /-\d+\.ts$/.test(path))).toEqual([]);
  });
});
