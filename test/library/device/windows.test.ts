import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { checkSurface } from '../../../library/surface.js';
import { profiles, type ProfileName } from '../../../library/reference.js';
import { scene, size } from './scene.js';

const SPECIAL = size(0xffffffff, 0xffffffff);
const OK = 'VK_SUCCESS';
const SUBOPTIMAL = 'VK_SUBOPTIMAL_KHR';
const OUT_OF_DATE = 'VK_ERROR_OUT_OF_DATE_KHR';
const LOST = 'VK_ERROR_SURFACE_LOST_KHR';

describe.each<[ProfileName, string, string, string]>([
  // The results after a resize, after a while minimised, and once restored.
  ['win32', OUT_OF_DATE, OUT_OF_DATE, OUT_OF_DATE],
  ['xcb', OUT_OF_DATE, OUT_OF_DATE, OUT_OF_DATE],
  ['wayland', OK, 'VK_NOT_READY', OK],
  ['android', SUBOPTIMAL, LOST, LOST],
  ['metal', SUBOPTIMAL, OK, OK],
  ['display', OUT_OF_DATE, 'VK_NOT_READY', OK],
  ['headless', OK, OK, OK],
])('%s', (name, resized, minimized, restored) => {
  test(`a resize gives ${resized}, from acquiring and presenting alike`, () => {
    const { window, create, acquire, present, frame, query } = scene(profiles[name]);
    const swapchain = create();
    const { pImageIndex } = acquire(swapchain);
    window.resize(333, 222);
    expect([present(swapchain, pImageIndex), frame(swapchain)]).toEqual([resized, resized]);
    expect(query().capabilities?.currentExtent).toEqual(resized === OK ? SPECIAL : size(333, 222));
    expect(frame(create({}, { oldSwapchain: swapchain }))).toBe(OK);
  });

  test(`minimising gives ${minimized}, and restoring ${restored}`, () => {
    const { window, create, frame } = scene(profiles[name]);
    const swapchain = create();
    window.minimize();
    expect(Array.from({ length: 8 }, () => frame(swapchain)).at(-1)).toBe(minimized);
    window.restore();
    expect(frame(swapchain)).toBe(restored);
  });

  test('it keeps every guarantee and platform rule, whatever is done to the window', () => {
    const { window, query } = scene(profiles[name]);
    const steps = [() => {}, () => window.resize(20_000, 3), () => window.rotate()];
    for (const step of name === 'android' ? steps : [...steps, () => window.minimize()]) {
      step();
      expect(checkSurface({ ...query(), platform: profiles[name].platform })).toEqual([]);
    }
  });

  test('a lost surface fails queries, creation and frames', () => {
    const { vki, gpu, surface, vkd, device, window, createInfo, create, frame } = scene(
      profiles[name],
    );
    const [info, oldSwapchain] = [createInfo(), create()];
    window.lose();
    expect(frame(oldSwapchain)).toBe(LOST);
    expect(() => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 0, surface)).toThrow(LOST);
    expect(() => vki.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface)).toThrow(LOST);
    expect(() => vkd.vkCreateSwapchainKHR(device, { ...info, oldSwapchain })).toThrow(LOST);
  });
});

test('a minimised Win32 window has no size, and gets its own back', () => {
  const { window, query } = scene(profiles.win32);
  const extents = (e: object) => ({ currentExtent: e, minImageExtent: e, maxImageExtent: e });
  window.resize(800, 600);
  window.minimize();
  expect(query().capabilities).toMatchObject(extents(size(0, 0)));
  window.restore();
  expect(query().capabilities).toMatchObject(extents(size(800, 600)));
});

test('a hidden Wayland window starves FIFO but not MAILBOX', () => {
  const { window, create, frame } = scene(profiles.wayland);
  const fifo = create();
  window.minimize();
  while (frame(fifo) === OK);
  expect(frame(fifo, 1000n)).toBe('VK_TIMEOUT');
  expect(() => frame(fifo, 2n ** 64n - 1n)).toThrow('would never return, as the window is hidden');
  const mailbox = create(
    { presentModes: [vk.VK_PRESENT_MODE_MAILBOX_KHR] },
    { oldSwapchain: fifo },
  );
  expect(new Set(Array.from({ length: 12 }, () => frame(mailbox)))).toEqual(new Set([OK]));
});

test('a rotated phone is suboptimal until the swapchain is pre-rotated', () => {
  const { window, create, frame, query } = scene(profiles.android);
  const upright = create();
  window.rotate();
  expect(query().capabilities).toMatchObject({
    currentTransform: vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
    currentExtent: size(2400, 1080),
  });
  expect(frame(upright)).toBe(SUBOPTIMAL);
  const unturned = create({ preRotate: false }, { oldSwapchain: upright });
  expect(frame(unturned)).toBe(SUBOPTIMAL);
  expect(frame(create({}, { oldSwapchain: unturned }))).toBe(OK);
  window.rotate(-180);
  expect(query().capabilities?.currentTransform).toBe(vk.VK_SURFACE_TRANSFORM_ROTATE_270_BIT_KHR);
});

test('a rotated desktop only changes size', () => {
  const { window, query } = scene(profiles.xcb);
  window.rotate();
  expect(query().capabilities).toMatchObject({
    currentTransform: 1,
    currentExtent: size(720, 1280),
  });
});

test('a swapchain made for the size before a resize is born out of date', () => {
  const { vkd, device, window, createInfo, frame } = scene(profiles.xcb);
  const info = createInfo();
  window.resize(10, 10);
  expect(frame(vkd.vkCreateSwapchainKHR(device, info))).toBe(OUT_OF_DATE);
});

test('each surface has a window of its own', () => {
  const { reference, vki, instance, window } = scene(profiles.xcb);
  reference.window(reference.createSurface(vki, instance)).resize(1, 1);
  expect(window.extent).toEqual(size(1280, 720));
});

test('nonsense is refused', () => {
  const { reference, window } = scene(profiles.xcb);
  expect(() => window.resize(0, 5)).toThrow('a positive integer, not 0');
  expect(() => window.resize(5, 1.5)).toThrow('not 1.5');
  expect(() => window.rotate(45)).toThrow('a multiple of 90, got 45');
  expect(() => reference.window(7n)).toThrow('7n is not a live surface');
});
