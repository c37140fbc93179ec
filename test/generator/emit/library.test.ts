import { describe, expect, test } from 'vitest';
import { createContext } from '../../../generator/emit/context.js';
import { libraryFor, provides } from '../../../generator/emit/library/index.js';
import { readSourceFile } from '../../../generator/emit/library/source-file.js';
import type { LoadedRegistry } from '../../../generator/index.js';
import { readResources } from '../../../generator/load/resources.js';
import { API_NAMES, type Api } from '../../../generator/select/api.js';
import { select } from '../../../generator/select/index.js';
import { narrow } from '../../../generator/select/narrow.js';
import { layoutOf, NO_RULES } from '../../support/bindings.js';
import { corpus, loadRelease, RELEASES } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { pinned } from '../../support/pinned.js';

const resources = readResources();

describe('what a package gets of a library', () => {
  const layout = layoutOf(pinned, { only: ['VK_KHR_surface'] });
  const context = createContext(layout, NO_RULES, resources);
  const requiring = (...names: string[]) =>
    `export const requires: Requires = [${names.map((name) => `'${name}'`).join(', ')}];\n`;

  function shipped(files: Record<string, string>) {
    const modules = Object.entries(files).map(([path, body]) => ({
      path: `library/${path}`,
      body,
    }));
    const library = libraryFor(context, modules);
    return Object.fromEntries(
      [...library.files, ...library.lists].map(({ path, body }) => [path.slice(8), body]),
    );
  }

  test.each([
    ['VK_KHR_surface', true],
    ['vkDestroySurfaceKHR', true],
    ['VkSurfaceFormatKHR', true],
    ['VK_PRESENT_MODE_FIFO_KHR', true],
    ['vulkan', true],
    ['vulkansc', false],
    ['VK_KHR_swapchain', false],
    ['VK_VERSION_1_0', false],
    ['vkCmdDraw', false],
  ])('a file that requires %s ships: %s', (name, expected) => {
    expect('a.ts' in shipped({ 'a.ts': requiring('VkResult', name) })).toBe(expected);
  });

  test('a name in a comment, a string or the code decides nothing', () => {
    const body = `
      // ${requiring('VK_KHR_swapchain')}
      /*\nimport { x } from './gone/x.js';\nexport default 1; */
      const text = "import './gone/x.js'; vkd.vkCmdDraw(";
      export const draw = (vkd) => vkd.vkCmdDraw(text);`;
    expect(shipped({ 'a.ts': body, 'gone/x.ts': requiring('vkCmdDraw') })).toEqual({
      'a.ts': body,
    });
  });

  test('a file needs what its imports need, and ships only if an entry point reaches it', () => {
    const files = shipped({
      'lacking.ts': "import type { B } from './x/b.js';",
      'x/b.ts': "export * from './c.js';",
      'x/c.ts': requiring('vkCmdDraw'),
      'whole.ts': "export const d = import('./x/d.js');",
      'x/d.ts': '',
      'x/unused.ts': '',
    });
    expect(Object.keys(files).sort()).toEqual(['whole.ts', 'x/d.ts']);
  });

  test('a list has the usable default exports of its folder, at any depth', () => {
    const files = shipped({
      'a.ts': "import all from './rules/list.generated.js';",
      'rules/list.generated.ts': 'what an earlier run wrote',
      'rules/one.ts': 'export default 1;',
      'rules/deep/two-b.ts': "import './helper.js';\nexport default 2;",
      'rules/deep/helper.ts': 'export const helper = 3;',
      'rules/lacking.ts': `${requiring('vkCmdDraw')}export default 4;`,
      'other/five.ts': 'export default 5;',
    });
    expect(files['rules/list.generated.ts']).toContain(
      "import deepTwoB from './deep/two-b.js';\nimport one from './one.js';\n\n" +
        'export default [\n  deepTwoB,\n  one,\n];',
    );
    expect(Object.keys(files)).toHaveLength(5);
  });

  test.each([
    ['VK_KHR_surface', 'the real one'],
    ['vkCmdDraw', 'the fallback'],
  ])('a file that requires %s gives %s', (name, expected) => {
    const files = shipped({
      'a.ts': "import './x/b.js';",
      'x/b.ts': `${requiring(name)}// the real one`,
      'x/b.fallback.ts': '// the fallback',
    });
    expect(files).toEqual({
      'a.ts': expect.any(String),
      'x/b.ts': expect.stringContaining(expected),
    });
  });

  test('needs that are computed are refused, by the name of the file', () => {
    expect(() => shipped({ 'a.ts': 'export const requires: Requires = [...OTHERS];' })).toThrow(
      'library/a.ts must declare its needs as a plain list',
    );
  });
});

