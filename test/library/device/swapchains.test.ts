import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { profiles } from '../../../library/reference.js';
import { scene, size } from './scene.js';

const { VK_PRESENT_MODE_FIFO_KHR: FIFO, VK_PRESENT_MODE_MAILBOX_KHR: MAILBOX } = vk;
const MAINTENANCE = {
  extensions: ['VK_EXT_swapchain_maintenance1'],
  features: [
    {
      sType: vk.VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT.sType,
      swapchainMaintenance1: true,
    },
  ],
};

test('images go round in order, and the one on the screen is held back', () => {
  const { vkd, device, window, create, acquire, present } = scene(profiles.xcb);
  const swapchain = create({ imageCount: 3 });
  expect(new Set(vkd.vkGetSwapchainImagesKHR(device, swapchain)).size).toBe(3);
  expect([0, 1, 2].map(() => acquire(swapchain).pImageIndex)).toEqual([0, 1, 2]);
  expect(acquire(swapchain).result).toBe(vk.VK_NOT_READY);
  expect(acquire(swapchain, 5n).result).toBe(vk.VK_TIMEOUT);
  present(swapchain, 1);
  expect(acquire(swapchain).result).toBe(vk.VK_NOT_READY);
  present(swapchain, 2);
  expect(window.frame).toMatchObject({ swapchain, imageIndex: 2, presentMode: FIFO });
  expect(acquire(swapchain)).toEqual({ result: 0, pImageIndex: 1 });
});

test('a surface that needs one image gives it straight back', () => {
  const { create, frame } = scene({ capabilities: { minImageCount: 1, maxImageCount: 1 } });
  const swapchain = create();
  expect([frame(swapchain), frame(swapchain)]).toEqual(['VK_SUCCESS', 'VK_SUCCESS']);
});

test('a window has one swapchain, until that is retired or destroyed', () => {
  const { vkd, device, create, acquire, present, frame } = scene(profiles.wayland);
  const first = create();
  expect(() => create()).toThrow('VK_ERROR_NATIVE_WINDOW_IN_USE_KHR');
  const { pImageIndex } = acquire(first);
  const second = create({}, { oldSwapchain: first });
  expect(present(first, pImageIndex)).toBe('VK_SUCCESS');
  expect(frame(first)).toBe('VK_ERROR_OUT_OF_DATE_KHR');
  vkd.vkDestroySwapchainKHR(device, first);
  expect(frame(second)).toBe('VK_SUCCESS');
  vkd.vkDestroySwapchainKHR(device, second);
  expect(frame(create())).toBe('VK_SUCCESS');
});

test('the old swapchain is retired even if creation fails', () => {
  const { reference, create, frame } = scene(profiles.xcb);
  const oldSwapchain = create();
  reference.failNext('vkCreateSwapchainKHR', vk.VK_ERROR_DEVICE_LOST);
  expect(() => create({}, { oldSwapchain })).toThrow('VK_ERROR_DEVICE_LOST');
  expect(frame(oldSwapchain)).toBe('VK_ERROR_OUT_OF_DATE_KHR');
  expect(frame(create())).toBe('VK_SUCCESS');
});

test.each([
  { minImageCount: 1 },
  { minImageCount: 4 },
  { imageFormat: vk.VK_FORMAT_R8_UNORM },
  { imageColorSpace: vk.VK_COLOR_SPACE_HDR10_HLG_EXT },
  { imageExtent: size(0, 5) },
  { imageExtent: size(16385, 5) },
  { imageArrayLayers: 2 },
  { imageUsage: vk.VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT },
  { preTransform: vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR },
  { compositeAlpha: vk.VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR },
  { presentMode: MAILBOX },
])('Metal cannot make a swapchain with %o', (change) => {
  expect(() => scene(profiles.metal).create({}, change)).toThrow('VK_ERROR_INITIALIZATION_FAILED');
});

test('with no limit on images, memory is the limit', () => {
  const { create } = scene(profiles.xcb);
  expect(() => create({}, { minImageCount: 2 ** 32 - 1 })).toThrow('VK_ERROR_OUT_OF_DEVICE_MEMORY');
});

