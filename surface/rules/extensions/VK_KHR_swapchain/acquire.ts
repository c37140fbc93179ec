import { VK_SUBOPTIMAL_KHR, VK_SUCCESS } from '../../../../generated/index.js';
import type { LayerCall, Verdict } from '../../../../runtime/validation/rules.js';
import { hexText } from '../../../../runtime/validation/wording.js';
import { capabilitiesForMode, isSharedMode } from '../../../profile.js';
import { askDevice, askProfile } from '../../layer/ask.js';
import { hasSubmittedSignal, isTimeline, setSignalled } from '../../layer/signals.js';
import { swapchainState, type SwapchainState } from '../../layer/swapchains.js';
import { callRules, combine, observe } from '../../rule.js';
import { IS_VULKAN_SC } from '../../vulkan-sc.js';
import { declaredModes } from './surface-limits.js';

/** The parameters of `vkAcquireNextImageKHR`, and the members of `VkAcquireNextImageInfoKHR`. */
interface Acquisition {
  readonly swapchain: bigint;
  readonly timeout: bigint;
  readonly semaphore: bigint;
  readonly fence: bigint;
}

type Check = (acquisition: Acquisition, call: LayerCall) => string | false | undefined;

const FOR_EVER = 2n ** 64n - 1n;

const retired: Check = ({ swapchain }, call) =>
  swapchainState(call, swapchain)?.isRetired &&
  `the swapchain ${hexText(swapchain)} is retired: acquire from the one that took its place`;

const nothingToSignal: Check = ({ semaphore, fence }) =>
  semaphore === 0n &&
  fence === 0n &&
  'semaphore and fence are both VK_NULL_HANDLE, and at least one must be given';

const timelineSemaphore: Check = ({ semaphore }, call) =>
  isTimeline(call, semaphore) &&
  `${hexText(semaphore)} is a timeline semaphore, and must be a binary one`;

const signalledSemaphore: Check = ({ semaphore }, call) =>
  hasSubmittedSignal(call, 'VkSemaphore', semaphore) &&
  `the semaphore ${hexText(semaphore)} must be unsignalled, and nothing has waited for its last signal`;

const signalledFence: Check = ({ fence }, call) =>
  askSignalled(call, fence) && `the fence ${hexText(fence)} is signalled, and must be reset first`;

const busyFence: Check = ({ fence }, call) =>
  hasSubmittedSignal(call, 'VkFence', fence) &&
  askSignalled(call, fence) === false &&
  `the fence ${hexText(fence)} belongs to work that has not completed: wait for it and reset it first`;

const endlessWait: Check = ({ swapchain, timeout }, call) => {
  const state = swapchainState(call, swapchain);
  if (timeout !== FOR_EVER || !state?.acquired.size) return false;
  if (isSharedMode(state.info.presentMode)) return false;
  const spare = (state.spareImages ??= askSpareImages(call, swapchain, state));
  return (
    spare !== undefined &&
    state.acquired.size > spare &&
    `it is UINT64_MAX and may never end: the program holds ${state.acquired.size} of the images, and is sure of another only while it holds at most ${spare}`
  );
};

function askSignalled(call: LayerCall, fence: bigint): boolean | undefined {
  if (fence === 0n) return undefined;
  return askDevice(call, (vkd, device) => vkd.vkGetFenceStatus(device, fence) === VK_SUCCESS);
}

/** The swapchain's images, less those that the presentation engine may keep. */
function askSpareImages(call: LayerCall, swapchain: bigint, { info }: SwapchainState) {
  const images = askDevice(call, (vkd, device) => vkd.vkGetSwapchainImagesKHR(device, swapchain));
  const profile = askProfile(call, info.surface);
  if (!images || !profile?.capabilities) return undefined;
  const minimums = (declaredModes(info) ?? [undefined]).map(
    (mode) => capabilitiesForMode(profile, mode).minImageCount ?? 0,
  );
  return Math.max(0, images.length - Math.max(...minimums));
}

/** Reports at a parameter, for a rule whose id names another. */
function at(path: string, check: Check): (args: Acquisition, call: LayerCall) => Verdict {
  return (acquisition, call) => {
    const message = check(acquisition, call);
    return message && { path, message };
  };
}

/** Runs a check on the struct that `vkAcquireNextImage2KHR` takes. */
function inInfo(member: keyof Acquisition, check: Check) {
  return ({ pAcquireInfo }: { pAcquireInfo: Acquisition }, call: LayerCall) =>
    at(`pAcquireInfo.${member}`, check)(pAcquireInfo, call);
}

export const swapchainAcquire = combine(
  callRules('vkAcquireNextImageKHR', {
    // Vulkan SC has no way to retire a swapchain.
    ...(!IS_VULKAN_SC && { 'swapchain-01285': retired }),
    'semaphore-01286': signalledSemaphore,
    'fence-01287': signalledFence,
    'fence-10066': busyFence,
    'semaphore-01780': nothingToSignal,
    'semaphore-03265': timelineSemaphore,
    'surface-07783': at('timeout', endlessWait),
  }),
  callRules('vkAcquireNextImage2KHR', { 'surface-07784': inInfo('timeout', endlessWait) }),
  callRules(
    'vkAcquireNextImage2KHR',
    {
      ...(!IS_VULKAN_SC && { 'swapchain-01675': inInfo('swapchain', retired) }),
      'semaphore-01288': inInfo('semaphore', signalledSemaphore),
      'fence-01289': inInfo('fence', signalledFence),
      'fence-10067': inInfo('fence', busyFence),
      'semaphore-01782': inInfo('semaphore', nothingToSignal),
      'semaphore-03266': inInfo('semaphore', timelineSemaphore),
    },
    'VkAcquireNextImageInfoKHR',
  ),
  observe<Acquisition & { pAcquireInfo?: Acquisition }, { pImageIndex: number }>(
    ['vkAcquireNextImageKHR', 'vkAcquireNextImage2KHR'],
    (args, call) => {
      const { swapchain, semaphore, fence } = args.pAcquireInfo ?? args;
      const { pImageIndex } = call.outputs;
      const hasImage = call.result === VK_SUCCESS || call.result === VK_SUBOPTIMAL_KHR;
      if (!hasImage || pImageIndex === undefined) return;
      swapchainState(call, swapchain)?.acquired.add(pImageIndex);
      setSignalled(call, 'VkSemaphore', [semaphore], true);
      setSignalled(call, 'VkFence', [fence], true);
    },
  ),
);
