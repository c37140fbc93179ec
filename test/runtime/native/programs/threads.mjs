import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { ERROR, report, VALIDATION } from './support.mjs';

const vki = loadVulkan(await nativeDriver(process.env.THREADED_DRIVER)).forInstance(1n);
let hear;
vki.vkCreateDebugUtilsMessengerEXT(1n, {
  messageSeverity: ERROR,
  messageType: VALIDATION,
  pfnUserCallback: (...args) => hear(args),
  pUserData: 2n ** 64n - 2n,
});
const say = (data) => vki.vkSubmitDebugUtilsMessageEXT(1n, ERROR, VALIDATION, data);

await report({
  whileBlocked() {
    let heard;
    hear = (args) => (heard = args);
    const sType = Vk.VK_STRUCTURE_TYPE_DEVICE_ADDRESS_BINDING_CALLBACK_DATA_EXT;
    say({
      pNext: [{ sType, baseAddress: 5, size: 6 }],
      pMessage: 'größer'.repeat(10_000),
      pQueueLabels: [{ pLabelName: 'a' }, { pLabelName: '', color: [1, 2, 3, 4] }],
      pObjects: [{ objectHandle: 7 }, { objectHandle: 8, pObjectName: 'b' }],
    });
    return heard;
  },

  async whileIdle() {
    const keepAlive = setInterval(() => {}, 1000);
    const heard = new Promise((resolve) => (hear = resolve));
    say({ pMessage: 'idle', messageIdNumber: 20_000 });
    const [, , { pMessage }] = await heard;
    clearInterval(keepAlive);
    return pMessage;
  },

  wideWords() {
    const vkd = vki.forDevice(2n);
    const pairs = [
      [2n ** 64n - 1n, 2n ** 63n],
      [2n ** 53n + 1n, Number.MAX_SAFE_INTEGER],
      [1, 0],
    ];
    return pairs.flatMap((pair) => {
      vkd.vkCmdBindIndexBuffer(3n, ...pair, 0);
      return [1n, 2n].map((index) => vkd.vkGetSemaphoreCounterValue(2n, index).toString(16));
    });
  },
});
