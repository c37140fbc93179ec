import { expect, test } from 'vitest';
import { loadVulkan, type Driver } from '../../../generated/commands.js';
import { referenceDevice } from '../../../library/reference.js';
import { withValidation } from '../../../library/validate.js';
import { openTestContext } from '../../../library/conformance/test-context.js';
import { querySurface, type SurfaceProfile } from '../../../library/surface.js';
import { PROFILE } from './reports/samples.js';

const SHARED = 1000111000;
const { scaling } = PROFILE.presentModeDetails[1]!;

const CORE: SurfaceProfile = {
  formatVersion: 1,
  platform: PROFILE.platform,
  capabilities: PROFILE.capabilities,
  formats: PROFILE.formats.slice(0, 1),
  presentModes: [1, 2, SHARED],
  queueFamilySupport: [false, true],
};

const FULL: SurfaceProfile = {
  ...CORE,
  supportedSurfaceCounters: 0,
  supportsProtected: true,
  sharedPresentSupportedUsageFlags: 0x11,
  presentModeDetails: [
    { presentMode: 1, minImageCount: 4, maxImageCount: 12, compatibleModes: [1, 2], scaling },
    { presentMode: 2, minImageCount: 2, maxImageCount: 10, compatibleModes: [2, 1], scaling },
    { presentMode: SHARED, minImageCount: 1, maxImageCount: 1, compatibleModes: [SHARED], scaling },
  ],
};

/** The layer throws on any invalid query. */
function open(surface: SurfaceProfile) {
  const device = referenceDevice({ surface });
  return { device, ...openTestContext(withValidation(device.driver), device) };
}

/** The same driver as other code would reach it: nothing that its tables have seen is shared. */
function unrelatedTo(driver: Driver): Driver {
  const { memory } = driver;
  return {
    lookup: (name, scope) => driver.lookup(name, scope),
    registerCallback: (signature, callback) => driver.registerCallback(signature, callback),
    memory: {
      addressOf: (buffer) => memory.addressOf(buffer),
      view: (address, size) => memory.view(address, size),
      stringLength: (address) => memory.stringLength(address),
    },
  };
}

test('with every extension it gives back the whole profile', () => {
  const { vki, gpu, surface } = open(FULL);
  expect(querySurface(vki, gpu, surface, { platform: FULL.platform })).toStrictEqual(FULL);
});

test('with no optional extension it leaves the rest unknown, and infers the platform', () => {
  const { vk, device } = open(FULL);
  const instance = vk.vkCreateInstance({ ppEnabledExtensionNames: device.surfaceExtensions });
  const vki = vk.forInstance(instance);
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  expect(querySurface(vki, gpu!, device.createSurface(vki, instance))).toStrictEqual(CORE);
});

test('on an instance that other code made, it goes by the extensions that it is told of', () => {
  const { device, instance, gpu, surface } = open(FULL);
  const vki = loadVulkan(unrelatedTo(device.driver)).forInstance(instance);
  const { platform: _, ...anywhere } = CORE;
  expect(querySurface(vki, gpu, surface)).toStrictEqual(anywhere);
  const extensions = [
    'VK_KHR_xcb_surface',
    'VK_KHR_wayland_surface',
    'VK_KHR_surface_protected_capabilities',
  ];
  expect(querySurface(vki, gpu, surface, { extensions })).toStrictEqual({
    ...anywhere,
    supportsProtected: true,
  });
});

test('a second table over the same driver knows the extensions', () => {
  const { device, instance, gpu, surface } = open(FULL);
  const vki = loadVulkan(device.driver).forInstance(instance);
  expect(querySurface(vki, gpu, surface, { platform: FULL.platform })).toStrictEqual(FULL);
});

test('a device that cannot present is asked nothing more', () => {
  const { vki, gpu, surface } = open({ ...FULL, queueFamilySupport: [false] });
  expect(querySurface(vki, gpu, surface, { extensions: [] })).toStrictEqual({
    formatVersion: 1,
    queueFamilySupport: [false],
  });
});

test('a lost surface throws', () => {
  const { device, vki, gpu, surface } = open(FULL);
  device.window(surface).lose();
  expect(() => querySurface(vki, gpu, surface)).toThrow('VK_ERROR_SURFACE_LOST_KHR');
});
