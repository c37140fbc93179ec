import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { loadVulkan, VulkanError } from 'vkts/commands';
import type { DeviceCommands, GlobalCommands, InstanceCommands } from 'vkts/commands';
import type { Word, WordType } from 'vkts/commands';
import { ToyDriver } from './support/toy-driver.js';

const [INSTANCE, GPU, DEVICE, MEMORY, MESSENGER] = [0x10n, 0x20n, 0x30n, 0x40n, 0x50n];
const driver = new ToyDriver();
const { functions } = driver;

/** A command that gives a handle through its last parameter. */
const giving =
  (handle: bigint) =>
  (...words: Word[]): Word => {
    driver.at(words[words.length - 1]).setBigUint64(0, handle, true);
    return vk.VK_SUCCESS;
  };

// Tables
functions.vkCreateInstance = giving(INSTANCE);
functions.vkCreateDevice = giving(DEVICE);
const global: GlobalCommands = loadVulkan(driver);
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: ['VK_EXT_debug_utils'] });
const vki: InstanceCommands = global.forInstance(instance);
const device = vki.vkCreateDevice(GPU, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
const vkd: DeviceCommands = vki.forDevice(device);
assert.deepEqual([instance, device], [INSTANCE, DEVICE]);
assert.deepEqual(vki.enabledExtensions, new Set(['VK_EXT_debug_utils']));
assert.equal(vkd.enabledExtensions?.size, 0);
assert.equal(global.forInstance(0x11).enabledExtensions, undefined);
assert.deepEqual([global.has('vkCreateInstance'), vkd.has('vkCmdDraw')], [true, false]);
const scope = driver.scopes.get('vkCmdDraw');
assert.deepEqual([scope?.instance, scope?.device], [INSTANCE, DEVICE]);

// Counts are filled in, and a second success code is returned.
functions.vkWaitForFences = (_device, count, pFences, waitAll, timeout) => {
  const second = driver.at(pFences).getBigUint64(8, true);
  assert.deepEqual([count, second, waitAll, timeout], [2, 8n, 1, 1000n]);
  return vk.VK_TIMEOUT;
};
const waited: vk.VkResult = vkd.vkWaitForFences(device, [7n, 8n], true, 1000);
assert.equal(waited, vk.VK_TIMEOUT);

// Errors
functions.vkDeviceWaitIdle = () => vk.VK_ERROR_DEVICE_LOST;
assert.throws(() => vkd.vkDeviceWaitIdle(device), VulkanError);
assert.throws(() => vkd.vkDeviceWaitIdle(device), { command: 'vkDeviceWaitIdle', result: -4 });
const error = new VulkanError('vkMine', -1, 'VK_ERROR_OUT_OF_HOST_MEMORY', [5n]);
assert.deepEqual(
  [error.name, error.command, error.result, error.created],
  ['VulkanError', 'vkMine', -1, [5n]],
);
assert.deepEqual(new VulkanError('vkMine', -1).created, []);

// Callbacks
functions.vkCreateDebugUtilsMessengerEXT = giving(MESSENGER);
functions.vkDestroyDebugUtilsMessengerEXT = () => {};
const heard: (string | null)[] = [];
const messenger = vki.vkCreateDebugUtilsMessengerEXT(instance, {
  messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
  messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
  pfnUserCallback: (_severity, _types, { pMessage }) => void heard.push(pMessage),
});
const [{ signature, callback }] = driver.callbacks.values();
const returns: WordType | undefined = signature.returns;
assert.deepEqual([signature.params.slice(2), returns], [['pointer', 'pointer'], 'bool32']);
const data = new Uint8Array(256);
const base = driver.memory.addressOf(data.buffer);
data.set(vk.encode(vk.VkDebugUtilsMessengerCallbackDataEXT, { pMessage: 'hello' }, { base }));
callback(vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT, 1, base, 0n);
assert.deepEqual(heard, ['hello']);
vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
assert.equal(driver.callbacks.size, 0);

// Mapped memory, on a driver that has the optional members too
const full = new ToyDriver();
const revoked: Uint8Array[] = [];
full.memory = {
  ...full.memory,
  copy: (address, target) => target.set(full.memory.view(address, target.length)),
  revoke: (view) => void revoked.push(view),
};
const heap = new Uint8Array(16);
full.functions.vkAllocateMemory = (_device, _info, _allocator, pMemory) => {
  full.at(pMemory).setBigUint64(0, MEMORY, true);
  return vk.VK_SUCCESS;
};
full.functions.vkMapMemory = (_device, _memory, _offset, _size, _flags, ppData) => {
  full.at(ppData).setBigUint64(0, full.memory.addressOf(heap.buffer), true);
  return vk.VK_SUCCESS;
};
full.functions.vkUnmapMemory = () => {};
const mapper = loadVulkan(full).forInstance(INSTANCE).forDevice(DEVICE);
const memory = mapper.vkAllocateMemory(DEVICE, { allocationSize: 16 });
const mapped: Uint8Array = mapper.vkMapMemory(DEVICE, memory, 0, vk.VK_WHOLE_SIZE);
mapped[3] = 9;
mapper.vkUnmapMemory(DEVICE, memory);
assert.deepEqual([heap[3], revoked.length], [9, 1]);

export const wordTypes: WordType[] = [
  ...(['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'uint64', 'int64'] as const),
  ...(['flags32', 'bool32', 'float32', 'float64', 'size', 'pointer'] as const),
];
