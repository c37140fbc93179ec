import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Layout } from '../../generator/layout/index.js';
import { layoutOf, sourcesOf, withTypeCheck, writeFiles } from '../support/bindings.js';
import { corpus, loadRelease, RELEASES } from '../support/corpus.js';
import { needs } from '../support/needs.js';
import { pinned, pinnedLayout } from '../support/pinned.js';
import { ROOT, scratchFolder, tsc } from '../support/run.js';

/** Compiles a package as strictly as this repository is, with proof that decoded values encode. */
async function expectToCompile(layout: Layout, extra: [string, string][] = []) {
  const folder = scratchFolder();
  const reencoded = [...layout.structs.keys()].map(
    (name) => `vk.encode(vk.${name}, vk.decode(vk.${name}, bytes));`,
  );
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: {
      typeRoots: [join(ROOT, 'node_modules/@types')],
      paths: { koffi: [join(ROOT, 'node_modules/koffi/index.d.ts')] },
    },
    include: ['.'],
  };
  const prelude = "import * as vk from './index.js';\nexport declare const bytes: Uint8Array;\n";
  writeFiles(
    folder,
    new Map([
      ...[...sourcesOf(layout)].map(([path, text]) => [path, withTypeCheck(text)] as const),
      ['reencoded.ts', prelude + reencoded.join('\n')],
      ['package.json', '{ "type": "module" }'],
      ['tsconfig.json', JSON.stringify(config)],
      ...extra,
    ]),
  );
  const { status, stdout } = await tsc(['-p', folder]);
  expect({ status, stdout: stdout.slice(0, 4000) }).toEqual({ status: 0, stdout: '' });
}

it('refuses a wrong enum, a wrong handle, a missing member and a foreign chain element', async () => {
  const cases = readFileSync(join(ROOT, 'test/generated/types.ts'), 'utf8');
  await expectToCompile(pinnedLayout, [['cases.ts', cases.replace('../../generated/', './')]]);
});

it.each([
  { api: 'vulkansc', abi: 'ilp32' },
  { only: ['VkExtent2D'] },
  { only: ['vkCmdDraw', 'VkLayerSettingEXT', 'VK_KHR_video_decode_h264'], abi: 'i386' },
] as const)('compiles the pin with %j', (options) => expectToCompile(layoutOf(pinned, options)));

describe('each earlier release', () => {
  needs(corpus);
  it.each(RELEASES.slice(0, -1))('%s compiles', async (release) => {
    await expectToCompile(layoutOf(await loadRelease(release)));
  });
});
