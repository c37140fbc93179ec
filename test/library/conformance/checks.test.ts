import { expect, test } from 'vitest';
import type { DriverMemory, Word } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { faultyDevice, type FaultyOptions } from '../../../library/device/index.js';
import { profiles, runConformance, type ConformanceTarget } from '../../../library/reference.js';

// Each check is shown a driver that it must fail.

const failuresOn = (target: ConformanceTarget) =>
  runConformance({ targets: { target } })
    .checks.filter(({ ok }) => !ok)
    .map(({ name, detail }) => `${name}: ${detail}`);

const device = (options: FaultyOptions = {}) =>
  faultyDevice({ surface: profiles.metal, ...options });
const tampered = (tamper: FaultyOptions['tamper']) => failuresOn(device({ tamper }));

type Meddling = (
  call: () => number,
  words: bigint[],
  at: (address: bigint) => Uint32Array,
) => number;

/** A device in which one command misuses its caller's memory. */
function meddled(command: string, meddle: Meddling) {
  const { driver, ...rest } = device();
  const memory: DriverMemory = driver.memory;
  const at = (address: bigint) => {
    const { buffer, byteOffset } = memory.view(address, 4);
    return new Uint32Array(buffer, byteOffset, (buffer.byteLength - byteOffset) >> 2);
  };
  const lookup: typeof driver.lookup = (name, scope) => {
    const inner = driver.lookup(name, scope);
    if (!inner || name !== command) return inner;
    return (...words: Word[]) => meddle(() => Number(inner(...words)), words as bigint[], at);
  };
  const registerCallback = driver.registerCallback.bind(driver);
  return failuresOn({ ...rest, driver: { memory, lookup, registerCallback, forLayer: driver } });
}
const like = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

test('a sound driver passes', () => {
  expect(failuresOn(device())).toEqual([]);
});

test('a broken guarantee or a repeated format fails one check', () => {
  const { capabilities, formats } = profiles.metal;
  const surface = {
    capabilities: { ...capabilities, supportedUsageFlags: 16, currentTransform: 3 },
  };
  expect(failuresOn(device({ surface }))).toEqual(like(/^every guarantee.*KHR-currentTransform/));
  expect(failuresOn(device({ surface: { formats: [...formats!, formats![0]!] } }))).toEqual(
    like(/^no format is repeated: VK_FORMAT_B8G8R8A8_UNORM/),
  );
});

test('queries that disagree', () => {
  expect(
    tampered({
      vkGetPhysicalDeviceSurfaceCapabilities2EXT: ({ pSurfaceCapabilities }) => ({
        pSurfaceCapabilities: { ...pSurfaceCapabilities, maxImageCount: 9 },
      }),
      vkGetPhysicalDeviceSurfaceFormats2KHR: ({ pSurfaceFormats }) => ({
        pSurfaceFormats: pSurfaceFormats!.slice(1),
      }),
    }),
  ).toEqual(
    like(/2KHR queries agree.*is 4, not 5/, /2EXT queries agree.*maxImageCount is 9, not 3/),
  );
});

test('a count that is left at the size of the array', () => {
  const failures = meddled(
    'vkGetPhysicalDeviceSurfaceFormatsKHR',
    (call, [, , count, array], at) => {
      const [room, result] = [at(count!)[0]!, call()];
      if (array) at(count!)[0] = room;
      return result;
    },
  );
  expect(failures).toEqual(like(/^counts are stable.*room for 7 is 7, not 5/));
});

test('a short array that is overrun, or called complete', () => {
  const overrun = meddled('vkGetPhysicalDeviceSurfacePresentModesKHR', (call, [, , count], at) => {
    at(count!)[0] = 2;
    return call();
  });
  expect(overrun).toEqual(like(/^a short array.*wrote past the array/));
  const complete = meddled('vkGetPhysicalDeviceSurfaceFormats2KHR', (call) => Math.min(call(), 0));
  expect(complete).toEqual(like(/^2KHR formats.*is VK_SUCCESS, not VK_INCOMPLETE/));
});

test('an input or an sType that is written to', () => {
  const input = meddled('vkGetPhysicalDeviceSurfaceCapabilities2KHR', (call, [, info], at) => {
    at(info!)[1] = 1;
    return call();
  });
  expect(input).toEqual(like(/changed its input/, /both of its chains.*changed its input/));
  const sType = meddled('vkGetPhysicalDeviceSurfaceCapabilities2EXT', (call, [, , output], at) => {
    const result = call();
    at(output!)[0] = 0;
    return result;
  });
  expect(sType).toContainEqual(expect.stringMatching(/^the 2EXT query leaves sType/));
});

test('a short list of compatible modes that lacks the mode itself', () => {
  const failures = tampered({
    vkGetPhysicalDeviceSurfaceCapabilities2KHR: ({ pSurfaceCapabilities }) => {
      const modes = { sType: vk.VkSurfacePresentModeCompatibilityEXT.sType, pPresentModes: [2, 0] };
      return {
        pSurfaceCapabilities: {
          ...pSurfaceCapabilities,
          pNext: [modes, ...pSurfaceCapabilities!.pNext!],
        },
      };
    },
  });
  expect(failures).toEqual(like(/^a short list of compatible modes.*is 2, not 0/));
});

test('an extent that does not follow its window', () => {
  expect(failuresOn({ ...device(), resize() {} })).toEqual(
    like(/^currentExtent follows.*1280, not 500/),
  );
});

test('swapchains that cannot be made, that ignore their window, or that run dry', () => {
  const cannot = tampered({ vkCreateSwapchainKHR: () => ({ result: vk.VK_ERROR_DEVICE_LOST }) });
  expect(cannot).toContainEqual(expect.stringMatching(/^the chosen swapchain.*DEVICE_LOST/));
  const heedless = tampered({
    vkAcquireNextImageKHR: (answer) =>
      answer.result === vk.VK_SUBOPTIMAL_KHR ? { ...answer, result: 0 } : answer,
    vkQueuePresentKHR: () => ({}),
    vkGetPhysicalDeviceSurfaceCapabilitiesKHR: () => ({
      pSurfaceCapabilities: profiles.metal.capabilities,
    }),
  });
  expect(heedless).toEqual(like(/notices a resize.*gave VK_SUCCESS/, /^a lost surface.*a query/));
  const dry = tampered({
    vkAcquireNextImageKHR: (answer) =>
      answer.pImageIndex === 2 ? { result: vk.VK_TIMEOUT } : answer,
  });
  expect(dry).toContainEqual(
    expect.stringMatching(/^presented images come back.*frame 3.*VK_TIMEOUT/),
  );
});
