import assert from 'node:assert/strict';
import { loadVulkan } from './vk/whole/commands.js';
import * as vk from './vk/whole/index.js';
import { profiles, referenceDevice } from './vk/whole/reference.js';
import { querySurface } from './vk/whole/surface.js';
import { listRules, withValidation } from './vk/whole/validate.js';

export { nativeDriver, openXcbWindow } from './vk/whole/native.js';

assert.equal(vk.VkGraphicsPipelineCreateInfo.size, 144);
assert.ok(listRules().some(({ id }) => id === 'VUID-vkCmdDraw-commandBuffer-parameter'));

const desktop = referenceDevice({ surface: profiles.xcb });
const global = loadVulkan(withValidation(desktop.driver));
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: desktop.surfaceExtensions });
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
const surface = desktop.createSurface(vki, instance);
assert.deepEqual(querySurface(vki, gpu, surface).formats, profiles.xcb.formats);
vki.vkDestroySurfaceKHR(instance, surface);
vki.vkDestroyInstance(instance);
