import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadVulkan } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { nativeDriver, openXcbWindow } from '../../../../generated/native.js';
import { withValidation } from '../../../../library/validate.js';
import {
  KHRONOS_LAYER,
  khronosLayer,
  lavapipe,
  startXvfb,
  useLavapipe,
  xvfb,
} from '../../../support/lavapipe.js';
import { needs } from '../../../support/needs.js';

// Each call goes through our layer and then Khronos's, which keeps a faulty one from lavapipe.

const canRun = needs(lavapipe, khronosLayer, xvfb);
useLavapipe();

/** What the layer of Vulkan 1.3.239 calls the same rules. */
const OLD_NUMBERS = { '01271': '02839', '01274': '07781', '01296': '01430', '01802': '07783' };
const FOR_EVER = 2n ** 64n - 1n;
const SIZE = { width: 320, height: 200 };

const ours: string[] = [];
const theirs: string[] = [];
let server, window, vki, instance, gpu, surface, vkd, device, queue;
let swapchains: bigint[] = [];

beforeAll(async () => {
  if (!canRun) return;
  server = await startXvfb();
  window = await openXcbWindow({ ...SIZE, display: server.display });
  const onIssue = ({ id }) => ours.push(id.slice(-5));
  const global = loadVulkan(withValidation(await nativeDriver(), { onIssue }));
  instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_2 },
    ppEnabledLayerNames: [KHRONOS_LAYER],
    ppEnabledExtensionNames: ['VK_EXT_debug_utils', 'VK_KHR_surface', 'VK_KHR_xcb_surface'],
  });
  vki = global.forInstance(instance);
  vki.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback(_severity, _types, { pMessageIdName }) {
      const number = pMessageIdName.slice(-5);
      return theirs.push(OLD_NUMBERS[number] ?? number) > 0;
    },
  });
  [gpu] = vki.vkEnumeratePhysicalDevices(instance);
  const { connection } = window;
  surface = vki.vkCreateXcbSurfaceKHR(instance, { connection, window: window.window });
  device = vki.vkCreateDevice(gpu, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: ['VK_KHR_swapchain', 'VK_KHR_swapchain_mutable_format'],
  });
  vkd = vki.forDevice(device);
  queue = vkd.vkGetDeviceQueue(device, 0, 0);
});

afterAll(async () => {
  window?.close();
  await server?.stop();
});

function create(changes = {}): bigint {
  const swapchain = vkd.vkCreateSwapchainKHR(device, {
    surface,
    minImageCount: vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface).minImageCount,
    imageFormat: vk.VK_FORMAT_B8G8R8A8_SRGB,
    imageExtent: SIZE,
    imageArrayLayers: 1,
    imageUsage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
    preTransform: vk.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
    compositeAlpha: vk.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
    presentMode: vk.VK_PRESENT_MODE_FIFO_KHR,
    ...changes,
  });
  swapchains.push(swapchain);
  vkd.vkGetSwapchainImagesKHR(device, swapchain);
  return swapchain;
}

const semaphore = () => vkd.vkCreateSemaphore(device, {});
const acquire = (swapchain: bigint, signal = semaphore(), fence = 0n) =>
  vkd.vkAcquireNextImageKHR(device, swapchain, FOR_EVER, signal, fence);
const sharing = (changes) =>
  create({ imageSharingMode: vk.VK_SHARING_MODE_CONCURRENT, ...changes });
const views = (...pViewFormats) => [{ sType: vk.VkImageFormatListCreateInfo.sType, pViewFormats }];
const MUTABLE = vk.VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR;

function retired(): bigint {
  const oldSwapchain = create();
  create({ oldSwapchain });
  return oldSwapchain;
}

const CALLS: Record<string, () => unknown> = {
  '01269': () => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 9, surface),
  '02839': () => create({ minImageCount: 1 }),
  '01273': () => create({ imageFormat: vk.VK_FORMAT_R8_UNORM }),
  '07781': () => create({ imageExtent: { width: 321, height: 200 } }),
  '01689': () => create({ imageExtent: { width: 320, height: 0 } }),
  '01275': () => create({ imageArrayLayers: 2 }),
  '01427': () => create({ imageUsage: vk.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT }),
  '01277': () => sharing({ queueFamilyIndexCount: 2 }),
  '01278': () => sharing({ pQueueFamilyIndices: [0] }),
  '01428': () => sharing({ pQueueFamilyIndices: [0, 0] }),
  '01279': () => create({ preTransform: vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR }),
  '01280': () => create({ compositeAlpha: vk.VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR }),
  '03168': () => create({ flags: MUTABLE }),
  '04099': () => create({ flags: MUTABLE, pNext: views(50, vk.VK_FORMAT_R8_UNORM) }),
  '04100': () => create({ pNext: views(50, 44) }),
  '01933': () => create({ oldSwapchain: retired() }),
  '01285': () => acquire(retired()),
  '01780': () => acquire(create(), 0n),
  '01287': () => acquire(create(), 0n, vkd.vkCreateFence(device, { flags: 1 })),
  '01286'() {
    const signalled = semaphore();
    vkd.vkQueueSubmit(queue, [{ pSignalSemaphores: [signalled] }]);
    vkd.vkQueueWaitIdle(queue);
    acquire(create(), signalled);
  },
  '07783'() {
    const swapchain = create();
    for (const _ of vkd.vkGetSwapchainImagesKHR(device, swapchain)) acquire(swapchain);
  },
  '01430': () => vkd.vkQueuePresentKHR(queue, { pSwapchains: [create()], pImageIndices: [0] }),
};

/** What each layer says of a program. */
function verdicts(program: () => unknown) {
  ours.length = theirs.length = 0;
  try {
    program();
  } catch (error) {
    if (theirs.length === 0) throw error;
  }
  const said = { ours: [...ours], theirs: [...theirs] };
  for (const swapchain of swapchains) vkd.vkDestroySwapchainKHR(device, swapchain);
  swapchains = [];
  return said;
}

test('neither layer objects to a sound swapchain, its successor and an acquire', () => {
  const said = verdicts(() =>
    acquire(create({ oldSwapchain: create(), flags: MUTABLE, pNext: views(50, 44) })),
  );
  expect(said).toEqual({ ours: [], theirs: [] });
});

test.each(Object.entries(CALLS))('both layers name %s', (number, program) => {
  const named = expect.arrayContaining([number]);
  expect(verdicts(program)).toEqual({ ours: named, theirs: named });
});
