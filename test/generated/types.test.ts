import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'vitest';
import type { Layout } from '../../generator/layout/index.js';
import { expectToCompile, layoutOf, sourcesOf } from '../support/bindings.js';
import { corpus, loadRelease, RELEASES } from '../support/corpus.js';
import { needs } from '../support/needs.js';
import { pinned, pinnedLayout } from '../support/pinned.js';
import { ROOT } from '../support/run.js';

/** Compiles a package, with proof that decoded values encode. */
function expectToReencode(layout: Layout, extra: [string, string][] = []) {
  const reencoded = [...layout.structs.keys()].map(
    (name) => `vk.encode(vk.${name}, vk.decode(vk.${name}, bytes));`,
  );
  const prelude = "import * as vk from './index.js';\nexport declare const bytes: Uint8Array;\n";
  return expectToCompile(
    new Map([...sourcesOf(layout), ['reencoded.ts', prelude + reencoded.join('\n')], ...extra]),
  );
}

it('refuses a wrong enum, a wrong handle, a missing member and a foreign chain element', async () => {
  const cases = readFileSync(join(ROOT, 'test/generated/types.ts'), 'utf8');
  await expectToReencode(pinnedLayout, [['cases.ts', cases.replace(/\.\.\/\.\.\/(generated\/)?/g, './')]]);
});

it.each([
  { api: 'vulkansc', abi: 'ilp32' },
  { only: ['VkExtent2D'] },
  { only: ['VK_KHR_swapchain'] },
  { only: ['VK_KHR_swapchain', 'vkGetPhysicalDeviceQueueFamilyProperties'] },
  { only: ['vkCmdDraw', 'VkLayerSettingEXT', 'VK_KHR_video_decode_h264'], abi: 'i386' },
] as const)('compiles the pin with %j', (options) => expectToReencode(layoutOf(pinned, options)));

describe('each earlier release', () => {
  needs(corpus);
  it.each(RELEASES.slice(0, -1))('%s compiles', async (release) => {
    await expectToReencode(layoutOf(await loadRelease(release)));
  });
});
