import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { KHRONOS_LAYER, khronosLayer, lavapipe, LAVAPIPE_ENV } from '../../support/lavapipe.js';
import { stack, useLavapipe } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';
import { ROOT, run } from '../../support/run.js';

// The other driver tests would pass as well on the wrong stack.

needs(lavapipe, khronosLayer);
useLavapipe();

const LIBRARIES = ['libvulkan.so', 'libvulkan_lvp.so', 'libVkLayer_khronos_validation.so'];

/** Each of the three must be mapped from the stack's own `lib`, and from nowhere else. */
function expectOwnLibraries(maps: string): void {
  const lib = join(realpathSync(stack.prefix), 'lib/');
  const mapped = [...new Set(maps.match(/\/.*/g))];
  for (const name of LIBRARIES) {
    const folders = mapped.filter((path) => path.includes(`/${name}`)).map(dirname);
    expect(
      folders.map((folder) => `${folder}/`.slice(0, lib.length)),
      name,
    ).toEqual([lib]);
  }
}

test('a test has the loader, the driver and the layer of its stack', async () => {
  const vk = loadVulkan(await nativeDriver());
  const instance = vk.vkCreateInstance({ ppEnabledLayerNames: [KHRONOS_LAYER] });
  expectOwnLibraries(readFileSync('/proc/self/maps', 'utf8'));
  vk.forInstance(instance).vkDestroyInstance(instance);
});

test('so has a child that is given LAVAPIPE_ENV', async () => {
  const program = `
    import { readFileSync } from 'node:fs';
    import { loadVulkan } from 'vkts/commands';
    import { nativeDriver } from 'vkts/native';
    loadVulkan(await nativeDriver()).vkCreateInstance({ ppEnabledLayerNames: ['${KHRONOS_LAYER}'] });
    console.log(readFileSync('/proc/self/maps', 'utf8'));`;
  const args = ['--input-type=module', '--eval', program];
  const { stdout } = await run(process.execPath, args, { cwd: ROOT, env: LAVAPIPE_ENV });
  expectOwnLibraries(stdout);
});
