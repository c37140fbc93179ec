import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { khronosLayer, lavapipe, LAVAPIPE_ENV } from '../support/lavapipe.js';
import { needs, program } from '../support/needs.js';
import { ROOT, run, scratchFolder, vkts } from '../support/run.js';
import { runOn } from '../support/tools.js';

needs(lavapipe, khronosLayer, program('glslangValidator', 'glslang-tools'));

/** Makes the only driver a lavapipe whose manifest marks it as MoltenVK's does. */
function portabilityEnv() {
  const manifest = JSON.parse(readFileSync(LAVAPIPE_ENV.VK_DRIVER_FILES, 'utf8'));
  const ICD = { ...manifest.ICD, is_portability_driver: true };
  const path = join(scratchFolder(), 'portability.json');
  writeFileSync(path, JSON.stringify({ file_format_version: '1.0.1', ICD }));
  return { ...LAVAPIPE_ENV, VK_DRIVER_FILES: path, VK_ICD_FILENAMES: path };
}

test('only a portable instance sees the driver', async () => {
  const code = `
    import { loadVulkan } from 'vkts/commands';
    import { nativeDriver } from 'vkts/native';
    import { createPortableInstance } from 'vkts/setup';
    const vk = loadVulkan(await nativeDriver());
    const instance = createPortableInstance(vk);
    console.log(vk.forInstance(instance).vkEnumeratePhysicalDevices(instance).length);
    vk.vkCreateInstance({});`;
  const options = { cwd: ROOT, env: portabilityEnv() };
  const { stdout, stderr } = await run(
    process.execPath,
    ['--input-type=module', '--eval', code],
    options,
  );
  expect(stdout).toBe('1\n');
  expect(stderr).toContain('VK_ERROR_INCOMPATIBLE_DRIVER');
});

test('verify --native passes', async () => {
  const { status, stdout } = await vkts(['verify', '--native', '--json'], {
    env: portabilityEnv(),
  });
  const { passed, checks } = JSON.parse(stdout);
  expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  expect(passed).toBeGreaterThan(6);
  expect(status).toBe(0);
});

test('an example runs', async () => {
  const args = [join(ROOT, 'examples/compute.ts'), '--khronos', '--validate'];
  const { status, stdout, stderr } = await runOn('node', args, { env: portabilityEnv() });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('52527 takes the most: 339');
});