// Only a declaration decides what ships, so this holds each one to the names that its file uses.
describe('the requires of the real library', () => {
  const files = new Map(
    [...resources]
      .filter(([path]) => path.startsWith('library/') && !path.endsWith('.generated.ts'))
      .map(([path, body]) => [path, readSourceFile({ path, body })]),
  );

  /** A file, and all that must ship with it. One that has a fallback need not. */
  function closureOf(root: string) {
    const paths = new Set([root]);
    for (const path of paths) {
      for (const next of files.get(path)!.imports) {
        if (files.has(next) && !files.has(next.replace(/ts$/, 'fallback.ts'))) paths.add(next);
      }
    }
    return [...paths].map((path) => files.get(path)!);
  }

  function namesUsedBy(body: string): string[] {
    const imported = [...body.matchAll(/^import [^;]*?\{([^}]*)\} from '.*generated\/index.js'/gm)]
      .flatMap(([, names]) => names!.match(/\b(?<! as )(Vk|VK_)\w+/g) ?? [])
      .map((name) => name.replace(/Init$/, ''));
    const called = body.match(/(?<=\bvk[id]?\s*\.)vk[A-Z]\w+/g) ?? [];
    const handled = body.includes('deviceModule(') ? body.match(/(?<=^ +|\{ )vk[A-Z]\w+/gm) : [];
    return [...imported, ...called, ...(handled ?? [])];
  }

  /** What is missing when a selection is no more than an entry point or a listed file requires. */
  function undeclaredNames(whole: Api): string[] {
    const entry = (folder: string) =>
      closureOf(`library/${/^(device|conformance)$/.test(folder) ? 'reference' : 'validate'}.ts`);
    const roots = [...files.values()].filter(
      ({ path, isListed }) =>
        isListed || path.split('/').length === 2 || files.has(path.replace(/ts$/, 'fallback.ts')),
    );
    const missing = roots.flatMap(({ path }) => {
      const together = [...closureOf(path), ...entry(path.split('/')[1]!)];
      const required = [...new Set(together.flatMap(({ requires }) => requires))];
      if (!required.every((name) => provides(whole, name))) return [];
      const api = narrow(whole, ['VkResult', ...required.filter((name) => name !== whole.name)]);
      return together.flatMap((file) =>
        namesUsedBy(file.body)
          .filter((name) => !provides(api, name))
          .map((name) => `${file.path}: ${name}`),
      );
    });
    return [...new Set(missing)];
  }

  const inEachApi = ({ registry }: LoadedRegistry, apis: readonly (typeof API_NAMES)[number][]) =>
    apis.flatMap((api) => undeclaredNames(select(registry, { api })));

  test('cover all that each file uses, in the pin', () => {
    expect(namesUsedBy(files.get('library/device/modules/display.ts')!.body)).toEqual(
      expect.arrayContaining(['VkDisplayKHR', 'vkCreateDisplayModeKHR']),
    );
    expect(inEachApi(pinned, API_NAMES)).toEqual([]);
  });

  describe('and in', () => {
    needs(corpus);
    test.each(RELEASES.slice(0, -1))('%s', async (release) => {
      expect(inEachApi(await loadRelease(release), ['vulkan'])).toEqual([]);
    });
  });
});
