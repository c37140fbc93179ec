import assert from 'node:assert/strict';
import { loadVulkan } from './vk/instance/commands.js';
import { VK_PHYSICAL_DEVICE_TYPE_CPU } from './vk/instance/index.js';
import { nativeDriver } from './vk/instance/native.js';
import { withValidation } from './vk/instance/validate.js';

const global = loadVulkan(withValidation(await nativeDriver('libvulkan.so.1')));
const instance = global.vkCreateInstance({});
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
assert.equal(vki.vkGetPhysicalDeviceProperties(gpu).deviceType, VK_PHYSICAL_DEVICE_TYPE_CPU);
vki.vkDestroyInstance(instance);
