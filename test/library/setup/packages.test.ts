import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import type { GlobalCommands } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import { layoutOf, runSources, sourcesOf } from '../../support/bindings.js';
import { pinned } from '../../support/pinned.js';
import { ROOT } from '../../support/run.js';

const copyOf = (...only: string[]) => sourcesOf(layoutOf(pinned, { only }));

test('a copy has setup.ts only if it can create a device', () => {
  expect(copyOf('VkExtent2D').has('setup.ts')).toBe(false);
  expect(copyOf('VK_VERSION_1_1').has('setup.ts')).toBe(true);
});

test('the surface preset can choose a device, and can see a portability driver', () => {
  const sources = copyOf('surface').set(
    'both.ts',
    "export * from './setup.js'; export * from './commands.js';",
  );
  const copy = runSources(sources, 'both.ts');
  const reference = referenceDevice({ surface: profiles.xcb });
  const vk: GlobalCommands = copy.loadVulkan(reference.driver);
  const instance = vk.vkCreateInstance({ ppEnabledExtensionNames: reference.surfaceExtensions });
  const vki = vk.forInstance(instance);
  const choice = copy.chooseDevice(vki, instance, {
    surface: reference.createSurface(vki, instance),
  });
  expect(choice.createInfo.ppEnabledExtensionNames).toEqual(['VK_KHR_swapchain']);

  const loader = {
    vkEnumerateInstanceExtensionProperties: () => [
      { extensionName: 'VK_KHR_portability_enumeration' },
    ],
    vkCreateInstance: (info: object) => info,
  };
  expect(copy.createPortableInstance(loader)).toMatchObject({
    flags: 1,
    ppEnabledExtensionNames: ['VK_KHR_portability_enumeration'],
  });
});

test('the tables are loaded by vkts/setup, and not by vkts or vkts/commands', () => {
  const loadsTables = (entry: string) => {
    const entryPoints = [join(ROOT, 'dist', entry)];
    const { metafile } = buildSync({ entryPoints, bundle: true, write: false, metafile: true });
    return Object.keys(metafile.inputs).some((path) => path.endsWith('setup-tables.js'));
  };
  expect(
    ['library/setup.js', 'generated/index.js', 'generated/commands.js'].map(loadsTables),
  ).toEqual([true, false, false]);
});
