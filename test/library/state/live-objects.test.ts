import { describe, expect, test } from 'vitest';
import { commandSet } from '../../../generated/command-set.js';
import * as vk from '../../../generated/index.js';
import { createState } from '../../../library/state/classes.js';
import { LiveObjects } from '../../../library/state/live-objects.js';
import { commandsByName } from '../../../runtime/call/command-info.js';

function made(type: string, by: string, handle: bigint, parent?, createInfo?): any {
  return createState({
    type,
    handle,
    parent,
    command: commandsByName(commandSet).get(by),
    createInfo,
  });
}

const decoded = (codec, value) => vk.decode(codec, vk.encode(codec, value));

describe('the record', () => {
  test('destroys children with their owner, and remembers which command did it', () => {
    const objects = new LiveObjects();
    const device = objects.add(made('VkDevice', 'vkCreateDevice', 1n));
    const pool = objects.add(made('VkCommandPool', 'vkCreateCommandPool', 2n, device));
    const buffer = objects.add(made('VkCommandBuffer', 'vkAllocateCommandBuffers', 3n, pool));
    expect(buffer.ancestor('VkDevice')).toBe(device);

    objects.destroy(pool, 'vkDestroyCommandPool');
    expect(objects.get('VkCommandBuffer', 3n)).toBeUndefined();
    expect(objects.destroyedBy('VkCommandBuffer', 3n)).toBe('vkDestroyCommandPool');
    expect([objects.get('VkDevice', 1n), device.children.size]).toEqual([device, 0]);
  });

  test('tells apart objects that share a handle', () => {
    const objects = new LiveObjects();
    const [first, second] = [1, 2].map(() => objects.add(made('VkFence', 'vkCreateFence', 7n)));
    const image = objects.add(made('VkImage', 'vkCreateImage', 7n));
    expect(objects.get('VkFence', 7n)).toBe(second);
    objects.destroy(second, 'vkDestroyFence');
    expect(objects.get('VkFence', 7n)).toBe(first);
    expect(objects.get('VkImage', 7n)).toBe(image);
  });

  test('gives a rule no object that other code made', () => {
    const objects = new LiveObjects();
    const guess = objects.adopt('VkSurfaceKHR', 5n, undefined);
    expect(objects.get('VkSurfaceKHR', 5n)).toBeUndefined();
    expect(objects.findAll('VkSurfaceKHR', 5n)).toEqual([guess]);

    objects.add(made('VkSurfaceKHR', 'vkCreateXcbSurfaceKHR', 5n));
    expect(objects.findAll('VkSurfaceKHR', 5n).map(({ platform }) => platform)).toEqual([
      'VK_KHR_xcb_surface',
    ]);
  });
});

describe('a device', () => {
  const deviceWith = (info) =>
    made('VkDevice', 'vkCreateDevice', 1n, undefined, decoded(vk.VkDeviceCreateInfo, info));

  test.each([
    { pEnabledFeatures: { wideLines: true } },
    { pNext: [{ sType: vk.VkPhysicalDeviceFeatures2.sType, features: { wideLines: true } }] },
  ])('has the core features that it enabled: %#', (info) => {
    expect([...deviceWith(info).features.names]).toEqual(['wideLines']);
  });

  test('has the features and extensions that it enabled, and no others', () => {
    const { features, extensions } = deviceWith({
      pNext: [{ sType: vk.VkPhysicalDeviceVulkan13Features.sType, dynamicRendering: true }],
      ppEnabledExtensionNames: ['VK_KHR_swapchain'],
    });
    expect(['dynamicRendering', 'maintenance4'].map((name) => features.has(name))).toEqual([
      true,
      false,
    ]);
    expect(['VK_KHR_swapchain', 'VK_KHR_present_id'].map((name) => extensions.has(name))).toEqual([
      true,
      false,
    ]);
  });

  test('that other code made has unknown features and extensions', () => {
    const { features, extensions } = createState({
      type: 'VkDevice',
      handle: 1n,
      parent: undefined,
    });
    expect([features.has('wideLines'), extensions.has('VK_KHR_swapchain')]).toEqual([
      undefined,
      undefined,
    ]);
  });
});
