import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { nativeDriver } from '../../../../generated/native.js';
import { queryDevice } from '../../../../library/reference.js';
import { assertDeviceProfile, factsOfGpu } from '../../../../library/profile/device/facts.js';
import { factsOfProfile } from '../../../../library/profile/device/facts.js';
import { deviceStructs } from '../../../../library/profile/device/structs.js';
import { corpus, corpusJson } from '../../../support/corpus.js';
import { KHRONOS_LAYER, khronosLayer, lavapipe, useLavapipe } from '../../../support/lavapipe.js';
import { needs } from '../../../support/needs.js';
import { openInstance, version } from './instance.js';

needs(lavapipe, khronosLayer);
useLavapipe();

const PROPERTIES_2 = 'VK_KHR_get_physical_device_properties2';
const byName = vk as Record<string, any>;

test.each([
  [0, [], 'VkPhysicalDeviceFeatures', undefined, false],
  [0, [PROPERTIES_2], 'VkPhysicalDeviceMultiviewFeatures', true, true],
  [1, [], 'VkPhysicalDeviceMultiviewFeatures', true, true],
  [2, [], 'VkPhysicalDeviceDynamicRenderingFeatures', true, true],
  [4, [], 'VkPhysicalDeviceVulkan14Features', true, true],
])('an instance of 1.%i with %j asks only what it may', async (...row) => {
  const [minor, extensions, struct, hasDynamicRendering, isWide] = row;
  const driver = await nativeDriver();
  const { vki, gpu, messages } = openInstance(driver, minor, extensions, [KHRONOS_LAYER]);
  const profile = queryDevice(vki, gpu);
  expect(profile.features).toHaveProperty(struct);
  expect(JSON.parse(JSON.stringify(profile))).toStrictEqual(profile);
  assertDeviceProfile('profile', profile);

  const answers = [
    factsOfProfile(profile),
    factsOfGpu(vki, gpu, { apiVersion: version(minor), extensions: new Set(extensions) }),
  ].map((facts) => ({
    dynamicRendering: facts.offersFeature('VkPhysicalDeviceVulkan13Features', 'dynamicRendering'),
    isWide: facts.formatFeatures(vk.VK_FORMAT_R8_UNORM)?.isWide,
    structs: [...deviceStructs().keys()].map((name) => facts.properties(name)),
    memory: facts.properties('VkPhysicalDeviceMemoryProperties'),
    formats: Object.values(vk.VkFormat).map((format) => facts.formatFeatures(format)),
    queueFamilies: facts.queueFamilies,
  }));
  expect(answers[0]).toEqual(answers[1]);
  expect(answers[0]).toMatchObject({ dynamicRendering: hasDynamicRendering, isWide });
  expect(messages).toEqual([]);
});

describe("vulkaninfo's JSON", () => {
  needs(corpus);

  /** They depend on the machine, and not only on the driver. */
  const OF_THE_HOST =
    /^(deviceName|driverInfo|pipelineCacheUUID|shaderBinaryUUID)$|ubgroupSize$|HeapSize$/;

  /** Gives a printed value the form of ours, with no help from ours but its JavaScript type. */
  function like(ours: any, printed: any): unknown {
    if (printed === 'NULL') return [];
    if (ours instanceof Uint8Array) return Uint8Array.from(printed);
    if (Array.isArray(ours))
      return printed.map((item: unknown, at: number) => like(ours[at], item));
    if (Array.isArray(printed)) {
      const bits = printed.reduce((all, name) => all | BigInt(byName[name]), 0n);
      // Of a mask with every bit set, it prints only those that have names.
      return ours >= 0x7fffffff && bits > 0n ? ours : like(ours, bits);
    }
    if (typeof printed === 'object') {
      const members = Object.keys(printed).filter((name) => !OF_THE_HOST.test(name));
      return Object.fromEntries(members.map((name) => [name, like(ours?.[name], printed[name])]));
    }
    if (typeof ours === 'bigint') return Number(ours) === printed ? ours : BigInt(printed);
    if (typeof ours !== 'number') return printed;
    const number = Number(byName[printed] ?? printed);
    // Floats are printed with six digits.
    return !Number.isInteger(ours) && Number(ours.toPrecision(6)) === number ? ours : number;
  }

  test('has what the profile has', async () => {
    const { device } = corpusJson('devices/vulkaninfo/lavapipe-26.2.3.json').capabilities;
    const { vki, gpu } = openInstance(await nativeDriver(), 4);
    const profile = queryDevice(vki, gpu);
    const facts = factsOfProfile(profile);
    expect(profile.extensions).toEqual(device.extensions);
    for (const [struct, stored] of Object.entries(profile.properties!)) {
      expect(facts.properties(struct), struct).toMatchObject(
        vk.fromJson(byName[struct], stored) as object,
      );
    }

    for (const [struct, printed] of Object.entries({ ...device.features, ...device.properties })) {
      const ours = facts.properties(struct);
      expect.soft(ours, struct).toMatchObject(like(ours, printed) as object);
    }
    for (const [name, { VkFormatProperties: printed }] of Object.entries<any>(device.formats)) {
      const { linear, optimal, buffer } = facts.formatFeatures(byName[name])!;
      const { linearTilingFeatures, optimalTilingFeatures, bufferFeatures } = printed;
      expect
        .soft(
          [linear, optimal, buffer].map((bits) => bits & 0x7fffffffn),
          name,
        )
        .toEqual(like([0n, 0n, 0n], [linearTilingFeatures, optimalTilingFeatures, bufferFeatures]));
    }
    const families = device.queueFamiliesProperties.map((one: any) => one.VkQueueFamilyProperties);
    expect(facts.queueFamilies).toEqual(like(facts.queueFamilies, families));

    expect(profile.properties?.VkPhysicalDeviceVulkan12Properties).toMatchObject({
      maxTimelineSemaphoreValueDifference: '18446744073709551615',
    });
    expect(profile.memory).toEqual({
      memoryTypes: [{ propertyFlags: 15, heapIndex: 0 }],
      memoryHeaps: [{ size: expect.stringMatching(/^\d+$/), flags: 1 }],
    });
  });
});
