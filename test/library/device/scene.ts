import * as vk from '../../../generated/index.js';
import { chooseSwapchain } from '../../../library/setup/swapchain/index.js';
import type { SwapchainWishes } from '../../../library/setup/swapchain/preferences.js';
import { resultOf } from '../../../library/conformance/presenting.js';
import {
  openDevice,
  openTestContext,
  type DeviceOptions,
} from '../../../library/conformance/test-context.js';
import type { SurfaceProfile } from '../../../library/profile/surface-profile.js';
import { querySurface } from '../../../library/profile/query-surface.js';
import { referenceDevice } from '../../../library/reference.js';

export const size = (width: number, height: number) => ({ width, height });

/** A reference device with no layer over it, so that its own answers show. */
export function scene(profile: SurfaceProfile, deviceWishes?: DeviceOptions) {
  const reference = referenceDevice({ surface: profile });
  const rig = openTestContext(reference.driver, reference);
  const { vki, gpu, surface } = rig;
  const { vkd, device, queue } = openDevice(rig, deviceWishes);
  const window = reference.window(surface);
  const query = () => querySurface(vki, gpu, surface);
  const name = (result: number) => vk.enumName(vk.VkResult, result);

  function createInfo(wishes: SwapchainWishes = {}) {
    const choice = chooseSwapchain(query(), { extent: window.extent, preRotate: true, ...wishes });
    if (!choice.ok) throw new Error(choice.message);
    return { ...choice.createInfo, surface };
  }
  const create = (wishes?: SwapchainWishes, changes = {}) =>
    vkd.vkCreateSwapchainKHR(device, { ...createInfo(wishes), ...changes });
  const acquire = (swapchain: bigint, timeout = 0n) =>
    vkd.vkAcquireNextImageKHR(device, swapchain, timeout, 0n, vkd.vkCreateFence(device, {}));
  const present = (swapchain: bigint, index: number, more = {}) =>
    name(
      resultOf(() =>
        vkd.vkQueuePresentKHR(queue, { pSwapchains: [swapchain], pImageIndices: [index], ...more }),
      ),
    );
  /** The name of the result of acquiring. An image that was acquired is presented. */
  const frame = (swapchain: bigint, timeout = 0n) =>
    name(
      resultOf(() => {
        const { result, pImageIndex } = acquire(swapchain, timeout);
        if (result === 0 || result === vk.VK_SUBOPTIMAL_KHR) present(swapchain, pImageIndex);
        return result;
      }),
    );
  return {
    ...rig,
    reference,
    vkd,
    device,
    queue,
    window,
    query,
    createInfo,
    create,
    acquire,
    present,
    frame,
  };
}
