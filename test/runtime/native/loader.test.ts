import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { lavapipe, LAVAPIPE_ENV, startXvfb, useLavapipe, xvfb } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { ROOT, run, scratchFolder, vkts } from '../../support/run.js';

useLavapipe();

function evaluate(code: string, cwd = ROOT) {
  return run(process.execPath, ['--input-type=module', '--eval', code], { cwd });
}

test('a path that is no library is named', async () => {
  const path = join(scratchFolder(), 'libvulkan.so');
  writeFileSync(path, 'text');
  await expect(nativeDriver(path)).rejects.toThrow(`${path} did not load as a Vulkan loader`);
  await expect(nativeDriver('')).rejects.toThrow('takes the path of a Vulkan loader');
});

test('without koffi the error says what to install, and the other entry points work', async () => {
  const folder = scratchFolder();
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const { stdout } = await evaluate(
    `import 'vkts'; import 'vkts/commands'; import 'vkts/validate'; import 'vkts/surface';
     import { profiles, runConformance } from 'vkts/reference';
     import { nativeDriver } from 'vkts/native';
     console.log(runConformance({ profiles: { xcb: profiles.xcb } }).failed);
     await nativeDriver().catch(({ message }) => console.log(message));`,
    folder,
  );
  expect(stdout).toMatch(/^0\n.*npm install koffi\n$/);
});

describe('on Linux', () => {
  needs(lavapipe);

  test('a loader can be given by its path', async () => {
    const vk = loadVulkan(await nativeDriver('libvulkan.so.1'));
    const names = vk.vkEnumerateInstanceExtensionProperties().map((item) => item.extensionName);
    expect(names).toContain('VK_KHR_surface');
  });

  test('a library that is not Vulkan is refused', async () => {
    await expect(nativeDriver('libm.so.6')).rejects.toThrow(/libm\.so\.6: .*vkGetInstanceProcAddr/);
  });

  test('the loader of macOS is looked for, and its absence says what to install', async () => {
    const { stdout } = await evaluate(
      `await import('koffi');
       Object.defineProperty(process, 'platform', { value: 'darwin' });
       const { nativeDriver } = await import('vkts/native');
       await nativeDriver().catch(({ message }) => console.log(message));`,
    );
    expect(stdout).toMatch(/^No Vulkan loader was found\. Install the Vulkan SDK/);
    expect(stdout).toContain('/opt/homebrew/lib/libvulkan.1.dylib');
  });

  test('verify --native with no driver exits 2', async () => {
    const none = join(scratchFolder(), 'none.json');
    const env = { ...LAVAPIPE_ENV, VK_DRIVER_FILES: none, VK_ICD_FILENAMES: none };
    const { status, stderr } = await vkts(['verify', '--native'], { env });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('--native') });
  });

  describe('with a display', () => {
    needs(xvfb, program('vulkaninfo', 'vulkan-tools'));
    test('verify --native finds no fault but those that the driver has', async ({
      onTestFinished,
    }) => {
      const { display, stop } = await startXvfb();
      onTestFinished(stop);
      const env = { ...LAVAPIPE_ENV, DISPLAY: display };
      const { status, stdout } = await vkts(['verify', '--native', '--json'], { env });
      const { passed, checks } = JSON.parse(stdout);
      // A C program gets the same from the headless surfaces of Debian 13's Mesa.
      const { stdout: summary } = await run('vulkaninfo', ['--summary'], { env });
      const faults = summary.includes('Mesa 25.0.')
        ? [expect.stringContaining('left pPresentModes unwritten')]
        : [];
      expect(checks.filter(({ ok }) => !ok).map(({ detail }) => detail)).toEqual(faults);
      expect(passed).toBeGreaterThan(6);
      expect(status).toBe(faults.length);
    });
  });
});
