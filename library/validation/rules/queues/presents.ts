import {
  VK_ERROR_OUT_OF_DEVICE_MEMORY,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  VK_SUBOPTIMAL_KHR,
  VK_SUCCESS,
  type VkPresentInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { isSharedMode } from '../../../profile/surface-profile.js';
import type { Present } from '../../../state/presentation.js';
import { Submission } from '../../../state/submission.js';
import type { LayerCall, ReturnedCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import { combine, eachOf, observe, stateRules } from '../../rule.js';
import type { Acquisition } from '../swapchain/acquired-images.js';
import { loseTrackOfSignals, recordFence, recordWait } from './progress.js';
import { rivalWait } from './semaphores.js';

// Acquiring and presenting as work on a queue.
export const requires: Requires = ['VK_KHR_swapchain', 'vkQueueSubmit'];

function recordPresent(info: VkPresentInfoKHR, call: ReturnedCall): void {
  const { objects, result } = call;
  // After any other error, such as an outdated swapchain, the request still counts as queued.
  if (result === VK_ERROR_OUT_OF_HOST_MEMORY || result === VK_ERROR_OUT_OF_DEVICE_MEMORY) return;
  const queue = call.ancestor('VkQueue');
  if (!queue) return loseTrackOfSignals(call);
  const submission = new Submission(queue, call.name, call.origin);
  const semaphores = info.pWaitSemaphores.flatMap(
    (handle) => objects.get('VkSemaphore', handle) ?? [],
  );
  for (const semaphore of semaphores) recordWait(submission, semaphore);

  const fences: readonly bigint[] =
    chainedMember(info, 'VkSwapchainPresentFenceInfoEXT', 'pFences') ?? [];
  for (const handle of fences) {
    const fence = objects.get('VkFence', handle);
    if (fence) recordFence(submission, fence);
    if (handle && (fence?.isExternal ?? true)) submission.finish(false);
  }
  const ids: readonly bigint[] | undefined =
    chainedMember(info, 'VkPresentIdKHR', 'pPresentIds') ??
    chainedMember(info, 'VkPresentId2KHR', 'pPresentIds');
  for (const [index, image] of info.pImageIndices.entries()) {
    const swapchain = objects.get('VkSwapchainKHR', info.pSwapchains[index] ?? 0n);
    // Acquiring from a swapchain that other code made proves what the layer cannot follow.
    if (!swapchain) return submission.finish(false);
    const present = { swapchain, image, id: ids?.[index] ?? 0n, submission, semaphores };
    swapchain.presents.set(image, present);
    // A present's own fence says when its semaphores are free, and so does a failure.
    if (fences.some(Boolean) || result < 0 || isSharedMode(swapchain.createInfo?.presentMode))
      continue;
    for (const semaphore of semaphores) semaphore.presentedWith = present;
    submission.onFinish(() => freeSemaphores(present));
  }
}

function freeSemaphores({ semaphores, submission }: Present): void {
  for (const semaphore of semaphores) {
    if (semaphore.presentedWith?.submission === submission) semaphore.presentedWith = undefined;
  }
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

/** The present with that id may have been forgotten, and then the next one stands for it. */
function afterPresentWait(handle: bigint, id: bigint, { objects, result }: ReturnedCall): void {
  if (result !== VK_SUCCESS && result !== VK_SUBOPTIMAL_KHR) return;
  let shown: Present | undefined;
  for (const present of objects.get('VkSwapchainKHR', handle)?.presents.values() ?? []) {
    if (present.id >= id && (!shown || present.id < shown.id)) shown = present;
  }
  shown?.submission.finish(shown.id === id);
}

function busySemaphore({ semaphore: handle }: Acquisition, call: LayerCall): string | undefined {
  const semaphore = call.objects.only('VkSemaphore', handle);
  // One that is signalled breaks another rule.
  if (!semaphore || semaphore.hasSignal || semaphore.isTimeline || semaphore.isExternal)
    return undefined;
  const use = semaphore.pendingUse();
  // Core Vulkan has no way to wait for a present alone, so a program cannot be asked to.
  if (use?.submission.command === 'vkQueuePresentKHR') return undefined;
  return use && `${call.label(semaphore)} is still waited for by ${pendingText(use)}`;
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
        const problem = rivalWait(semaphore, call.ancestor('VkQueue'));
        return problem && `${name} ${problem}`;
      }),
  }),

  observe(['vkQueuePresentKHR'], ({ pPresentInfo }, call) => recordPresent(pPresentInfo, call)),
  observe(['vkAcquireNextImageKHR'], recordAcquire),
  observe(['vkAcquireNextImage2KHR'], ({ pAcquireInfo }, call) =>
    recordAcquire(pAcquireInfo, call),
  ),
  observe(['vkWaitForPresentKHR'], ({ swapchain, presentId }, call) =>
    afterPresentWait(swapchain, presentId, call),
  ),
  observe(
    ['vkWaitForPresent2KHR'],
    (
      {
        swapchain,
        pPresentWait2Info,
      }: { swapchain: bigint; pPresentWait2Info: { presentId: bigint } },
      call,
    ) => afterPresentWait(swapchain, pPresentWait2Info.presentId, call),
  ),
);
