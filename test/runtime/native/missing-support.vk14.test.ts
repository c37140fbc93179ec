import { expect, onTestFinished, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan, VulkanError } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { KHRONOS_LAYER, khronosLayer, lavapipe, useLavapipe } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';

needs(lavapipe, khronosLayer);
useLavapipe();

function failureOf(call: () => unknown): VulkanError {
  try {
    call();
  } catch (error) {
    if (error instanceof VulkanError) return error;
    throw error;
  }
  throw new Error('the call succeeded');
}

async function openGpu(wrap = (driver) => driver, apiVersion = vk.VK_API_VERSION_1_4) {
  const global = loadVulkan(wrap(await nativeDriver()));
  const instance = global.vkCreateInstance({ pApplicationInfo: { apiVersion } });
  const vki = global.forInstance(instance);
  onTestFinished(() => vki.vkDestroyInstance(instance));
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  return (more) =>
    failureOf(() =>
      vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }], ...more }),
    );
}

test('a missing layer is named', async () => {
  const global = loadVulkan(await nativeDriver());
  const ppEnabledLayerNames = [KHRONOS_LAYER, 'VK_LAYER_KHRONOS_validaton'];
  const error = failureOf(() => global.vkCreateInstance({ ppEnabledLayerNames }));
  expect(error.message).toBe(
    'vkCreateInstance failed with VK_ERROR_LAYER_NOT_PRESENT: VK_LAYER_KHRONOS_validaton is not available',
  );
  expect(error.stack).toContain(error.message);
  expect(error.result).toBe(vk.VK_ERROR_LAYER_NOT_PRESENT);
  expect(failureOf(() => global.vkEnumerateInstanceExtensionProperties('x')).missing).toEqual([
    'x',
  ]);
});

test('missing instance extensions are named, and not one that an enabled layer has', async () => {
  const global = loadVulkan(await nativeDriver());
  const missing = ['VK_KHR_win32_surface', 'VK_EXT_metal_surface'];
  const error = failureOf(() =>
    global.vkCreateInstance({
      ppEnabledLayerNames: [KHRONOS_LAYER],
      ppEnabledExtensionNames: ['VK_KHR_surface', 'VK_EXT_validation_features', ...missing],
    }),
  );
  expect(error.missing).toEqual(missing);
  expect(error.message).toMatch(/: VK_KHR_win32_surface, VK_EXT_metal_surface are not available$/);
});

test('a missing device extension is named', async () => {
  const create = await openGpu();
  const error = create({ ppEnabledExtensionNames: ['VK_KHR_maintenance5', 'VK_NV_glsl_shader'] });
  expect(error.missing).toEqual(['VK_NV_glsl_shader']);
});

// vulkaninfo says that lavapipe lacks these, and has the others.
test.each([
  ['a native driver', undefined],
  ['withValidation', withValidation],
])('missing features are named wherever they are asked for, on %s', async (_name, wrap) => {
  const create = await openGpu(wrap);
  const features = { geometryShader: true, textureCompressionETC2: vk.VK_TRUE };
  expect(create({ pEnabledFeatures: features }).missing).toEqual([
    'VkPhysicalDeviceFeatures.textureCompressionETC2',
  ]);
  const v11 = { sType: vk.VkPhysicalDeviceVulkan11Features.sType, protectedMemory: true };
  const v13 = { sType: vk.VkPhysicalDeviceVulkan13Features.sType, dynamicRendering: true };
  const pNext = [{ sType: vk.VkPhysicalDeviceFeatures2.sType, features, pNext: [v13] }, v11];
  expect(create({ pNext }).missing).toEqual([
    'VkPhysicalDeviceFeatures.textureCompressionETC2',
    'VkPhysicalDeviceVulkan11Features.protectedMemory',
  ]);
});

test('an instance of Vulkan 1.0 is not asked for a chain of features', async () => {
  const names: string[] = [];
  const recording = (driver) => ({
    ...driver,
    lookup: (name, scope) => (names.push(name), driver.lookup(name, scope)),
  });
  const create = await openGpu(recording, vk.VK_API_VERSION_1_0);
  const pNext = [{ sType: vk.VkPhysicalDeviceVulkan11Features.sType, protectedMemory: true }];
  expect(create({ pNext, pEnabledFeatures: { textureCompressionETC2: true } }).missing).toEqual([
    'VkPhysicalDeviceFeatures.textureCompressionETC2',
  ]);
  expect(names.filter((name) => name.includes('Features'))).toEqual([
    'vkGetPhysicalDeviceFeatures',
  ]);
});
