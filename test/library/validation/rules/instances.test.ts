import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { validate } from '../../../../library/validate.js';
import { openMockLayer } from '../support/mock-layer.js';
import { idsOf } from '../support/package.js';

// A case on lavapipe is given its instance, and so cannot get these wrong.

const issuesOf = (instanceExtensions: string[], instanceVersion?: number) =>
  openMockLayer({ instanceExtensions, instanceVersion }).issues;

test('an instance extension needs those that it depends on', () => {
  expect(issuesOf(['VK_KHR_xcb_surface', 'VK_KHR_surface'])).toEqual([]);
  expect(issuesOf(['VK_KHR_xcb_surface'])).toMatchObject([
    {
      id: 'VUID-vkCreateInstance-ppEnabledExtensionNames-01388',
      message:
        'ppEnabledExtensionNames[0] is VK_KHR_xcb_surface, which needs VK_KHR_surface to be enabled',
    },
  ]);
});

test('a version stands for an extension that it took in', () => {
  const extensions = ['VK_KHR_external_memory_capabilities'];
  expect(issuesOf(extensions, vk.VK_API_VERSION_1_1)).toEqual([]);
  expect(issuesOf(extensions, vk.VK_API_VERSION_1_0)).toHaveLength(1);
});

test('enumerating portability drivers needs its extension', () => {
  const flags = vk.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  const idsWith = (...ppEnabledExtensionNames: string[]) =>
    idsOf(validate(vk.VkInstanceCreateInfo, { flags, ppEnabledExtensionNames }));
  expect(idsWith('VK_KHR_portability_enumeration')).toEqual([]);
  expect(idsWith()).toEqual(['VUID-VkInstanceCreateInfo-flags-06559']);
});
