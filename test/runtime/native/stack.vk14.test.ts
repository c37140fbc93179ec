import { expect, onTestFinished, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { KHRONOS_LAYER, khronosLayer, lavapipe, useLavapipe } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';
import { run } from '../../support/run.js';

needs(lavapipe, khronosLayer);
useLavapipe();

test("it is lavapipe 26.2.3 with Vulkan 1.4, and Khronos's layer 1.4.341", async () => {
  const global = loadVulkan(await nativeDriver());
  const layers = global.vkEnumerateInstanceLayerProperties();
  expect(layers).toMatchObject([
    { layerName: KHRONOS_LAYER, specVersion: vk.VK_MAKE_API_VERSION(0, 1, 4, 341) },
  ]);

  const pApplicationInfo = { apiVersion: vk.VK_API_VERSION_1_4 };
  const instance = global.vkCreateInstance({ pApplicationInfo });
  const vki = global.forInstance(instance);
  onTestFinished(() => vki.vkDestroyInstance(instance));
  const devices = vki.vkEnumeratePhysicalDevices(instance).map((gpu) => {
    const { apiVersion, driverVersion } = vki.vkGetPhysicalDeviceProperties(gpu);
    return { minor: vk.VK_API_VERSION_MINOR(apiVersion), driverVersion };
  });
  expect(devices).toEqual([{ minor: 4, driverVersion: vk.VK_MAKE_API_VERSION(0, 26, 2, 3) }]);
});

test('its vulkaninfo is the one that runs', async () => {
  const { stdout } = await run('vulkaninfo', ['--summary']);
  expect(stdout).toContain('Vulkan Instance Version: 1.4.341');
});

test('a child that does not call Vulkan is not given its libraries', async () => {
  const { stdout } = await run(process.execPath, ['--print', 'process.env.LD_LIBRARY_PATH']);
  expect(stdout).toBe('undefined\n');
});
