import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import {
  profiles,
  queryDevice,
  referenceDevice,
  type DeviceProfile,
} from '../../../../library/reference.js';
import { assertDeviceProfile, factsOfGpu } from '../../../../library/profile/device/facts.js';
import { factsOfProfile, sameMembers } from '../../../../library/profile/device/facts.js';
import { VulkanError } from '../../../../runtime/call/vulkan-error.js';
import { openInstance, version } from './instance.js';

const NO_FLAGS = { linearTilingFeatures: 0, optimalTilingFeatures: 0, bufferFeatures: 0 };

function factsOf(profile: DeviceProfile) {
  assertDeviceProfile('device', profile);
  return factsOfProfile(profile);
}

describe('a profile', () => {
  test('that is empty knows nothing', () => {
    const facts = factsOf({});
    expect([
      facts.apiVersion,
      facts.offersExtension('VK_KHR_swapchain'),
      facts.offersFeature('VkPhysicalDeviceFeatures', 'wideLines'),
      facts.offersFeature('VkPhysicalDeviceMeshShaderFeaturesEXT', 'taskShader'),
      facts.properties('VkPhysicalDeviceProperties'),
      facts.properties('VkPhysicalDeviceLimits'),
      facts.formatFeatures(vk.VK_FORMAT_A8_UNORM),
      facts.queueFamilies,
    ]).toEqual(Array(8).fill(undefined));
  });

  test('keeps features of one name apart, and those of one meaning together', () => {
    const facts = factsOf({
      apiVersion: version(1),
      extensions: { VK_NV_mesh_shader: 1, VK_KHR_dynamic_rendering: 1, VK_KHR_maintenance4: 2 },
      features: {
        VkPhysicalDeviceMeshShaderFeaturesNV: { taskShader: true },
        VkPhysicalDeviceDynamicRenderingFeaturesKHR: { dynamicRendering: true },
      },
    });
    const core = (member: string) =>
      facts.offersFeature('VkPhysicalDeviceVulkan13Features', member);
    expect(facts.offersFeature('VkPhysicalDeviceMeshShaderFeaturesNV', 'taskShader')).toBe(true);
    expect(facts.offersFeature('VkPhysicalDeviceMeshShaderFeaturesEXT', 'taskShader')).toBe(false);
    expect(['dynamicRendering', 'maintenance4', 'privateData'].map(core)).toEqual([
      true,
      undefined,
      false,
    ]);
  });

  test('reads a property through either struct, and the promoted one overrides', () => {
    const facts = factsOf({
      properties: {
        VkPhysicalDeviceVulkan11Properties: { subgroupSize: 8, subgroupSupportedStages: 32 },
        VkPhysicalDeviceSubgroupProperties: { subgroupSize: 4 },
        VkPhysicalDeviceMaintenance3Properties: { maxMemoryAllocationSize: '9007199254740993' },
      },
    });
    expect(facts.properties('VkPhysicalDeviceSubgroupProperties')).toEqual({
      subgroupSize: 4,
      supportedStages: 32,
    });
    expect(facts.properties('VkPhysicalDeviceVulkan11Properties')).toEqual({
      subgroupSize: 4,
      subgroupSupportedStages: 32,
      maxMemoryAllocationSize: 2n ** 53n + 1n,
    });
  });

  test('decodes limits and memory', () => {
    const facts = factsOf({
      limits: { nonCoherentAtomSize: 64, lineWidthRange: [0.1, 8] },
      memory: { memoryHeaps: [{ size: '0x100' }] },
    });
    expect(facts.properties('VkPhysicalDeviceLimits')).toEqual({
      nonCoherentAtomSize: 64n,
      lineWidthRange: [Math.fround(0.1), 8],
    });
    expect(facts.properties('VkPhysicalDeviceMemoryProperties')).toEqual({
      memoryHeapCount: 1,
      memoryHeaps: [{ size: 256n }],
    });
  });

  test('gives a format its features, and none to one of an extension that it lacks', () => {
    const facts = factsOf({
      apiVersion: version(1),
      extensions: {},
      formats: {
        VK_FORMAT_R8_UNORM: { VkFormatProperties: { ...NO_FLAGS, bufferFeatures: 8 } },
        VK_FORMAT_G8B8G8R8_422_UNORM_KHR: {
          VkFormatProperties3: { ...NO_FLAGS, linearTilingFeatures: '4294967296' },
        },
      },
    });
    const none = { linear: 0n, optimal: 0n, buffer: 0n, isWide: true };
    expect([9, 1000156000, 1000054000, 10].map((one) => facts.formatFeatures(one))).toEqual([
      { ...none, buffer: 8n, isWide: false },
      { ...none, linear: 1n << 32n },
      none,
      undefined,
    ]);
  });

  test('of a newer release may have names that this one lacks', () => {
    const features = { VkPhysicalDeviceTeleportFeaturesKHR: { teleport: true } };
    assertDeviceProfile('device', { features, formats: { VK_FORMAT_R1_UNORM: {} } });
  });

  test.each([
    [null, 'device is null, but must be a plain object'],
    [profiles.xcb, /^device has \w+, which is not a member of a device profile/],
    [{ next: 1, formatVersion: 2 }, 'formatVersion is 2, but this package reads only version 1'],
    [{ apiVersion: 1.3 }, 'device.apiVersion is 1.3, but must be a packed version'],
    [{ limits: { maxViewport: 1 } }, 'VkPhysicalDeviceLimits. Did you mean maxViewports?'],
    [{ limits: { maxViewports: -1 } }, 'device.limits.maxViewports is -1'],
    [{ limits: { lineWidthRange: [1] } }, 'lineWidthRange has a length of 1, but must have 2'],
    [{ memory: { memoryHeaps: [{ size: 2 ** 60 }] } }, 'device.memory.memoryHeaps[0].size is'],
    [{ extensions: ['VK_KHR_swapchain'] }, /^device.extensions is .*must be a plain object/],
    [{ features: { wideLines: true } }, "has wideLines, but each key must be a struct's name"],
    [{ features: { VkPhysicalDeviceFeatures: { wideLines: 1 } } }, 'must be true or false'],
    [{ properties: { VkPhysicalDeviceLimits: {} } }, 'is not a struct that belongs in properties'],
    [{ properties: { VkPhysicalDeviceProperties: { limits: {} } } }, 'limits belongs at the top'],
    [{ properties: { VkPhysicalDeviceIDProperties: { deviceLUID: 'ab' } } }, '16 hexadecimal'],
    [{ formats: { VK_FORMAT_R8_UNORM: NO_FLAGS } }, 'a struct, such as VkFormatProperties'],
    [{ formats: { VK_FORMAT_R8_UNORM: { VkFormatProperties: {} } } }, 'needs all three'],
    [{ queueFamilies: [{ queueFlags: 7 }] }, 'device.queueFamilies[0] has queueFlags'],
  ])('with mistake %# is refused', (profile, message) => {
    expect(() => assertDeviceProfile('device', profile)).toThrow(TypeError);
    expect(() => assertDeviceProfile('device', profile)).toThrow(message);
  });
});

