import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import { nativeDriver, openXcbWindow } from '../../../generated/native.js';
import { withValidation } from '../../../library/validate.js';
import { querySurface, readSurfaceReport } from '../../../library/surface.js';
import { lavapipe, startXvfb, useLavapipe, xvfb, type Xvfb } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { run, scratchFolder } from '../../support/run.js';

const isReady = needs(lavapipe, xvfb, program('vulkaninfo', 'vulkan-tools'));
useLavapipe();

let server: Xvfb | undefined;
beforeAll(async () => {
  if (isReady) server = await startXvfb();
});
afterAll(() => server?.stop());

async function vulkaninfo(args: string[], display?: string) {
  const { stdout } = await run('vulkaninfo', args, {
    env: { DISPLAY: display },
    cwd: scratchFolder(),
  });
  return stdout;
}

test("the installed vulkaninfo's text says what querySurface finds", async () => {
  const { surfaces, warnings } = readSurfaceReport(await vulkaninfo([], server!.display));
  expect(warnings).toEqual([]);
  expect(surfaces).toMatchObject([{ device: expect.stringContaining('llvmpipe') }]);
  const printed = surfaces[0]!.surface;

  const vk = loadVulkan(withValidation(await nativeDriver()));
  const ppEnabledExtensionNames = vk
    .vkEnumerateInstanceExtensionProperties()
    .map(({ extensionName }) => extensionName)
    .filter((name) => /surface|^VK_KHR_display$/.test(name));
  const instance = vk.vkCreateInstance({
    ppEnabledExtensionNames,
    pApplicationInfo: { apiVersion: 0x401000 },
  });
  const vki = vk.forInstance(instance);
  const xcb = await openXcbWindow({
    ...printed.capabilities!.currentExtent!,
    display: server!.display,
  });
  const surface = vki.vkCreateXcbSurfaceKHR(instance, {
    connection: xcb.connection,
    window: xcb.window,
  });
  onTestFinished(() => {
    vki.vkDestroySurfaceKHR(instance, surface);
    vki.vkDestroyInstance(instance);
    xcb.close();
  });

  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  const queried = querySurface(vki, gpu!, surface, { platform: 'VK_KHR_xcb_surface' });
  expect(Object.keys(printed)).toEqual(
    expect.arrayContaining(['formats', 'presentModes', 'supportsProtected']),
  );
  expect(queried).toMatchObject({ ...printed, queueFamilySupport: [true] });
  expect(readSurfaceReport(JSON.stringify(queried)).surfaces).toStrictEqual([{ surface: queried }]);
});

test('its --summary, and a run with no display, are told apart', async () => {
  const [summary, headless] = [
    await vulkaninfo(['--summary'], server!.display),
    await vulkaninfo([]),
  ];
  expect(() => readSurfaceReport(summary)).toThrow('--summary');
  expect(() => readSurfaceReport(headless)).toThrow(/no display|could not open a window/);
});
