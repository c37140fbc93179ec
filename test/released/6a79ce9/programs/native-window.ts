import assert from 'node:assert/strict';
import { VK_API_VERSION_1_1 } from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver, openXcbWindow, type XcbWindow, type XcbWindowOptions } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { presentFrame } from './support/presenter.js';

const options: XcbWindowOptions = { width: 320, height: 240, display: process.env.DISPLAY };
const xcb: XcbWindow = await openXcbWindow(options);
xcb.resize(200, 100);
assert.deepEqual(xcb.extent(), { width: 200, height: 100 });

const global = loadVulkan(withValidation(await nativeDriver()));
const instance = global.vkCreateInstance({
  pApplicationInfo: { apiVersion: VK_API_VERSION_1_1 },
  ppEnabledExtensionNames: ['VK_KHR_surface', 'VK_KHR_xcb_surface'],
});
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
const { connection, window } = xcb;
const surface = vki.vkCreateXcbSurfaceKHR(instance, { connection, window });

presentFrame(vki, gpu, surface, [1, 0, 0, 1], (_swapchain, _imageIndex, extent) =>
  assert.deepEqual(extent, { width: 200, height: 100 }),
);
vki.vkDestroySurfaceKHR(instance, surface);
vki.vkDestroyInstance(instance);
xcb.close();