test('a promoted feature is in two structs, and its rival in neither', () => {
  const structsOf = (struct: string) =>
    sameMembers(struct, 'bufferDeviceAddress').map((place) => place.struct);
  expect(structsOf('VkPhysicalDeviceBufferDeviceAddressFeaturesKHR')).toEqual([
    'VkPhysicalDeviceBufferDeviceAddressFeatures',
    'VkPhysicalDeviceVulkan12Features',
  ]);
  expect(structsOf('VkPhysicalDeviceBufferDeviceAddressFeaturesEXT')).toHaveLength(1);
});

describe('a driver', () => {
  const open = () => openInstance(referenceDevice({ surface: profiles.xcb }).driver, 1);

  test('that lacks a command leaves its answer unknown', () => {
    const { vki, gpu } = open();
    const profile = queryDevice(vki, gpu);
    assertDeviceProfile('device', profile);
    expect(profile).toMatchObject({ formatVersion: 1, apiVersion: version(1) });
    expect(profile.extensions).toHaveProperty('VK_KHR_swapchain');
    expect(Object.keys(profile)).not.toContain('formats');
    expect(Object.keys(profile)).not.toContain('memory');
  });

  test('of an instance that other code made is asked as 1.0, unless more is said', () => {
    const { vki, gpu } = open();
    Object.assign(vki, { apiVersion: undefined, enabledExtensions: undefined });
    expect(Object.keys(queryDevice(vki, gpu).features!)).toEqual(['VkPhysicalDeviceFeatures']);
    expect(queryDevice(vki, gpu, { apiVersion: version(1) }).features).toHaveProperty(
      'VkPhysicalDeviceMultiviewFeatures',
    );
  });

  test('is asked when a fact is needed, once, and its failure is unknown', () => {
    const asked: string[] = [];
    const vki = {
      has: () => true,
      vkGetPhysicalDeviceFeatures: () => (asked.push('features'), { wideLines: true }),
      vkEnumerateDeviceExtensionProperties() {
        asked.push('extensions');
        throw new VulkanError('vkEnumerateDeviceExtensionProperties', -1);
      },
    };
    const facts = factsOfGpu(vki as never, 1n, { apiVersion: 0, extensions: undefined });
    expect(asked).toEqual([]);
    for (const _ of [1, 2]) {
      expect(facts.offersFeature('VkPhysicalDeviceFeatures', 'wideLines')).toBe(true);
      expect(facts.offersExtension('VK_KHR_swapchain')).toBeUndefined();
    }
    expect(asked).toEqual(['features', 'extensions']);
  });
});
