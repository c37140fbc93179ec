import { describe, expect, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { withValidation } from '../../../library/validate.js';
import { allocateBlock, callRaw } from '../../../library/conformance/raw.js';
import { openDevice, openTestContext } from '../../../library/conformance/test-context.js';
import { profiles, referenceDevice } from '../../../library/reference.js';
import { scene } from './scene.js';

function bare(ppEnabledExtensionNames: string[]) {
  const global = loadVulkan(referenceDevice({ surface: profiles.xcb }).driver);
  const instance = global.vkCreateInstance({ ppEnabledExtensionNames });
  const vki = global.forInstance(instance);
  return { global, vki, instance, gpu: vki.vkEnumeratePhysicalDevices(instance)[0]! };
}
const ONE_QUEUE = { pQueueCreateInfos: [{ pQueuePriorities: [1] }] };

describe('commands', () => {
  test('one is absent unless it is modelled and its extension is enabled', () => {
    const { vki, gpu } = bare(['VK_KHR_surface']);
    expect(vki.has('vkGetPhysicalDeviceSurfaceFormatsKHR')).toBe(true);
    expect(vki.has('vkGetPhysicalDeviceSurfaceFormats2KHR')).toBe(false);
    expect(vki.has('vkGetPhysicalDeviceMemoryProperties')).toBe(false);
    const vkd = vki.forDevice(vki.vkCreateDevice(gpu, ONE_QUEUE));
    expect(
      ['vkCreateFence', 'vkCreateSwapchainKHR', 'vkCreateBuffer'].map((name) => vkd.has(name)),
    ).toEqual([true, false, false]);
  });

  test('an alias comes with its own extension', () => {
    const { driver, instance, device } = scene(profiles.xcb, {
      extensions: ['VK_EXT_swapchain_maintenance1'],
    });
    expect(driver.lookup('vkReleaseSwapchainImagesEXT', { instance, device })).toBeDefined();
    expect(driver.lookup('vkReleaseSwapchainImagesKHR', { instance, device })).toBeUndefined();
    expect(driver.lookup('vkCreateFence', { instance })).toBeUndefined();
  });

  test('what the device lacks cannot be enabled', () => {
    const { global, vki, gpu } = bare([]);
    const device = (more: object) => () => vki.vkCreateDevice(gpu, { ...ONE_QUEUE, ...more });
    const timeline = { sType: vk.VkPhysicalDeviceVulkan12Features.sType, timelineSemaphore: true };
    expect(() => bare(['VK_EXT_debug_utils'])).toThrow('VK_ERROR_EXTENSION_NOT_PRESENT');
    expect(() => global.vkCreateInstance({ ppEnabledLayerNames: ['x'] })).toThrow(
      'LAYER_NOT_PRESENT',
    );
    expect(device({ ppEnabledExtensionNames: ['VK_KHR_shared_presentable_image'] })).toThrow(
      'EXTENSION_NOT',
    );
    expect(device({ pEnabledFeatures: { geometryShader: true } })).toThrow('FEATURE_NOT_PRESENT');
    expect(device({ pNext: [timeline] })).toThrow('FEATURE_NOT_PRESENT');
  });
});

describe('handles', () => {
  test('they are stable, and the same on every run', () => {
    const [first, second] = [scene(profiles.xcb), scene(profiles.xcb)];
    expect(first.vki.vkEnumeratePhysicalDevices(first.instance)).toEqual([first.gpu]);
    expect(first.vkd.vkGetDeviceQueue(first.device, 0, 0)).toBe(first.queue);
    expect(first.create()).toBe(second.create());
  });

  test('a dead, mistyped or foreign one is refused by name', () => {
    const { reference, driver, vki, instance, gpu, surface, vkd, device } = scene(profiles.xcb);
    const ask = (handle: bigint) => () => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 0, handle);
    const other = openTestContext(driver, reference);
    expect(ask(other.surface)).toThrow(
      /SupportKHR: the VkSurfaceKHR 0x\w+ belongs to another VkInstance/,
    );
    expect(ask(vkd.vkCreateFence(device, {}))).toThrow('is not a live VkSurfaceKHR');
    vki.vkDestroySurfaceKHR(instance, surface);
    expect(ask(surface)).toThrow('is not a live VkSurfaceKHR');
    other.vki.vkDestroyInstance(other.instance);
    expect(() => vki.vkGetPhysicalDeviceFeatures(other.gpu)).toThrow('not a live VkPhysicalDevice');
  });
});

