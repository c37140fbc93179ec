import { VkPresentInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText, wordList } from '../../../common/wording.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { combine, commandRules, eachOf, structRules } from '../../rule.js';
import { rivalWait } from '../queues/semaphores.js';
import { HAS_TIMELINES, hasSignal, notBinary } from '../synchronization/signals.js';

export const requires: Requires = [
  'VK_KHR_swapchain',
  'vkCreateDevice',
  'vkGetDeviceQueue',
  'vkCreateSemaphore',
  'vkQueueSubmit',
];

function canPresent(call: LayerCall, swapchain: bigint, family: number): boolean | undefined {
  const state = call.objects.get('VkSwapchainKHR', swapchain);
  if (state?.createInfo && !state.presentSupport.has(family)) {
    const { surface } = state.createInfo;
    const answer = askGpu(call, (vki, gpu) =>
      vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface),
    );
    state.presentSupport.set(family, answer);
  }
  return state?.presentSupport.get(family);
}

export default combine(
  commandRules('vkQueuePresentKHR', {
    'pSwapchains-01292'({ pPresentInfo: { pSwapchains } }, call) {
      const family = call.ancestor('VkQueue')?.family;
      if (family === undefined) return false;
      return eachOf(
        'pPresentInfo.pSwapchains',
        pSwapchains,
        (swapchain, name) =>
          canPresent(call, swapchain, family) === false &&
          `the queue is of family ${family}, which cannot present to the surface of ${name}`,
      );
    },

    ...(HAS_TIMELINES && {
      'pWaitSemaphores-03267': ({ pPresentInfo }, call) =>
        eachOf('pPresentInfo.pWaitSemaphores', pPresentInfo.pWaitSemaphores, (semaphore, name) =>
          notBinary(call, name, semaphore),
        ),
    }),

    'pWaitSemaphores-03268': ({ pPresentInfo }, call) =>
      eachOf(
        'pPresentInfo.pWaitSemaphores',
        pPresentInfo.pWaitSemaphores,
        (semaphore, name) =>
          hasSignal(call, 'VkSemaphore', semaphore) === false &&
          !rivalWait(call.objects.get('VkSemaphore', semaphore), call.ancestor('VkQueue')) &&
          `${name} is ${hexText(semaphore)}, but nothing has been submitted that signals it for this wait`,
      ),
  }),

  structRules(VkPresentInfoKHR, {
    'pSwapchain-09231': ({ pSwapchains }) =>
      eachOf('pSwapchains', pSwapchains, (swapchain, name, index) => {
        const first = pSwapchains.indexOf(swapchain);
        return (
          first < index &&
          `${name} is ${hexText(swapchain)}, as pSwapchains[${first}] is, but each must be different`
        );
      }),

    'pImageIndices-01430': ({ pSwapchains, pImageIndices }, { call }) =>
      eachOf('pImageIndices', pImageIndices, (image, name, index) => {
        const acquired = call?.objects.get('VkSwapchainKHR', pSwapchains[index] ?? 0n)?.acquired;
        if (!acquired || acquired.has(image)) return false;
        const held = wordList([...acquired].map(String));
        return held
          ? `${name} is ${image}, but must be an image that is acquired and not yet presented: ${held}`
          : `${name} is ${image}, but the program has acquired no image of that swapchain to present`;
      }),
  }),
);
