import assert from 'node:assert/strict';
import { decode, encode, registryInfo, VkBufferCreateInfo } from './vk/struct/index.js';
import { validate } from './vk/struct/validate.js';

export { loadVulkan, VulkanError } from './vk/struct/commands.js';
export { nativeDriver, openXcbWindow } from './vk/struct/native.js';

const info = { size: 64, usage: 1 };
const bytes = encode(VkBufferCreateInfo, info);
assert.deepEqual([registryInfo.abi, VkBufferCreateInfo.size], ['i386', 36]);
assert.equal(decode(VkBufferCreateInfo, bytes).size, 64n);
assert.deepEqual(validate(VkBufferCreateInfo, info), []);
const issues = validate(VkBufferCreateInfo, { ...info, sharingMode: 7 });
assert.ok(issues.some(({ id }) => id === 'VUID-VkBufferCreateInfo-sharingMode-parameter'));
