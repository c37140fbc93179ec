import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice, runConformance } from 'vkts/reference';
import type { ConformanceCheck, ConformanceOptions, ConformanceReport } from 'vkts/reference';
import type { ConformanceTarget, ProfileName, ReferenceDevice } from 'vkts/reference';
import type { ReferenceOptions, ReferenceWindow, ShownFrame, SurfaceSource } from 'vkts/reference';
import { withValidation } from 'vkts/validate';
import { presentFrame } from './support/presenter.js';

function open(options: ReferenceOptions) {
  const device: ReferenceDevice = referenceDevice(options);
  const global = loadVulkan(withValidation(device.driver));
  const instance = global.vkCreateInstance({ ppEnabledExtensionNames: device.surfaceExtensions });
  const vki = global.forInstance(instance);
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  const surface = device.createSurface(vki, instance);
  const window: ReferenceWindow = device.window(surface);
  const capabilities = () => vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface);
  assert.ok(vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 0, surface));
  return { device, vki, gpu, surface, window, capabilities };
}

// A frame on every platform
const names: ProfileName[] = ['win32', 'xcb', 'wayland', 'android', 'metal', 'display', 'headless'];
for (const name of names) {
  const { vki, gpu, surface, window } = open({ surface: profiles[name] });
  presentFrame(vki, gpu, surface, [0, 1, 0, 1], (swapchain, imageIndex, extent) => {
    const frame: ShownFrame | undefined = window.frame;
    assert.ok(frame, name);
    assert.deepEqual(
      [frame.swapchain, frame.imageIndex, frame.presentMode, frame.area.extent],
      [swapchain, imageIndex, vk.VK_PRESENT_MODE_FIFO_KHR, extent],
    );
    assert.deepEqual(frame.color?.float32, [0, 1, 0, 1]);
  });
}

// Windows
const desktop = open({ surface: profiles.win32, deviceNoDynamicHostAllocations: false });
desktop.window.resize(300, 200);
assert.deepEqual(desktop.window.extent, { width: 300, height: 200 });
desktop.window.minimize();
assert.deepEqual(desktop.capabilities().currentExtent, { width: 0, height: 0 });
desktop.window.restore();
assert.deepEqual(desktop.capabilities().currentExtent, { width: 300, height: 200 });

const phone = open({ surface: profiles.android });
phone.window.rotate();
assert.equal(phone.capabilities().currentTransform, vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR);
phone.window.rotate(180);
assert.equal(phone.capabilities().currentTransform, vk.VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR);
phone.window.lose();
assert.throws(phone.capabilities, { result: vk.VK_ERROR_SURFACE_LOST_KHR });

// Failures
const result = vk.VK_ERROR_OUT_OF_HOST_MEMORY;
desktop.device.failNext('vkGetPhysicalDeviceSurfaceCapabilitiesKHR', result);
assert.throws(desktop.capabilities, { result });
assert.equal(desktop.capabilities().minImageCount, 2);

// Conformance
const inner = referenceDevice({ surface: profiles.xcb });
const source: SurfaceSource = {
  driver: inner.driver,
  surfaceExtensions: inner.surfaceExtensions,
  createSurface: (vki, instance) => inner.createSurface(vki, instance),
};
const resizable: ConformanceTarget = {
  ...source,
  platform: 'VK_KHR_xcb_surface',
  resize: (width, height, surface) => inner.window(surface).resize(width, height),
};
const options: ConformanceOptions = {
  profiles: { phone: profiles.android, broken: { capabilities: { maxImageArrayLayers: 0 } } },
  targets: { source, resizable },
};
const { passed, failed, checks }: ConformanceReport = runConformance(options);
const failures: ConformanceCheck[] = checks.filter(({ ok }) => !ok);
const profilesOf = (some: readonly ConformanceCheck[]) => new Set(some.map((one) => one.profile));
assert.deepEqual([passed, failed], [checks.length - failures.length, failures.length]);
assert.deepEqual(profilesOf(checks), new Set(['phone', 'broken', 'source', 'resizable']));
assert.deepEqual(profilesOf(failures), new Set(['broken']));
assert.ok(failures.every(({ name, detail }) => name.length > 0 && detail?.length));
assert.equal(runConformance().failed, 0);
