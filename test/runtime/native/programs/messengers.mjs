import * as Vk from 'vkts';
import { createdHandles, loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { ERROR, errorOf, KHRONOS_LAYER, open, pause, report, VALIDATION } from './support.mjs';

const driver = await nativeDriver();
const uncaught = [];
process.on('uncaughtException', (error) => uncaught.push(error.message));

/** The layer checks layouts on a thread of its own, when the work has run. */
function submitWrongLayout({ device, vkd, record, submitHeld }) {
  const image = vkd.vkCreateImage(device, {
    imageType: Vk.VK_IMAGE_TYPE_2D,
    format: Vk.VK_FORMAT_R8G8B8A8_UNORM,
    extent: { width: 4, height: 4, depth: 1 },
    mipLevels: 1,
    arrayLayers: 1,
    samples: 1,
    usage: Vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
  });
  const allocationSize = vkd.vkGetImageMemoryRequirements(device, image).size;
  const memory = vkd.vkAllocateMemory(device, { allocationSize });
  vkd.vkBindImageMemory(device, image, memory, 0);
  const objectType = Vk.VK_OBJECT_TYPE_IMAGE;
  vkd.vkSetDebugUtilsObjectNameEXT(device, { objectType, objectHandle: image, pObjectName: 'größe' });
  const range = { aspectMask: Vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 };
  const layout = Vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  const commands = record((into) =>
    vkd.vkCmdClearColorImage(into, image, layout, { float32: [0, 0, 0, 0] }, [range]),
  );
  const { semaphore, release } = submitHeld([commands]);
  release();
  return () => {
    vkd.vkDestroySemaphore(device, semaphore);
    vkd.vkDestroyImage(device, image);
    vkd.vkFreeMemory(device, memory);
  };
}

await report({
  wrongLayout() {
    const context = open(driver, [KHRONOS_LAYER]);
    const log = [];
    context.listen((_, __, { pMessageIdName, pObjects }) =>
      log.push([pMessageIdName, ...pObjects.flatMap(({ pObjectName }) => pObjectName ?? [])]),
    );
    const destroy = submitWrongLayout(context);
    context.vkd.vkQueueWaitIdle(context.queue);
    const heard = [...log];
    destroy();
    context.close();
    return heard;
  },

  async lateError() {
    const context = open(driver, [KHRONOS_LAYER]);
    context.listen(() => {
      throw new Error('late');
    });
    const destroy = submitWrongLayout(context);
    context.vkd.vkQueueWaitIdle(context.queue);
    destroy();
    context.close();
    await pause(0);
    return uncaught.splice(0);
  },

  thrownWhileCreating() {
    const { device, vkd, listen, close } = open(driver, [KHRONOS_LAYER]);
    const heard = [];
    listen((_, __, { pMessageIdName }) => {
      heard.push(pMessageIdName);
      throw new RangeError(pMessageIdName);
    });
    const error = errorOf(() => vkd.vkCreateFence(device, { flags: 0x100 }));
    // The layer would report a wrong handle, or a fence that was left.
    for (const fence of createdHandles(error)) vkd.vkDestroyFence(device, fence);
    close();
    return { name: error.name, count: error.created.length, heard };
  },

  otherTable() {
    const { instance, vki, close } = open(driver);
    const other = loadVulkan({ ...driver }).forInstance(instance);
    const messenger = vki.vkCreateDebugUtilsMessengerEXT(instance, {
      messageSeverity: ERROR,
      messageType: VALIDATION,
      pfnUserCallback(_, __, { pMessage }) {
        throw new Error(pMessage);
      },
    });
    const { message } = errorOf(() =>
      other.vkSubmitDebugUtilsMessageEXT(instance, ERROR, VALIDATION, { pMessage: 'mine' }),
    );
    other.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    close();
    return message;
  },

  /** The process must end by itself all the same. */
  leftAlive: () => open(driver).listen(() => {}),
});
