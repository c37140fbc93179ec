// Run on Node, Bun and Deno by hard-parts.test.ts. It prints what each scenario saw, as JSON.

import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';

const vk = loadVulkan(await nativeDriver());
const MB = 2 ** 20;
const ERROR = Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
const VALIDATION = Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
const usage = Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT;

function open(ppEnabledLayerNames = []) {
  const instance = vk.vkCreateInstance({
    pApplicationInfo: { apiVersion: Vk.VK_API_VERSION_1_3 },
    ppEnabledLayerNames,
    ppEnabledExtensionNames: [Vk.VK_EXT_DEBUG_UTILS_EXTENSION_NAME],
  });
  const vki = vk.forInstance(instance);
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  const device = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const vkd = vki.forDevice(device);
  return {
    instance,
    vki,
    gpu,
    device,
    vkd,
    listen: (pfnUserCallback) =>
      vki.vkCreateDebugUtilsMessengerEXT(instance, {
        messageSeverity: ERROR,
        messageType: VALIDATION,
        pfnUserCallback,
      }),
    say: (pMessage) => vki.vkSubmitDebugUtilsMessageEXT(instance, ERROR, VALIDATION, { pMessage }),
    close: () => {
      vkd.vkDestroyDevice(device);
      vki.vkDestroyInstance(instance);
    },
  };
}

function messageOf(call) {
  try {
    call();
    return 'nothing was thrown';
  } catch (error) {
    return error.message;
  }
}

