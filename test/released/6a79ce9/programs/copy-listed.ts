import assert from 'node:assert/strict';
import { loadVulkan } from './vk/listed/commands.js';
import * as vk from './vk/listed/index.js';
import { profiles, referenceDevice } from './vk/listed/reference.js';
import { querySurface } from './vk/listed/surface.js';
import { withValidation } from './vk/listed/validate.js';

export { nativeDriver, openXcbWindow } from './vk/listed/native.js';

// A list of names gives a reference device too, with no preset.
const screen = referenceDevice({ surface: profiles.display });
const global = loadVulkan(withValidation(screen.driver));
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: screen.surfaceExtensions });
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
const surface = screen.createSurface(vki, instance);
assert.deepEqual(querySurface(vki, gpu, surface).presentModes, [vk.VK_PRESENT_MODE_FIFO_KHR]);
vki.vkDestroySurfaceKHR(instance, surface);
vki.vkDestroyInstance(instance);
