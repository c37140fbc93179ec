import { expect, test } from 'vitest';
import type { VkInstanceCreateInfoInit } from 'vkts';
import { loadVulkan, type GlobalCommands } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import { createPortableInstance } from 'vkts/setup';

const ENUMERATION = 'VK_KHR_portability_enumeration';
const PROPERTIES_2 = 'VK_KHR_get_physical_device_properties2';
const ON_1_1 = { pApplicationInfo: { apiVersion: 0x401000 } };

/** What `vkCreateInstance` is given, on a loader that offers these extensions. */
function passedOn(offered: string[], createInfo?: VkInstanceCreateInfoInit) {
  const loader = {
    vkEnumerateInstanceExtensionProperties: () =>
      offered.map((extensionName) => ({ extensionName })),
    vkCreateInstance: ({ flags, ppEnabledExtensionNames }: VkInstanceCreateInfoInit) => [
      flags ?? 0,
      ppEnabledExtensionNames,
    ],
  };
  return createPortableInstance(loader as unknown as GlobalCommands, createInfo);
}

test('adds only what the loader offers and the version lacks', () => {
  expect(passedOn([])).toEqual([0, []]);
  expect(passedOn([ENUMERATION, PROPERTIES_2])).toEqual([1, [ENUMERATION, PROPERTIES_2]]);
  expect(passedOn([ENUMERATION, PROPERTIES_2], ON_1_1)).toEqual([1, [ENUMERATION]]);
});

test("keeps the caller's extensions, once each and up to their count", () => {
  const ppEnabledExtensionNames = ['VK_KHR_surface', ENUMERATION, 'VK_KHR_display'];
  expect(passedOn([ENUMERATION], { ppEnabledExtensionNames, enabledExtensionCount: 2 })).toEqual([
    1,
    ['VK_KHR_surface', ENUMERATION],
  ]);
});

test.each<[unknown, string]>([
  [{ ppEnabledExtensionNames: 'VK_KHR_surface' }, 'ppEnabledExtensionNames is "VK_KHR_surface"'],
  [{ ppEnabledExtensionNames: [], enabledExtensionCount: 1 }, 'but its count is 1'],
  [{ flags: 'none' }, 'flags is "none"'],
  [null, 'pCreateInfo is null'],
])('%o throws', (createInfo, message) => {
  const vk = loadVulkan(referenceDevice({ surface: profiles.metal }).driver);
  expect(() => createPortableInstance(vk, createInfo as never)).toThrow(message);
});
