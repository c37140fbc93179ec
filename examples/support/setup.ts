// The setup that the examples share. Each example takes two flags:
//   --validate   checks every call with vkts's own validators
//   --khronos    turns on the Khronos validation layer, and fails if it reports anything

import process from 'node:process';
import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';

function reportFailure(message: string | null): void {
  console.error(message);
  process.exitCode = 1;
}

const MESSENGER = {
  sType: Vk.VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
  messageSeverity:
    Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
    Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
  messageType:
    Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
    Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
  pfnUserCallback: (_severity, _types, { pMessage }) => reportFailure(pMessage),
} satisfies Vk.VkDebugUtilsMessengerCreateInfoEXTInit;

export async function openInstance(extensions: string[] = []) {
  let driver = await nativeDriver();
  if (process.argv.includes('--validate')) {
    driver = withValidation(driver, {
      onIssue: ({ id, message }) => reportFailure(`${id}: ${message}`),
    });
  }
  const khronos = process.argv.includes('--khronos');
  const vk = loadVulkan(driver);
  const instance = vk.vkCreateInstance({
    // This messenger covers only vkCreateInstance and vkDestroyInstance.
    pNext: khronos ? [MESSENGER] : [],
    pApplicationInfo: { apiVersion: Vk.VK_API_VERSION_1_3 },
    ppEnabledLayerNames: khronos ? ['VK_LAYER_KHRONOS_validation'] : [],
    ppEnabledExtensionNames: khronos ? [...extensions, 'VK_EXT_debug_utils'] : extensions,
  });
  const vki = vk.forInstance(instance);
  const messenger = khronos && vki.vkCreateDebugUtilsMessengerEXT(instance, MESSENGER);
  const close = () => {
    if (messenger) vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    vki.vkDestroyInstance(instance);
  };
  return { vki, instance, close };
}

export type Instance = Awaited<ReturnType<typeof openInstance>>;

/** The first Vulkan 1.3 device with a queue that draws, computes and presents to `surface`. */
function chooseQueue({ vki, instance }: Instance, surface?: Vk.VkSurfaceKHR) {
  const needed = Vk.VK_QUEUE_GRAPHICS_BIT | Vk.VK_QUEUE_COMPUTE_BIT;
  for (const gpu of vki.vkEnumeratePhysicalDevices(instance)) {
    if (vki.vkGetPhysicalDeviceProperties(gpu).apiVersion < Vk.VK_API_VERSION_1_3) continue;
    const queueFamilyIndex = vki
      .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
      .findIndex(
        ({ queueFlags }, family) =>
          (queueFlags & needed) === needed &&
          (!surface || vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface)),
      );
    if (queueFamilyIndex >= 0) return { gpu, queueFamilyIndex };
  }
  throw new Error(
    'The examples need a Vulkan 1.3 device with a suitable queue, but none was found',
  );
}

export function openDevice(instance: Instance, surface?: Vk.VkSurfaceKHR) {
  const { vki } = instance;
  const { gpu, queueFamilyIndex } = chooseQueue(instance, surface);
  const device = vki.vkCreateDevice(gpu, {
    pNext: [
      {
        sType: Vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        dynamicRendering: true,
        synchronization2: true,
      },
    ],
    pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
    ppEnabledExtensionNames: surface ? [Vk.VK_KHR_SWAPCHAIN_EXTENSION_NAME] : [],
  });
  const vkd = vki.forDevice(device);
  const queue = vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0);
  const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
  const cleanups = [() => vkd.vkDestroyCommandPool(device, commandPool)];

  /** Returns `handle`, and has `close` destroy it. */
  function destroyOnClose<Handle>(
    handle: Handle,
    destroy: (device: Vk.VkDevice, handle: Handle) => void,
  ) {
    cleanups.unshift(() => destroy(device, handle));
    return handle;
  }

  /** Records a command buffer, runs it and waits. A real program would not wait. */
  function submit(record: (commands: Vk.VkCommandBuffer) => void, info: Vk.VkSubmitInfoInit = {}) {
    const pCommandBuffers = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    });
    const commands = pCommandBuffers[0]!;
    vkd.vkBeginCommandBuffer(commands, {});
    record(commands);
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(queue, [{ ...info, pCommandBuffers }]);
    vkd.vkQueueWaitIdle(queue);
    vkd.vkFreeCommandBuffers(device, commandPool, pCommandBuffers);
  }

  function close() {
    for (const cleanup of cleanups) cleanup();
    vkd.vkDestroyDevice(device);
  }

  return { vki, gpu, vkd, device, queue, destroyOnClose, submit, close };
}

export type Device = ReturnType<typeof openDevice>;
