import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';

export const KHRONOS_LAYER = 'VK_LAYER_KHRONOS_validation';
export const ERROR = Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
export const VALIDATION = Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return new Error('nothing was thrown');
}

/** A device with one queue and timeline semaphores. */
export function open(driver, ppEnabledLayerNames = []) {
  const vk = loadVulkan(driver);
  const instance = vk.vkCreateInstance({
    pApplicationInfo: { apiVersion: Vk.VK_API_VERSION_1_3 },
    ppEnabledLayerNames,
    ppEnabledExtensionNames: [Vk.VK_EXT_DEBUG_UTILS_EXTENSION_NAME],
  });
  const vki = vk.forInstance(instance);
  const device = vki.vkCreateDevice(vki.vkEnumeratePhysicalDevices(instance)[0], {
    pNext: [
      { sType: Vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, timelineSemaphore: true },
    ],
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
  });
  const vkd = vki.forDevice(device);
  const queue = vkd.vkGetDeviceQueue(device, 0, 0);
  const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: 0 });
  const messengers = [];
  return {
    instance,
    vki,
    device,
    vkd,
    queue,
    commandPool,
    tableOf: (other) => loadVulkan(other).forInstance(instance).forDevice(device),
    listen(pfnUserCallback) {
      const info = { messageSeverity: ERROR, messageType: VALIDATION, pfnUserCallback };
      messengers.push(vki.vkCreateDebugUtilsMessengerEXT(instance, info));
    },
    record(commands) {
      const [buffer] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
      vkd.vkBeginCommandBuffer(buffer, {});
      commands(buffer);
      vkd.vkEndCommandBuffer(buffer);
      return buffer;
    },
    /** A buffer of 256 bytes that the device can fill. */
    hostBuffer() {
      const usage = Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
      const buffer = vkd.vkCreateBuffer(device, { size: 256, usage });
      const memory = vkd.vkAllocateMemory(device, { allocationSize: 256 });
      vkd.vkBindBufferMemory(device, buffer, memory, 0);
      return { buffer, memory };
    },
    /** Submits work that starts only once `release` is called. */
    submitHeld(pCommandBuffers, fence) {
      const semaphore = vkd.vkCreateSemaphore(device, {
        pNext: [
          {
            sType: Vk.VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
            semaphoreType: Vk.VK_SEMAPHORE_TYPE_TIMELINE,
          },
        ],
      });
      const sType = Vk.VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO;
      const submit = {
        pNext: [{ sType, pWaitSemaphoreValues: [1] }],
        pWaitSemaphores: [semaphore],
        pWaitDstStageMask: [Vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
        pCommandBuffers,
      };
      vkd.vkQueueSubmit(queue, [submit], fence);
      return { semaphore, release: () => vkd.vkSignalSemaphore(device, { semaphore, value: 1 }) };
    },
    close() {
      vkd.vkDestroyCommandPool(device, commandPool);
      vkd.vkDestroyDevice(device);
      for (const messenger of messengers) vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
      vki.vkDestroyInstance(instance);
    },
  };
}

/** Prints what each scenario saw, as JSON. */
export async function report(scenarios) {
  const seen = {};
  for (const [name, scenario] of Object.entries(scenarios)) seen[name] = await scenario();
  console.log(JSON.stringify(seen, (_, value) => (typeof value === 'bigint' ? `${value}` : value)));
}
