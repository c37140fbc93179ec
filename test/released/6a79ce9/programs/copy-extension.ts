import assert from 'node:assert/strict';
import { ToyDriver } from './support/toy-driver.js';
import { loadVulkan } from './vk/extension/commands.js';
import * as vk from './vk/extension/index.js';
import { validate } from './vk/extension/validate.js';

export { nativeDriver, openXcbWindow } from './vk/extension/native.js';

// It has no surface.ts, and still has the guarantees of a surface.
const issues = validate(vk.VkSurfaceCapabilitiesKHR, { minImageCount: 3, maxImageCount: 2 });
assert.ok(issues.some(({ id }) => id === 'GUARANTEE-VkSurfaceCapabilitiesKHR-maxImageCount'));

const driver = new ToyDriver();
driver.functions.vkAcquireNextImageKHR = (...words) => {
  driver.at(words[5]).setUint32(0, 2, true);
  return vk.VK_SUBOPTIMAL_KHR;
};
const vkd = loadVulkan(driver).forInstance(1n).forDevice(2n);
assert.deepEqual(vkd.vkAcquireNextImageKHR(2n, 3n, 0, 4n), {
  result: vk.VK_SUBOPTIMAL_KHR,
  pImageIndex: 2,
});