test('a present to several swapchains gives the worst result, and each its own', () => {
  const { reference, vki, instance, window, create, acquire, present } = scene(profiles.metal);
  const surfaces = [1, 2].map(() => reference.createSurface(vki, instance));
  const pSwapchains = [create(), ...surfaces.map((surface) => create({}, { surface }))];
  const pImageIndices = pSwapchains.map((swapchain) => acquire(swapchain).pImageIndex);
  window.resize(5, 5);
  reference.window(surfaces[1]!).lose();
  const pResults = [1, 1, 1];
  expect(present(0n, 0, { pSwapchains, pImageIndices, pResults })).toBe(
    'VK_ERROR_SURFACE_LOST_KHR',
  );
  expect(pResults).toEqual([vk.VK_SUBOPTIMAL_KHR, vk.VK_SUCCESS, vk.VK_ERROR_SURFACE_LOST_KHR]);
});

test('a rejected present uses up its semaphore and image, and one that ran out of memory does not', () => {
  const { reference, vkd, device, queue, create, acquire, present } = scene(profiles.xcb);
  const swapchain = create();
  const { pImageIndex } = acquire(swapchain);
  const pWaitSemaphores = [vkd.vkCreateSemaphore(device, {})];
  vkd.vkQueueSubmit(queue, [{ pSignalSemaphores: pWaitSemaphores }]);
  for (const name of ['VK_ERROR_OUT_OF_HOST_MEMORY', 'VK_ERROR_OUT_OF_DATE_KHR'] as const) {
    reference.failNext('vkQueuePresentKHR', vk.VkResult[name]);
    expect(present(swapchain, pImageIndex, { pWaitSemaphores })).toBe(name);
  }
  expect(() => present(swapchain, pImageIndex)).toThrow('image 0 is not acquired');
  expect(() => present(swapchain, acquire(swapchain).pImageIndex, { pWaitSemaphores })).toThrow(
    'a semaphore that nothing has signalled',
  );
});

test('a family that cannot present is refused', () => {
  const { create, frame } = scene(profiles.win32, { queueFamily: 1 });
  expect(() => frame(create())).toThrow('queue family 1 cannot present');
});

test('a shared image stays acquired', () => {
  const extensions = ['VK_KHR_shared_presentable_image'];
  const { vkd, device, window, create, acquire, present } = scene(profiles.android, { extensions });
  const swapchain = create({ presentModes: [vk.VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR] });
  expect(vkd.vkGetSwapchainImagesKHR(device, swapchain)).toHaveLength(1);
  acquire(swapchain);
  expect([present(swapchain, 0), present(swapchain, 0)]).toEqual(['VK_SUCCESS', 'VK_SUCCESS']);
  window.rotate();
  expect(vkd.vkGetSwapchainStatusKHR(device, swapchain)).toBe(vk.VK_SUBOPTIMAL_KHR);
});

