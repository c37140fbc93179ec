// Destroys a buffer between recording and submitting, and prints what the validation layer says.

import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { createPortableInstance } from 'vkts/setup';
import { ValidationError, withValidation } from 'vkts/validate';
import { openDevice } from './support/device.ts';

const vk = loadVulkan(withValidation(await nativeDriver(), { origins: true }));
const instance = createPortableInstance(vk, { ppEnabledExtensionNames: ['VK_EXT_debug_utils'] });
const vki = vk.forInstance(instance);
const { vkd, device, queue, queueFamilies, own, close } = openDevice({ vki, instance }, {});

function name(objectType: Vk.VkObjectType, objectHandle: bigint, pObjectName: string): void {
  vkd.vkSetDebugUtilsObjectNameEXT(device, { objectType, objectHandle, pObjectName });
}

const buffer = vkd.vkCreateBuffer(device, { size: 64, usage: Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT });
name(Vk.VK_OBJECT_TYPE_BUFFER, buffer, 'vertices');
const { size, memoryTypeBits } = vkd.vkGetBufferMemoryRequirements(device, buffer);
const memoryTypeIndex = 31 - Math.clz32(memoryTypeBits & -memoryTypeBits);
const memory = vkd.vkAllocateMemory(device, { allocationSize: size, memoryTypeIndex });
vkd.vkBindBufferMemory(device, buffer, own(memory, vkd.vkFreeMemory), 0);

const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: queueFamilies.graphics });
own(commandPool, vkd.vkDestroyCommandPool);
const commands = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 })[0]!;
name(Vk.VK_OBJECT_TYPE_COMMAND_BUFFER, commands, 'frame');

vkd.vkBeginCommandBuffer(commands, {});
vkd.vkCmdFillBuffer(commands, buffer, 0, 64, 0);
vkd.vkEndCommandBuffer(commands);
vkd.vkDestroyBuffer(device, buffer);

try {
  vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [commands] }]);
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(error.message);
}

// The driver never saw that submit, so the program can go on.
close();
vki.vkDestroyInstance(instance);
