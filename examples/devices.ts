// Lists the Vulkan devices.

import * as Vk from 'vkts';
import { openInstance } from './support/instance.ts';

const { vki, instance, close } = openInstance();

for (const gpu of vki.vkEnumeratePhysicalDevices(instance)) {
  const { deviceName, deviceType, apiVersion } = vki.vkGetPhysicalDeviceProperties(gpu);
  const version = [Vk.VK_API_VERSION_MAJOR, Vk.VK_API_VERSION_MINOR, Vk.VK_API_VERSION_PATCH];
  console.log(deviceName);
  console.log(`  ${Vk.enumName(Vk.VkPhysicalDeviceType, deviceType)}`);
  console.log(`  Vulkan ${version.map((part) => part(apiVersion)).join('.')}`);
  console.log(`  ${vki.vkEnumerateDeviceExtensionProperties(gpu).length} extensions`);
  for (const { size } of vki.vkGetPhysicalDeviceMemoryProperties(gpu).memoryHeaps) {
    console.log(`  heap: ${size >> 20n} MiB`);
  }
  for (const { queueCount, queueFlags } of vki.vkGetPhysicalDeviceQueueFamilyProperties(gpu)) {
    console.log(
      `  queues: ${queueCount} of ${Vk.flagNames(Vk.VkQueueFlagBits, queueFlags).join(' | ')}`,
    );
  }
}

close();
