import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';

const global = loadVulkan(withValidation(await nativeDriver()));
const instance = global.vkCreateInstance({
  pApplicationInfo: { pApplicationName: 'memory', apiVersion: vk.VK_API_VERSION_1_2 },
});
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);

const properties = vki.vkGetPhysicalDeviceProperties2(gpu, {
  pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES }],
});
const driver = vk.findInChain(properties, vk.VkPhysicalDeviceDriverProperties);
assert.equal(driver?.driverID, vk.VK_DRIVER_ID_MESA_LLVMPIPE);

const queueFamilyIndex = vki
  .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
  .findIndex(({ queueFlags }) => queueFlags & vk.VK_QUEUE_COMPUTE_BIT);
const device = vki.vkCreateDevice(gpu, {
  pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
});
const vkd = vki.forDevice(device);

const usage = vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
const buffer = vkd.vkCreateBuffer(device, { size: 64, usage });
const { size, memoryTypeBits } = vkd.vkGetBufferMemoryRequirements(device, buffer);
const memoryTypeIndex = vki
  .vkGetPhysicalDeviceMemoryProperties(gpu)
  .memoryTypes.findIndex(
    ({ propertyFlags }, index) =>
      memoryTypeBits & (1 << index) && propertyFlags & vk.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
  );
const memory = vkd.vkAllocateMemory(device, { allocationSize: size, memoryTypeIndex });
vkd.vkBindBufferMemory(device, buffer, memory, 0);

const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
const [commands] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
vkd.vkBeginCommandBuffer(commands, {});
vkd.vkCmdFillBuffer(commands, buffer, 0, vk.VK_WHOLE_SIZE, 0x04030201);
vkd.vkCmdPipelineBarrier(
  commands,
  vk.VK_PIPELINE_STAGE_TRANSFER_BIT,
  vk.VK_PIPELINE_STAGE_HOST_BIT,
  0,
  [{ srcAccessMask: vk.VK_ACCESS_TRANSFER_WRITE_BIT, dstAccessMask: vk.VK_ACCESS_HOST_READ_BIT }],
  [],
  [],
);
vkd.vkEndCommandBuffer(commands);
const fence = vkd.vkCreateFence(device, {});
const queue = vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0);
vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [commands] }], fence);
assert.equal(vkd.vkWaitForFences(device, [fence], true, 2n ** 64n - 1n), vk.VK_SUCCESS);

const mapped = vkd.vkMapMemory(device, memory, 0, vk.VK_WHOLE_SIZE);
assert.deepEqual([...mapped.subarray(60, 64)], [1, 2, 3, 4]);
vkd.vkUnmapMemory(device, memory);
assert.equal(mapped.length, 0);

vkd.vkDestroyFence(device, fence);
vkd.vkDestroyCommandPool(device, commandPool);
vkd.vkDestroyBuffer(device, buffer);
vkd.vkFreeMemory(device, memory);
vkd.vkDestroyDevice(device);
vki.vkDestroyInstance(instance);
