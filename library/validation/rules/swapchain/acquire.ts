import {
  UINT64_MAX,
  VK_SUCCESS,
  VkAcquireNextImageInfoKHR,
  type VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { IS_VULKAN_SC } from '../../../common/vulkan-sc.js';
import { hexText } from '../../../common/wording.js';
import { capabilitiesForMode, isSharedMode } from '../../../profile/surface-profile.js';
import { askDevice } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { combine, commandRules, type Verdict } from '../../rule.js';
import { askProfile } from '../surface/ask-surface.js';
import { HAS_TIMELINES, hasSignal, notBinary } from '../synchronization/signals.js';
import type { Acquisition } from './acquired-images.js';
import { declaredModes } from './create-info.js';

export const requires: Requires = [
  'VK_KHR_swapchain',
  'vkCreateDevice',
  'vkGetFenceStatus',
  'vkCreateSemaphore',
  'vkQueueSubmit',
  'vkResetFences',
];

type Check = (acquisition: Acquisition, call: LayerCall) => string | false | undefined;

const retired: Check = ({ swapchain }, call) =>
  call.objects.get('VkSwapchainKHR', swapchain)?.isRetired &&
  `swapchain ${hexText(swapchain)} is retired. Acquire from the one that took its place`;

const nothingToSignal: Check = ({ semaphore, fence }) =>
  semaphore === 0n &&
  fence === 0n &&
  'semaphore is VK_NULL_HANDLE and so is fence, but at least one must be given';

const timelineSemaphore: Check = ({ semaphore }, call) => notBinary(call, 'semaphore', semaphore);

const signalledSemaphore: Check = ({ semaphore }, call) =>
  hasSignal(call, 'VkSemaphore', semaphore) &&
  `semaphore ${hexText(semaphore)} must be unsignalled, but nothing has waited for its last signal`;

const signalledFence: Check = ({ fence }, call) =>
  askSignalled(call, fence) && `fence ${hexText(fence)} is signalled, but must be reset first`;

const busyFence: Check = ({ fence }, call) =>
  hasSignal(call, 'VkFence', fence) &&
  askSignalled(call, fence) === false &&
  `fence ${hexText(fence)} belongs to work that has not completed. Wait for it and reset it first`;

const endlessWait: Check = ({ swapchain, timeout }, call) => {
  const state = call.objects.get('VkSwapchainKHR', swapchain);
  if (timeout !== UINT64_MAX || !state?.createInfo || state.acquired.size === 0) return false;
  if (isSharedMode(state.createInfo.presentMode)) return false;
  const spare = (state.spareImages ??= askSpareImages(call, swapchain, state.createInfo));
  return (
    spare !== undefined &&
    state.acquired.size > spare &&
    `timeout is UINT64_MAX, and the wait may never end: the program holds ${state.acquired.size} of the images, and is sure of another only while it holds at most ${spare}`
  );
};

function askSignalled(call: LayerCall, fence: bigint): boolean | undefined {
  if (fence === 0n) return undefined;
  return askDevice(call, (vkd, device) => vkd.vkGetFenceStatus(device, fence) === VK_SUCCESS);
}

/** The swapchain's images, less those that the presentation engine may keep. */
function askSpareImages(call: LayerCall, swapchain: bigint, info: VkSwapchainCreateInfoKHR) {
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

export default combine(
  commandRules('vkAcquireNextImageKHR', {
    // Vulkan SC has no way to retire a swapchain.
    ...(!IS_VULKAN_SC && { 'swapchain-01285': retired }),
    'semaphore-01286': signalledSemaphore,
    'fence-01287': signalledFence,
    'fence-10066': busyFence,
    'semaphore-01780': nothingToSignal,
    ...(HAS_TIMELINES && { 'semaphore-03265': timelineSemaphore }),
    'surface-07783': at('timeout', endlessWait),
  }),
  commandRules('vkAcquireNextImage2KHR', { 'surface-07784': inInfo('timeout', endlessWait) }),
  commandRules(
    'vkAcquireNextImage2KHR',
    {
      ...(!IS_VULKAN_SC && { 'swapchain-01675': inInfo('swapchain', retired) }),
      'semaphore-01288': inInfo('semaphore', signalledSemaphore),
      'fence-01289': inInfo('fence', signalledFence),
      'fence-10067': inInfo('fence', busyFence),
      'semaphore-01782': inInfo('semaphore', nothingToSignal),
      ...(HAS_TIMELINES && { 'semaphore-03266': inInfo('semaphore', timelineSemaphore) }),
    },
    VkAcquireNextImageInfoKHR,
  ),
);
