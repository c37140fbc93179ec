import assert from 'node:assert/strict';
import { profiles, referenceDevice } from 'vkts/reference';
import { loadVulkan } from './vk/core/commands.js';
import * as vk from './vk/core/index.js';
import { checkSurface, chooseSwapchain, readSurfaceReport } from './vk/core/surface.js';
import { validate, withValidation } from './vk/core/validate.js';

export { nativeDriver, openXcbWindow } from './vk/core/native.js';
export { querySurface } from './vk/core/surface.js';

// A core version and VK_KHR_swapchain give surface.ts, with no preset.
const [{ surface }] = readSurfaceReport(JSON.stringify(profiles.metal)).surfaces;
assert.deepEqual(checkSurface(surface), []);
const choice = chooseSwapchain(surface);
assert.ok(choice.ok);
assert.equal(choice.createInfo.imageFormat, vk.VK_FORMAT_B8G8R8A8_SRGB);
const info = { ...choice.createInfo, surface: 1n };
assert.deepEqual(validate(vk.VkSwapchainCreateInfoKHR, info, { surface }), []);
const greedy = validate(vk.VkSwapchainCreateInfoKHR, { ...info, minImageCount: 9 }, { surface });
assert.ok(greedy.some(({ id }) => id === 'VUID-VkSwapchainCreateInfoKHR-minImageCount-01272'));

// A driver of one package serves the commands of another.
const global = loadVulkan(withValidation(referenceDevice().driver));
const instance = global.vkCreateInstance({});
const vki = global.forInstance(instance);
assert.equal(vki.vkEnumeratePhysicalDevices(instance).length, 1);
vki.vkDestroyInstance(instance);
