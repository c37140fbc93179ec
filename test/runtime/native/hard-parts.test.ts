import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { khronosLayer, lavapipe, LAVAPIPE_ENV } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';
import { runOn, tools } from '../../support/tools.js';

describe.each(['node', 'bun', 'deno'] as const)('on lavapipe, from %s', (runtime) => {
  const isAvailable = needs(lavapipe, khronosLayer, ...(runtime === 'node' ? [] : [tools]));

  let seen: Record<string, unknown>;
  beforeAll(async () => {
    if (!isAvailable) return;
    const script = join(import.meta.dirname, 'hard-parts.mjs');
    const { status, stdout, stderr } = await runOn(runtime, [script], { env: LAVAPIPE_ENV });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    seen = JSON.parse(stdout.trimEnd().split('\n').at(-1)!);
  });

  test('a misuse reaches a JavaScript callback with its VUID, and the callback stops it', () => {
    expect(seen.misuse).toEqual({
      ids: ['VUID-VkBufferCreateInfo-size-00912'],
      thrown: expect.stringMatching(/^vkCreateBuffer failed with VK_ERROR_VALIDATION_FAILED/),
    });
  });

  test('mapped memory shows what the device writes later, and is empty once unmapped', () => {
    expect(seen.mapping).toEqual({
      isHostVisible: true,
      length: 64 * 2 ** 20 - 16,
      ends: [9, 8, 7, 6, 1, 2, 3, 4],
      lengthOnceUnmapped: 0,
    });
  });

  test('16 MB of SPIR-V go in, and a cache blob comes out', () => {
    expect(seen.blobs).toEqual({ result: 0, headerSize: 32, vendorIDs: [0x10005, 0x10005] });
  });

  test('a callback may call Vulkan and may throw, and ends with its messenger', () => {
    expect(seen.nestedCalls).toEqual({
      heard: ['größer on VK_PHYSICAL_DEVICE_TYPE_CPU', 'throw on VK_PHYSICAL_DEVICE_TYPE_CPU'],
      thrown: 'from the callback',
    });
  });

  test('ten thousand callbacks come and go', () => {
    expect(seen.manyCallbacks).toBe((9_999 * 10_000) / 2);
  });

  test('instances and devices live side by side, and outlive each other', () => {
    expect(seen.severalInstances).toEqual({
      heard: ['0 heard 0', '1 heard 1', '2 heard 2'],
      statuses: ['VK_SUCCESS', 'VK_NOT_READY', 'VK_NOT_READY'],
    });
  });

  test('calls that would crash the loader throw instead', () => {
    expect(seen.refusals).toEqual([
      expect.stringMatching(/^vkGetPhysicalDeviceProperties\.physicalDevice is 0n, .*not null/),
      expect.stringMatching(/^vkGetDeviceQueue\.queueFamilyIndex is -1, but must be/),
      expect.stringMatching(/^vkCreateSwapchainKHR is not available.*VK_KHR_swapchain/),
      expect.stringMatching(/is not available.*VK_NV_optical_flow/),
      expect.stringMatching(
        /^vkCreateInstance failed with VK_ERROR_EXTENSION_NOT_PRESENT: VK_\w+ is/,
      ),
    ]);
  });
});
