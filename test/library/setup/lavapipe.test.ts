import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { chooseDevice, createPortableInstance } from 'vkts/setup';
import type { DeviceRequirements, FeatureName } from 'vkts/setup';
import { withValidation } from 'vkts/validate';
import { KHRONOS_LAYER, khronosLayer, lavapipe, LAVAPIPE_ENV } from '../../support/lavapipe.js';
import { stack, STACK_REGISTRY, stackRegistry, useLavapipe } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';

needs(lavapipe, khronosLayer, stackRegistry, program('vulkaninfo', 'vulkan-tools'));
useLavapipe();

const NEWEST = stack.name === 'debian' ? 3 : 4;

/** Every feature and extension that the stack's layer knows, as its driver may be newer. */
function knownNames() {
  const xml = readFileSync(join(STACK_REGISTRY, 'vk.xml'), 'utf8');
  const structs = xml.matchAll(
    /<type category="struct" name="(\w+)"(?:(?<="VkPhysicalDeviceFeatures")|[^>]*structextends="VkPhysicalDeviceFeatures2,)[^]*?<\/type>\s*(?=<type |<comment)/g,
  );
  const features = [...structs].flatMap(([text, struct]) => {
    const members = Object.keys(Reflect.get(vk, struct!)?.offsets ?? {});
    return members.filter((name) => new RegExp(`VkBool32</type>\\s*<name>${name}<`).test(text));
  });
  const extensions = Object.keys(vk.extensions).filter((name) =>
    xml.includes(`<extension name="${name}"`),
  );
  return {
    optionalFeatures: features as FeatureName[],
    optionalExtensions: extensions as vk.ExtensionName[],
  };
}

/** An instance under both layers. The test fails if either has anything to say. */
async function open(minor: number) {
  const messages: unknown[] = [];
  const global = loadVulkan(
    withValidation(await nativeDriver(), { onIssue: ({ id }) => messages.push(id) }),
  );
  const instance = createPortableInstance(global, {
    pApplicationInfo: { apiVersion: vk.VK_MAKE_API_VERSION(0, 1, minor, 0) },
    ppEnabledLayerNames: [KHRONOS_LAYER],
    ppEnabledExtensionNames: ['VK_EXT_debug_utils', 'VK_KHR_surface'],
  });
  const vki = global.forInstance(instance);
  const messenger = vki.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity:
      vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
      vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback: (_severity, _type, { pMessage }) => void messages.push(pMessage),
  });
  onTestFinished(() => {
    vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    vki.vkDestroyInstance(instance);
  });

  function create(requirements: DeviceRequirements) {
    const choice = chooseDevice(vki, instance, requirements);
    if (!choice.ok) throw new Error(choice.message);
    const device = vki.vkCreateDevice(choice.physicalDevice, choice.createInfo);
    const vkd = vki.forDevice(device);
    const canRender = vkd.has('vkCmdBeginRendering');
    vkd.vkDestroyDevice(device);
    expect(messages).toEqual([]);
    return { ...choice, canRender };
  }
  return { vki, instance, create };
}

describe.each(Array.from({ length: NEWEST + 1 }, (_, minor) => minor))(
  'on an instance for 1.%i',
  (minor) => {
    test('every feature and extension at once makes a valid device', async () => {
      const { create } = await open(minor);
      const { optionalFeatures, optionalExtensions } = knownNames();
      expect(create({ optionalFeatures }).features.size).toBeGreaterThan(80);
      expect(create({ optionalExtensions }).extensions.size).toBeGreaterThan(60);
      expect(create({ optionalFeatures, optionalExtensions }).features.size).toBeGreaterThan(80);
    });

    test('dynamicRendering takes its extension only before 1.3, and gives its commands', async () => {
      const { create } = await open(minor);
      const { extensions, canRender, apiVersion } = create({ features: ['dynamicRendering'] });
      expect(extensions.has('VK_KHR_dynamic_rendering')).toBe(minor < 3);
      expect(canRender).toBe(true);
      expect(vk.VK_API_VERSION_MINOR(apiVersion)).toBe(minor);
    });
  },
);

test('the core features that are found are those that vulkaninfo prints', async () => {
  const { create } = await open(NEWEST);
  const env = { ...process.env, ...LAVAPIPE_ENV };
  const text = execFileSync('vulkaninfo', { env, encoding: 'utf8', stdio: 'pipe' });
  const printed = [
    ...text.matchAll(/^VkPhysicalDevice(?:Vulkan1\d)?Features:\n[-=]+\n((?:\t.*\n)+)/gm),
  ].flatMap(([, lines]) => [...lines!.matchAll(/(\w+) += (true|false)/g)]);
  const optionalFeatures = printed.map(([, name]) => name as FeatureName);
  expect(optionalFeatures.length).toBeGreaterThan(120);
  const supported = printed.filter(([, , value]) => value === 'true').map(([, name]) => name);
  expect(create({ optionalFeatures }).features).toEqual(new Set(supported));
});