const scenarios = {
  misuse() {
    const { instance, vki, vkd, device, listen, close } = open(['VK_LAYER_KHRONOS_validation']);
    const ids = [];
    // Returning true makes the layer stop the call.
    const messenger = listen((_, __, { pMessageIdName }) => ids.push(pMessageIdName) > 0);
    const thrown = messageOf(() => vkd.vkCreateBuffer(device, { size: 0, usage }));
    vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    close();
    return { ids, thrown };
  },

  mapping() {
    const { vki, gpu, vkd, device, close } = open();
    const buffer = vkd.vkCreateBuffer(device, { size: 64 * MB, usage });
    const memory = vkd.vkAllocateMemory(device, { allocationSize: 64 * MB });
    vkd.vkBindBufferMemory(device, buffer, memory, 0);
    const bytes = vkd.vkMapMemory(device, memory, 16, Vk.VK_WHOLE_SIZE);
    const { length } = bytes;

    const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: 0 });
    const [commands] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
    vkd.vkBeginCommandBuffer(commands, {});
    vkd.vkCmdFillBuffer(commands, buffer, 0, Vk.VK_WHOLE_SIZE, 0x04030201);
    vkd.vkCmdUpdateBuffer(commands, buffer, 16, Uint8Array.of(9, 8, 7, 6));
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(vkd.vkGetDeviceQueue(device, 0, 0), [{ pCommandBuffers: [commands] }]);
    vkd.vkDeviceWaitIdle(device);
    const ends = [...bytes.subarray(0, 4), ...bytes.subarray(-4)];

    vkd.vkUnmapMemory(device, memory);
    const [type] = vki.vkGetPhysicalDeviceMemoryProperties(gpu).memoryTypes;
    vkd.vkDestroyCommandPool(device, commandPool);
    vkd.vkDestroyBuffer(device, buffer);
    vkd.vkFreeMemory(device, memory);
    close();
    const isHostVisible = Boolean(type.propertyFlags & Vk.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT);
    return { isHostVisible, length, ends, lengthOnceUnmapped: bytes.length };
  },

  blobs() {
    const { vki, gpu, vkd, device, close } = open();
    // A valid compute shader that does nothing, then 16 MB of OpNoLine.
    const pCode = new Uint32Array(4 * MB).fill(0x0001013d);
    // prettier-ignore
    pCode.set([
      0x07230203, 0x00010000, 0, 5, 0, 0x00020011, 1, 0x0003000e, 0, 1, 0x0005000f, 5, 1,
      0x6e69616d, 0, 0x00060010, 1, 17, 1, 1, 1, 0x00020013, 2, 0x00030021, 3, 2,
      0x00050036, 2, 1, 0, 3, 0x000200f8, 4,
    ]);
    // The function ends in the last words, so the shader compiles only if all of it arrived.
    pCode.set([0x000100fd, 0x00010038], pCode.length - 2);
    const module = vkd.vkCreateShaderModule(device, { pCode });
    const layout = vkd.vkCreatePipelineLayout(device, {});
    const cache = vkd.vkCreatePipelineCache(device, {});
    const stage = { stage: Vk.VK_SHADER_STAGE_COMPUTE_BIT, module, pName: 'main' };
    const { result, pPipelines } = vkd.vkCreateComputePipelines(device, cache, [{ layout, stage }]);
    const header = Vk.decode(
      Vk.VkPipelineCacheHeaderVersionOne,
      vkd.vkGetPipelineCacheData(device, cache),
    );
    const { vendorID } = vki.vkGetPhysicalDeviceProperties(gpu);
    vkd.vkDestroyPipeline(device, pPipelines[0]);
    vkd.vkDestroyPipelineCache(device, cache);
    vkd.vkDestroyPipelineLayout(device, layout);
    vkd.vkDestroyShaderModule(device, module);
    close();
    return { result, headerSize: header.headerSize, vendorIDs: [header.vendorID, vendorID] };
  },

  nestedCalls() {
    const { instance, vki, gpu, listen, say, close } = open();
    const heard = [];
    const messenger = listen((_, __, { pMessage }) => {
      const { deviceType } = vki.vkGetPhysicalDeviceProperties(gpu);
      heard.push(`${pMessage} on ${Vk.enumName(Vk.VkPhysicalDeviceType, deviceType)}`);
      if (pMessage === 'throw') throw new Error('from the callback');
    });
    say('größer');
    const thrown = messageOf(() => say('throw'));
    vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    say('unheard');
    close();
    return { heard, thrown };
  },

  /** More than any of the three FFIs could hold at once, if destroying freed none. */
  manyCallbacks() {
    const { instance, vki, listen, say, close } = open();
    let sum = 0;
    for (let index = 0; index < 10_000; index++) {
      const messenger = listen(() => void (sum += index));
      say('count');
      vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    }
    close();
    return sum;
  },

  severalInstances() {
    const all = [open(), open(), open()];
    const heard = [];
    const messengers = all.map(({ listen }, at) =>
      listen((_, __, { pMessage }) => void heard.push(`${at} heard ${pMessage}`)),
    );
    const flags = Vk.VK_FENCE_CREATE_SIGNALED_BIT;
    const fences = all.map(({ vkd, device }, at) => vkd.vkCreateFence(device, at ? {} : { flags }));
    const statuses = all.map(({ instance, vki, vkd, device, say, close }, at) => {
      say(`${at}`);
      const status = vkd.vkGetFenceStatus(device, fences[at]);
      vkd.vkDestroyFence(device, fences[at]);
      vki.vkDestroyDebugUtilsMessengerEXT(instance, messengers[at]);
      close();
      return Vk.enumName(Vk.VkResult, status);
    });
    return { heard, statuses };
  },

  refusals() {
    const { vki, gpu, vkd, device, close } = open();
    const messages = [
      () => vki.vkGetPhysicalDeviceProperties(0n),
      () => vkd.vkGetDeviceQueue(device, -1, 0),
      () => vkd.vkCreateSwapchainKHR(device, {}),
      () => vki.vkGetPhysicalDeviceOpticalFlowImageFormatsNV(gpu, { usage: 1 }),
      () => vk.vkCreateInstance({ ppEnabledExtensionNames: ['VK_NONE_such'] }),
    ].map(messageOf);
    close();
    return messages;
  },
};

const seen = Object.entries(scenarios).map(([name, scenario]) => [name, scenario()]);
console.log(JSON.stringify(Object.fromEntries(seen)));