describe('swapchain maintenance', () => {
  const { VK_PRESENT_GRAVITY_CENTERED_BIT_EXT: CENTER, VK_PRESENT_GRAVITY_MAX_BIT_EXT: MAX } = vk;

  test.each([
    [vk.VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT, { x: 540, y: 520 }, size(200, 200)],
    [vk.VK_PRESENT_SCALING_ASPECT_RATIO_STRETCH_BIT_EXT, { x: 280, y: 0 }, size(720, 720)],
    [vk.VK_PRESENT_SCALING_STRETCH_BIT_EXT, { x: 0, y: 0 }, size(1280, 720)],
  ])('scaling %i places a square in a 1280x720 window', (scaling, offset, extent) => {
    const { window, create, frame } = scene(profiles.win32, MAINTENANCE);
    const swapchain = create({
      extent: size(200, 200),
      scaling: [scaling],
      gravity: { x: CENTER, y: MAX },
    });
    expect(frame(swapchain)).toBe('VK_SUCCESS');
    expect(window.frame?.area).toEqual({ offset, extent });
    window.resize(100, 100);
    expect(frame(swapchain)).toBe('VK_SUBOPTIMAL_KHR');
  });

  test('scaling that the surface lacks, or an incompatible mode, cannot be had', () => {
    const scaling = { sType: vk.VkSwapchainPresentScalingCreateInfoEXT.sType, scalingBehavior: 1 };
    const modes = { sType: vk.VkSwapchainPresentModesCreateInfoEXT.sType, pPresentModes: [2, 3] };
    expect(() => scene(profiles.xcb, MAINTENANCE).create({}, { pNext: [scaling] })).toThrow(
      'INITIAL',
    );
    expect(() => scene(profiles.win32, MAINTENANCE).create({}, { pNext: [modes] })).toThrow(
      'INITIAL',
    );
  });

  test('a present can switch mode and signal a fence, and an image can be released', () => {
    const { vkd, device, window, create, acquire, present } = scene(profiles.win32, MAINTENANCE);
    const swapchain = create({ imageCount: 2, switchableModes: [MAILBOX] });
    const fence = vkd.vkCreateFence(device, {});
    const inMode = (mode: number) => ({
      pNext: [
        { sType: vk.VkSwapchainPresentModeInfoEXT.sType, pPresentModes: [mode] },
        { sType: vk.VkSwapchainPresentFenceInfoEXT.sType, pFences: [fence] },
      ],
    });
    present(swapchain, acquire(swapchain).pImageIndex, inMode(MAILBOX));
    expect(window.frame?.presentMode).toBe(MAILBOX);
    expect(vkd.vkGetFenceStatus(device, fence)).toBe(vk.VK_SUCCESS);

    const { pImageIndex } = acquire(swapchain);
    vkd.vkReleaseSwapchainImagesEXT(device, { swapchain, pImageIndices: [pImageIndex] });
    expect(acquire(swapchain)).toEqual({ result: 0, pImageIndex });
    expect(() => present(swapchain, pImageIndex, inMode(0))).toThrow('not created to switch');
  });
});

test('fences are signalled by submitting, and a wait for one that never is times out', () => {
  const { vkd, device, queue } = scene(profiles.xcb);
  const fences = [0, vk.VK_FENCE_CREATE_SIGNALED_BIT].map((flags) =>
    vkd.vkCreateFence(device, { flags }),
  );
  expect(vkd.vkWaitForFences(device, fences, false, 0)).toBe(vk.VK_SUCCESS);
  expect(vkd.vkWaitForFences(device, fences, true, 9)).toBe(vk.VK_TIMEOUT);
  expect(() => vkd.vkWaitForFences(device, fences, true, 2n ** 64n - 1n)).toThrow('never return');
  vkd.vkQueueSubmit(queue, [], fences[0]);
  expect(vkd.vkWaitForFences(device, fences, true, 0)).toBe(vk.VK_SUCCESS);
  vkd.vkResetFences(device, fences);
  expect(vkd.vkGetFenceStatus(device, fences[1]!)).toBe(vk.VK_NOT_READY);
});

test('a command buffer must be finished, and its images alive, when it is submitted', () => {
  const { vkd, device, queue, create } = scene(profiles.xcb);
  const swapchain = create();
  const [image] = vkd.vkGetSwapchainImagesKHR(device, swapchain);
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const pCommandBuffers = vkd.vkAllocateCommandBuffers(device, {
    commandPool,
    commandBufferCount: 1,
  });
  const [buffer] = pCommandBuffers as [bigint];
  const submit = () => vkd.vkQueueSubmit(queue, [{ pCommandBuffers }]);
  vkd.vkBeginCommandBuffer(buffer, {});
  vkd.vkCmdClearColorImage(buffer, image!, 1, { uint32: [1, 2, 3, 4] }, [{ aspectMask: 1 }]);
  expect(submit).toThrow('the command buffer is not executable');
  vkd.vkEndCommandBuffer(buffer);
  submit();
  vkd.vkDestroySwapchainKHR(device, swapchain);
  expect(submit).toThrow('is not a live VkImage');
  vkd.vkFreeCommandBuffers(device, commandPool, pCommandBuffers);
  expect(submit).toThrow('is not a live VkCommandBuffer');
});
