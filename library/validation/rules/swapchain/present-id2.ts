import {
  findInChain,
  VK_KHR_PRESENT_ID_2_EXTENSION_NAME,
  VkPresentId2KHR,
  VkPresentInfoKHR,
  VkSurfaceCapabilitiesPresentId2KHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { eachOf, structRules } from '../../rule.js';
import { missingFeature } from '../features.js';

export const requires: Requires = ['VK_KHR_present_id2'];

function idsOf(info: VkPresentInfoKHR): bigint[] {
  return findInChain(info, VkPresentId2KHR)?.pPresentIds ?? [];
}

function askIdSupport(call: LayerCall | undefined, swapchain: bigint): boolean | undefined {
  const surface = call?.objects.get('VkSwapchainKHR', swapchain)?.createInfo?.surface;
  const canAsk = call?.ancestor('VkDevice')?.extensions.has(VK_KHR_PRESENT_ID_2_EXTENSION_NAME);
  if (!surface || !canAsk) return undefined;
  const pNext = [{ sType: VkSurfaceCapabilitiesPresentId2KHR.sType }];
  const answer = askGpu(call, (vki, gpu) =>
    vki.has('vkGetPhysicalDeviceSurfaceCapabilities2KHR')
      ? vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext })
      : undefined,
  );
  return answer && findInChain(answer, VkSurfaceCapabilitiesPresentId2KHR)?.presentId2Supported;
}

export default structRules(VkPresentInfoKHR, {
  'pNext-10821'(info, { call }) {
    const id = idsOf(info).find(Boolean);
    return id !== undefined && missingFeature(call, `the present id ${id}`, 'presentId2');
  },

  'presentId2Supported-10822': (info, { call }) =>
    eachOf('pSwapchains', info.pSwapchains, (swapchain, name, index) => {
      const id = idsOf(info)[index];
      if (!id || askIdSupport(call, swapchain) !== false) return false;
      return `${name} is given the present id ${id}, but its surface's presentId2Supported is false`;
    }),
});
