// Your own swapchain code, tested on seven platforms with no GPU: npx vitest run present-loop

import { describe, expect, test } from 'vitest';
import { VK_ERROR_OUT_OF_DATE_KHR, VK_SUBOPTIMAL_KHR } from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import type { SurfaceProfile } from 'vkts/surface';
import { withValidation } from 'vkts/validate';
import { PresentLoop } from './support/present-loop.ts';

const RED = [1, 0, 0, 1];
const BLUE = [0, 0, 1, 1];

function start(profile: SurfaceProfile) {
  const device = referenceDevice({ surface: profile });
  // The layer throws on any invalid call, which fails the test.
  const vk = loadVulkan(withValidation(device.driver));
  const instance = vk.vkCreateInstance({ ppEnabledExtensionNames: device.surfaceExtensions });
  const vki = vk.forInstance(instance);
  const surface = device.createSurface(vki, instance);
  const window = device.window(surface);
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  const loop = new PresentLoop({ vki, gpu, surface, windowSize: () => window.extent });
  const run = (color: number[]) => Array.from({ length: 10 }, () => loop.draw(color));
  run(RED);
  return { device, window, loop, run };
}

describe.each(Object.entries(profiles))('on %s', (name, profile) => {
  test('frames reach the window through one swapchain', () => {
    const { window, loop, run } = start(profile);
    expect(run(BLUE)).not.toContain(false);
    expect(window.frame?.color?.float32).toEqual(BLUE);
    expect(loop.swapchainsMade).toBe(1);
    loop.close();
  });

  test('the swapchain follows a resize', () => {
    const { window, loop, run } = start(profile);
    window.resize(1024, 768);
    run(BLUE);
    expect(loop.extent).toEqual({ width: 1024, height: 768 });
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });

  test('a 180-degree rotation, which changes no size, makes one new swapchain at most', () => {
    const { window, loop, run } = start(profile);
    window.rotate(180);
    expect(run(BLUE)).not.toContain(false);
    expect(loop.swapchainsMade).toBe(name === 'android' ? 2 : 1);
  });

  test('minimising neither hangs nor makes an empty swapchain', () => {
    const { window, run } = start(profile);
    window.minimize();
    // Android destroys the window of an app in the background, which then needs a new surface.
    if (name === 'android') return expect(() => run(RED)).toThrow('VK_ERROR_SURFACE_LOST_KHR');
    run(RED);
    window.restore();
    expect(run(BLUE)).not.toContain(false);
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });

  test.each([
    ['vkAcquireNextImageKHR', VK_ERROR_OUT_OF_DATE_KHR],
    ['vkAcquireNextImageKHR', VK_SUBOPTIMAL_KHR],
    ['vkQueuePresentKHR', VK_ERROR_OUT_OF_DATE_KHR],
  ])('the loop recovers when %s returns %i unexpectedly', (command, result) => {
    const { device, window, loop, run } = start(profile);
    device.failNext(command, result);
    run(BLUE);
    expect(loop.swapchainsMade).toBe(2);
    expect(window.frame?.color?.float32).toEqual(BLUE);
  });
});
