import { afterAll, beforeAll, expect, test } from 'vitest';
import { nativeDriver, openXcbWindow } from '../../../generated/native.js';
import { loadRegistry } from '../../../generator/index.js';
import { RULE_KINDS } from '../../../generator/rules/index.js';
import { layoutOf } from '../../support/bindings.js';
import {
  KHRONOS_LAYER,
  khronosLayer,
  lavapipe,
  STACK_REGISTRY,
  stackRegistry,
  startXvfb,
  useLavapipe,
  xvfb,
} from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';
import { imageInfo, invalidCalls, type InvalidCall } from './support/invalid-calls.js';
import { invalidSurfaceCalls } from './support/invalid-surface-calls.js';
import { packageOf } from './support/package.js';
import { callRaw } from './support/raw-call.js';

// Each call goes through our layer, then to Khronos's, which keeps it from the driver because the
// messenger returns true. The package is generated from the registry installed with that layer.

const canRun = needs(lavapipe, khronosLayer, stackRegistry, xvfb);
useLavapipe();

/** Numbered rules keep the pin's ids. These are an older layer's ids for the same rules. */
const RENUMBERED: Record<string, string> = {
  'VUID-VkSwapchainCreateInfoKHR-minImageCount-01271':
    'VUID-VkSwapchainCreateInfoKHR-presentMode-02839',
  'VUID-VkSwapchainCreateInfoKHR-imageExtent-01274': 'VUID-VkSwapchainCreateInfoKHR-pNext-07781',
  'VUID-VkPresentInfoKHR-pImageIndices-01296': 'VUID-VkPresentInfoKHR-pImageIndices-01430',
};

const ours: string[] = [];
const theirs: string[] = [];
let vk, driver, scope, server, xcb, calls: InvalidCall[], surfaceCalls: InvalidCall[];

function objectsOn(vki, physicalDevice: bigint) {
  const device = vki.vkCreateDevice(physicalDevice, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: ['VK_KHR_swapchain'],
  });
  const vkd = vki.forDevice(device);
  const [commandPool, otherPool] = [0, 1].map(() => vkd.vkCreateCommandPool(device, {}));
  const [commandBuffer] = vkd.vkAllocateCommandBuffers(device, {
    commandPool,
    commandBufferCount: 1,
  });
  vkd.vkBeginCommandBuffer(commandBuffer, {});
  const resources = () => ({
    buffer: vkd.vkCreateBuffer(device, { size: 64, usage: 3 }),
    image: vkd.vkCreateImage(device, imageInfo(vk)),
    fence: vkd.vkCreateFence(device, {}),
  });
  const [live, dead] = [resources(), resources()];
  vkd.vkDestroyBuffer(device, dead.buffer);
  vkd.vkDestroyImage(device, dead.image);
  vkd.vkDestroyFence(device, dead.fence);
  const queue = vkd.vkGetDeviceQueue(device, 0, 0);
  return { ...live, dead, physicalDevice, device, queue, commandPool, otherPool, commandBuffer };
}

beforeAll(async () => {
  if (!canRun) return;
  vk = packageOf(layoutOf(await loadRegistry(STACK_REGISTRY)), { withSurface: true });
  driver = vk.withValidation(await nativeDriver(), { onIssue: ({ id }) => ours.push(id) });
  const global = vk.loadVulkan(driver);
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_2 },
    ppEnabledLayerNames: [KHRONOS_LAYER],
    ppEnabledExtensionNames: ['VK_EXT_debug_utils', 'VK_KHR_surface', 'VK_KHR_xcb_surface'],
  });
  const vki = global.forInstance(instance);
  vki.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity:
      vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
      vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback: (_severity, _types, { pMessageIdName }) => theirs.push(pMessageIdName) > 0,
  });
  const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  const [home, abroad] = [objectsOn(vki, gpu), objectsOn(vki, gpu)];
  scope = { instance, device: home.device };
  calls = invalidCalls(vk, { home, abroad, dead: home.dead });

  server = await startXvfb();
  xcb = await openXcbWindow({ width: 64, height: 48, display: server.display });
  surfaceCalls = invalidSurfaceCalls(vk, vki, instance, home, xcb);
});

afterAll(async () => {
  xcb?.close();
  await server?.stop();
});

/** What each layer says of the calls on which they do not agree. */
function disagreementsOn(invalid: readonly InvalidCall[]) {
  return invalid.flatMap(([id, command, args]) => {
    ours.length = theirs.length = 0;
    const isOnInstance = 'physicalDevice' in args || 'instance' in args;
    callRaw(vk, driver, command, args, isOnInstance ? { instance: scope.instance } : scope);
    const agrees = ours[0] === id && theirs.some((other) => (RENUMBERED[other] ?? other) === id);
    return agrees ? [] : [{ id, ours: [...ours], theirs: [...theirs] }];
  });
}

test('neither layer objects to the valid calls that set the scene', () => {
  expect([ours, theirs]).toEqual([[], []]);
});

test('at least 40 invalid calls, of every implicit kind, break the same rule in both layers', () => {
  expect(disagreementsOn(calls)).toEqual([]);
  const ids = new Set(calls.map(([id]) => id));
  expect(ids.size).toBeGreaterThanOrEqual(40);
  expect(new Set([...ids].map((id) => id.split('-').at(-1)))).toEqual(new Set(RULE_KINDS));
});

test('invalid surface and swapchain calls break the same numbered rule in both layers', () => {
  expect(disagreementsOn(surfaceCalls)).toEqual([]);
});
