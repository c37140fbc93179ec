import {
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  type VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { Present } from '../../../state/presentation.js';
import { Submission } from '../../../state/submission.js';
import type { LayerCall, ReturnedCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import { combine, eachOf, observe, stateRules } from '../../rule.js';
import type { Acquisition } from '../swapchain/acquired-images.js';
import { recordFence, recordWait } from './progress.js';
import { rivalWait } from './semaphores.js';

// Acquiring and presenting as work on a queue.
export const requires: Requires = ['VK_KHR_swapchain', 'vkQueueSubmit'];

function recordPresent(info: VkPresentInfoKHR, call: ReturnedCall): void {
  const queue = call.ancestor('VkQueue');
  // After any other error, such as an outdated swapchain, the request still counts as queued.
  const isRefused =
    call.result === VK_ERROR_OUT_OF_HOST_MEMORY || call.result === VK_ERROR_OUT_OF_DEVICE_MEMORY;
  if (!queue || isRefused) return;
  const { objects } = call;
  const submission = new Submission(queue, call.name, call.origin);
  const semaphores = info.pWaitSemaphores.flatMap(
    (handle) => objects.get('VkSemaphore', handle) ?? [],
  );
  for (const semaphore of semaphores) recordWait(submission, semaphore);

  const fences: readonly bigint[] | undefined = chainedMember(
    info,
    'VkSwapchainPresentFenceInfoEXT',
    'pFences',
  );
  for (const fence of fences?.flatMap((handle) => objects.get('VkFence', handle) ?? []) ?? []) {
    recordFence(submission, fence);
  }
  for (const [index, image] of info.pImageIndices.entries()) {
    const swapchain = objects.get('VkSwapchainKHR', info.pSwapchains[index] ?? 0n);
    swapchain?.presents.set(image, { submission, semaphores });
    // A present's own fence says when its semaphores are free, and so does a failure.
    if (!swapchain || fences?.some(Boolean) || call.result < 0) continue;
    for (const semaphore of semaphores) semaphore.presentedWith = { swapchain, image };
  }
}

function freeSemaphores({ semaphores }: Present): void {
  for (const semaphore of semaphores) semaphore.presentedWith = undefined;
}

/** An image comes back only once its last present has done its waiting. */
function recordAcquire(
  acquisition: Acquisition,
  call: ReturnedCall<{ pImageIndex: number }>,
): void {
  const { objects, result, outputs } = call;
  if (result !== VK_SUCCESS && result !== VK_SUBOPTIMAL_KHR) return;
  const swapchain = objects.get('VkSwapchainKHR', acquisition.swapchain);
  const present = swapchain?.presents.get(outputs.pImageIndex ?? -1);
  if (present) freeSemaphores(present);
  const semaphore = objects.get('VkSemaphore', acquisition.semaphore);
  for (const signalled of [semaphore, objects.get('VkFence', acquisition.fence)]) {
    if (!signalled) continue;
    signalled.hasSignal = true;
    signalled.proves = present?.submission;
  }
}

function afterIdle(_: unknown, call: ReturnedCall): void {
  for (const swapchain of call.ancestor('VkDevice')?.swapchains ?? []) {
    for (const present of swapchain.presents.values()) {
      freeSemaphores(present);
    }
  }
}

function busySemaphore({ semaphore: handle }: Acquisition, call: LayerCall): string | undefined {
  const semaphore = call.objects.only('VkSemaphore', handle);
  // One that is signalled breaks another rule.
  const use = semaphore?.hasSignal || semaphore?.isTimeline ? undefined : semaphore?.pendingUse();
  return semaphore && use && `${call.label(semaphore)} is still waited for by ${pendingText(use)}`;
}

export default combine(
  stateRules(['vkAcquireNextImageKHR'], (args: Acquisition) => args, {
    'semaphore-01779': busySemaphore,
  }),
  stateRules(
    ['vkAcquireNextImage2KHR'],
    ({ pAcquireInfo }, call) => busySemaphore(pAcquireInfo, call),
    { 'semaphore-01781': (message) => ({ path: 'pAcquireInfo.semaphore', message }) },
    'VkAcquireNextImageInfoKHR',
  ),
  stateRules(['vkQueuePresentKHR'], ({ pPresentInfo }) => pPresentInfo.pWaitSemaphores, {
    'pWaitSemaphores-01294': (handles, call) =>
      eachOf('pPresentInfo.pWaitSemaphores', handles, (handle, name) => {
        const semaphore = call.objects.only('VkSemaphore', handle);
        const problem = semaphore && rivalWait(semaphore, call.ancestor('VkQueue'));
        return problem && `${name} ${problem}`;
      }),
  }),

  observe(['vkQueuePresentKHR'], ({ pPresentInfo }, call) => recordPresent(pPresentInfo, call)),
  observe(['vkAcquireNextImageKHR'], recordAcquire),
  observe(['vkAcquireNextImage2KHR'], ({ pAcquireInfo }, call) =>
    recordAcquire(pAcquireInfo, call),
  ),
  observe(['vkQueueWaitIdle', 'vkDeviceWaitIdle'], afterIdle),
);
