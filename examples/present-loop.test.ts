// Your own swapchain code, tested on seven platforms with no GPU: npx vitest run present-loop

import { describe, expect, test } from 'vitest';
import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import type { SurfaceProfile } from 'vkts/surface';
import { withValidation } from 'vkts/validate';
import { openDevice } from './support/device.ts';
import { clearing, presentLoop } from './support/present-loop.ts';

const RED = [1, 0, 0, 1];
const BLUE = [0, 0, 1, 1];

async function start(profile: SurfaceProfile) {
  const device = referenceDevice({ surface: profile });
  // The layer throws on any invalid call, which fails the test.
  const vk = loadVulkan(withValidation(device.driver));
  const instance = vk.vkCreateInstance({ ppEnabledExtensionNames: device.surfaceExtensions });
  const vki = vk.forInstance(instance);
  const surface = device.createSurface(vki, instance);
  const window = device.window(surface);
  const gpu = openDevice({ vki, instance }, { surface });
  const swapchains: Vk.VkExtent2D[] = [];
  let color = RED;
  const loop = presentLoop(gpu, surface, {
    usage: Vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
    preRotate: true,
    timeout: 50_000_000n,
    windowSize: () => window.extent,
    createRenderer(swapchain) {
      swapchains.push(swapchain.extent);
      return clearing(gpu, swapchain, () => color);
    },
  });
  const run = async (next: number[]) => {
    color = next;
    const presented = [];
    while (presented.length < 10) presented.push(await loop.draw());
    return presented;
  };
  await run(RED);
  return { device, window, gpu, loop, swapchains, run };
}

describe.each(Object.entries(profiles))('on %s', (name, profile) => {
  test('frames reach the window through one swapchain', async () => {
    const { window, gpu, loop, swapchains, run } = await start(profile);
    expect(await run(BLUE)).not.toContain(false);
    expect(window.frame?.color?.float32).toEqual(BLUE);
    expect(swapchains).toHaveLength(1);
    loop.close();
    gpu.close();
  });

  test('the swapchain follows a resize', async () => {
    const { window, swapchains, run } = await start(profile);
    window.resize(1024, 768);
    await run(BLUE);
    expect(swapchains.at(-1)).toEqual({ width: 1024, height: 768 });
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });

  test('a 180-degree rotation, which changes no size, makes one new swapchain at most', async () => {
    const { window, swapchains, run } = await start(profile);
    window.rotate(180);
    expect(await run(BLUE)).not.toContain(false);
    expect(swapchains).toHaveLength(name === 'android' ? 2 : 1);
  });

  test('minimising neither hangs nor makes an empty swapchain', async () => {
    const { window, run } = await start(profile);
    window.minimize();
    // Android destroys the window of an app in the background, which then needs a new surface.
    if (name === 'android') return expect(run(RED)).rejects.toThrow('VK_ERROR_SURFACE_LOST_KHR');
    await run(RED);
    window.restore();
    expect(await run(BLUE)).not.toContain(false);
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });

  test.each([
    ['vkAcquireNextImageKHR', Vk.VK_ERROR_OUT_OF_DATE_KHR],
    ['vkAcquireNextImageKHR', Vk.VK_SUBOPTIMAL_KHR],
    ['vkQueuePresentKHR', Vk.VK_ERROR_OUT_OF_DATE_KHR],
  ])('the loop recovers when %s returns %i unexpectedly', async (command, result) => {
    const { device, window, swapchains, run } = await start(profile);
    device.failNext(command, result);
    await run(BLUE);
    expect(swapchains).toHaveLength(2);
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });
});