describe('outputs', () => {
  test('a chain is filled in any order, and a struct that is not known is left alone', () => {
    const { vki, gpu, surface } = scene(profiles.win32);
    const info = { surface, pNext: [{ sType: vk.VkSurfacePresentModeEXT.sType, presentMode: 1 }] };
    const { pNext } = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, info, {
      pNext: [
        { sType: vk.VkSurfacePresentModeCompatibilityEXT.sType },
        { sType: vk.VkDisplayNativeHdrSurfaceCapabilitiesAMD.sType, localDimmingSupport: true },
        { sType: vk.VkSurfaceCapabilitiesFullScreenExclusiveEXT.sType },
      ],
    });
    expect(pNext).toMatchObject([
      { presentModeCount: 2, pPresentModes: [1, 2] },
      { localDimmingSupport: true },
      { fullScreenExclusiveSupported: true },
    ]);
  });

  test("a string that an output points to stays in the driver's memory", () => {
    const { vki, gpu } = scene(profiles.display);
    expect(vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu)).toMatchObject([
      { displayName: 'vkts reference display', physicalResolution: { width: 1920, height: 1080 } },
    ]);
  });

  test('an input that leads nowhere names its command once', () => {
    const reference = referenceDevice();
    const { vkd, device } = openDevice(openTestContext(reference.driver, reference));
    expect(() => vkd.vkCreateFence(device, { pNext: 0x7770n as never })).toThrow(
      /^vkCreateFence\.pCreateInfo\S* leads to 0x7770, where \d+ bytes are not mapped$/,
    );
  });

  test('a null, stray or short pointer throws', () => {
    const rig = scene(profiles.xcb);
    const into = (pointer: Parameters<typeof callRaw>[2]) => () =>
      callRaw(rig, 'vkGetPhysicalDeviceSurfaceCapabilitiesKHR', rig.gpu, rig.surface, pointer);
    expect(into(0n)).toThrow('pSurfaceCapabilities is null');
    expect(into(64n)).toThrow('pSurfaceCapabilities leads to 0x40, where 52 bytes are not mapped');
    expect(into(allocateBlock(rig.driver, 51))).toThrow('not mapped');
  });

  test('a query with no surface gives no counts, size or transform', () => {
    const { vki, gpu } = scene(profiles.android);
    expect(
      vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, {}).surfaceCapabilities,
    ).toMatchObject({
      minImageCount: 0xffffffff,
      maxImageCount: 0xffffffff,
      currentExtent: { width: 0xffffffff, height: 0xffffffff },
      currentTransform: 0x100,
    });
    expect(vki.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu)).toEqual([2, 1000111000, 1000111001]);
  });
});

describe('failNext', () => {
  const SUPPORT = 'vkGetPhysicalDeviceSurfaceSupportKHR';

  test('each code fails one call, in order', () => {
    const { reference, vki, gpu, surface } = scene(profiles.xcb);
    reference.failNext(SUPPORT, vk.VK_ERROR_OUT_OF_HOST_MEMORY);
    reference.failNext(SUPPORT, vk.VK_ERROR_SURFACE_LOST_KHR);
    expect(() => vki[SUPPORT](gpu, 0, surface)).toThrow('VK_ERROR_OUT_OF_HOST_MEMORY');
    expect(() => vki[SUPPORT](gpu, 0, surface)).toThrow('VK_ERROR_SURFACE_LOST_KHR');
    expect(vki[SUPPORT](gpu, 0, surface)).toBe(true);
  });

  test.each([
    [
      SUPPORT,
      vk.VK_ERROR_DEVICE_LOST,
      /cannot fail with VK_ERROR_DEVICE_LOST.*lists VK_ERROR_OUT_OF_HOST/,
    ],
    [SUPPORT, vk.VK_SUCCESS, /cannot fail with VK_SUCCESS/],
    ['vkDestroyFence', vk.VK_ERROR_DEVICE_LOST, /returns no VkResult/],
    [
      'vkCreateBuffer',
      vk.VK_ERROR_OUT_OF_HOST_MEMORY,
      /"vkCreateBuffer" is not a command of this device/,
    ],
  ])('%s does not take %i', (command, result, message) => {
    expect(() => referenceDevice().failNext(command, result)).toThrow(message);
  });

  test('VK_INCOMPLETE waits for an array, and leaves out its last element', () => {
    const rig = scene(profiles.xcb);
    const command = 'vkGetPhysicalDeviceSurfacePresentModesKHR';
    const [count, modes] = [allocateBlock(rig.driver, 4), allocateBlock(rig.driver, 16)];
    rig.reference.failNext(command, vk.VK_INCOMPLETE);
    expect(callRaw(rig, command, rig.gpu, rig.surface, count, 0n)).toBe(vk.VK_SUCCESS);
    expect(callRaw(rig, command, rig.gpu, rig.surface, count, modes)).toBe(vk.VK_INCOMPLETE);
    expect(count.view.getUint32(0, true)).toBe(3);
  });

  test("it is the program's call that fails, and not one that the validation layer makes", () => {
    const reference = referenceDevice({ surface: profiles.xcb });
    const rig = openTestContext(withValidation(reference.driver), reference);
    const { vkd, device } = openDevice(rig);
    reference.failNext(SUPPORT, vk.VK_ERROR_SURFACE_LOST_KHR);
    vkd.vkCreateSwapchainKHR(device, { ...scene(profiles.xcb).createInfo(), surface: rig.surface });
    expect(() => rig.vki[SUPPORT](rig.gpu, 0, rig.surface)).toThrow('VK_ERROR_SURFACE_LOST_KHR');
  });
});
