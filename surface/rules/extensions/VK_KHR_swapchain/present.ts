import {
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { LayerCall } from '../../../../runtime/validation/rules.js';
import { hexText, wordList } from '../../../../runtime/validation/wording.js';
import { isSharedMode } from '../../../profile.js';
import { eachOf } from '../../conditions.js';
import { askGpu } from '../../layer/ask.js';
import { objectOfCall } from '../../layer/objects.js';
import { hasSubmittedSignal, isTimeline, setSignalled } from '../../layer/signals.js';
import { swapchainState } from '../../layer/swapchains.js';
import { callRules, combine, observe, structRules } from '../../rule.js';

interface Presentation {
  readonly pPresentInfo: VkPresentInfoKHR;
}

function familyOfQueue(call: LayerCall): number | undefined {
  const args = objectOfCall(call, 'VkQueue')?.args;
  return ((args?.pQueueInfo ?? args) as { queueFamilyIndex?: number } | undefined)
    ?.queueFamilyIndex;
}

function canPresent(call: LayerCall, swapchain: bigint, family: number): boolean | undefined {
  const state = swapchainState(call, swapchain);
  if (state && !state.support.has(family)) {
    const answer = askGpu(call, (vki, gpu) =>
      vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, state.info.surface),
    );
    state.support.set(family, answer);
  }
  return state?.support.get(family);
}

export const swapchainPresent = combine(
  callRules<Presentation>('vkQueuePresentKHR', {
    'pSwapchains-01292'({ pPresentInfo: { pSwapchains } }, call) {
      const family = familyOfQueue(call);
      if (family === undefined) return false;
      return eachOf(
        'pPresentInfo.pSwapchains',
        pSwapchains,
        (swapchain) =>
          canPresent(call, swapchain, family) === false &&
          `the queue is of family ${family}, which cannot present to this swapchain's surface`,
      );
    },

    'pWaitSemaphores-03267': ({ pPresentInfo }, call) =>
      eachOf(
        'pPresentInfo.pWaitSemaphores',
        pPresentInfo.pWaitSemaphores,
        (semaphore) =>
          isTimeline(call, semaphore) &&
          `${hexText(semaphore)} is a timeline semaphore, and must be a binary one`,
      ),

    'pWaitSemaphores-03268': ({ pPresentInfo }, call) =>
      eachOf(
        'pPresentInfo.pWaitSemaphores',
        pPresentInfo.pWaitSemaphores,
        (semaphore) =>
          hasSubmittedSignal(call, 'VkSemaphore', semaphore) === false &&
          `nothing has been submitted that signals the semaphore ${hexText(semaphore)} for this wait`,
      ),
  }),

  structRules(VkPresentInfoKHR, {
    'pSwapchain-09231': ({ pSwapchains }) =>
      eachOf('pSwapchains', pSwapchains, (swapchain, index) => {
        const first = pSwapchains.indexOf(swapchain);
        return first < index && `it is ${hexText(swapchain)}, as pSwapchains[${first}] is`;
      }),

    'pImageIndices-01430': ({ pSwapchains, pImageIndices }, _, { call }) =>
      eachOf('pImageIndices', pImageIndices, (image, index) => {
        const acquired = swapchainState(call, pSwapchains[index] ?? 0n)?.acquired;
        if (!acquired || acquired.has(image)) return false;
        const held = wordList([...acquired].map(String), 'and') || 'none';
        return `it is ${image}, and must be an image that is acquired and not yet presented: ${held}`;
      }),
  }),

  observe<Presentation>(['vkQueuePresentKHR'], ({ pPresentInfo }, call) => {
    // After any other error, such as an outdated swapchain, the request still counts as queued.
    if (call.result === VK_ERROR_OUT_OF_HOST_MEMORY) return;
    if (call.result === VK_ERROR_OUT_OF_DEVICE_MEMORY) return;
    const { pWaitSemaphores, pSwapchains, pImageIndices } = pPresentInfo;
    setSignalled(call, 'VkSemaphore', pWaitSemaphores, false);
    for (const [index, image] of pImageIndices.entries()) {
      const state = swapchainState(call, pSwapchains[index] ?? 0n);
      // A shared image stays with the program.
      if (state && !isSharedMode(state.info.presentMode)) state.acquired.delete(image);
    }
  }),
);
