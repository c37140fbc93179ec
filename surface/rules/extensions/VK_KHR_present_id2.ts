import {
  findInChain,
  VK_KHR_PRESENT_ID_2_EXTENSION_NAME,
  VkPresentId2KHR,
  VkPresentInfoKHR,
  VkSurfaceCapabilitiesPresentId2KHR,
} from '../../../generated/index.js';
import type { LayerCall } from '../../../runtime/validation/rules.js';
import { eachOf } from '../conditions.js';
import { askGpu } from '../layer/ask.js';
import { enabledExtensions, missingFeature } from '../layer/objects.js';
import { swapchainState } from '../layer/swapchains.js';
import { structRules } from '../rule.js';

function idsOf(info: VkPresentInfoKHR): bigint[] {
  return findInChain(info, VkPresentId2KHR)?.pPresentIds ?? [];
}

function askIdSupport(call: LayerCall | undefined, swapchain: bigint): boolean | undefined {
  const surface = swapchainState(call, swapchain)?.info.surface;
  const canAsk = enabledExtensions(call, 'VkDevice')?.includes(VK_KHR_PRESENT_ID_2_EXTENSION_NAME);
  if (!surface || !canAsk) return undefined;
  const pNext = [{ sType: VkSurfaceCapabilitiesPresentId2KHR.sType }];
  const answer = askGpu(call, (vki, gpu) =>
    vki.has('vkGetPhysicalDeviceSurfaceCapabilities2KHR')
      ? vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface }, { pNext })
      : undefined,
  );
  return answer && findInChain(answer, VkSurfaceCapabilitiesPresentId2KHR)?.presentId2Supported;
}

export const presentId2 = structRules(VkPresentInfoKHR, {
  'pNext-10821'(info, _, { call }) {
    const id = idsOf(info).find(Boolean);
    return id !== undefined && missingFeature(call, `the present id ${id}`, 'presentId2');
  },

  'presentId2Supported-10822': (info, _, { call }) =>
    eachOf('pSwapchains', info.pSwapchains, (swapchain, index) => {
      const id = idsOf(info)[index];
      if (!id || askIdSupport(call, swapchain) !== false) return false;
      return `it is given the present id ${id}, and its surface's presentId2Supported is false`;
    }),
});
