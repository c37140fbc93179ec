import assert from 'node:assert/strict';
import { ToyDriver } from './support/toy-driver.js';
import { loadVulkan } from './vk/command/commands.js';
import * as vk from './vk/command/index.js';
import { ValidationError, withValidation } from './vk/command/validate.js';

export { nativeDriver, openXcbWindow } from './vk/command/native.js';

const driver = new ToyDriver();
driver.functions.vkCreateBuffer = (_device, pCreateInfo, _pAllocator, pBuffer) => {
  assert.equal(driver.at(pCreateInfo).getBigUint64(24, true), 64n);
  driver.at(pBuffer).setBigUint64(0, 7n, true);
  return vk.VK_SUCCESS;
};

// Other code made the instance and the device.
const vkd = loadVulkan(withValidation(driver)).forInstance(1n).forDevice(2n);
const info = { size: 64, usage: vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT };
assert.equal(vkd.vkCreateBuffer(2n, info), 7n);
assert.throws(() => vkd.vkCreateBuffer(2n, { ...info, sharingMode: 7 }), ValidationError);
