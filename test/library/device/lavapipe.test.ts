import { afterAll, beforeAll, expect, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan, type Driver, type InstanceCommands } from 'vkts/commands';
import { nativeDriver, openXcbWindow, type XcbWindow } from 'vkts/native';
import { referenceDevice } from 'vkts/reference';
import { querySurface } from 'vkts/surface';
import { withValidation } from 'vkts/validate';
import { openDevice } from '../../../examples/support/device.ts';
import { clearing, presentLoop } from '../../../examples/support/present-loop.ts';
import {
  KHRONOS_LAYER,
  khronosLayer,
  lavapipe,
  startXvfb,
  useLavapipe,
  xvfb,
} from '../../support/lavapipe.js';
import type { Xvfb } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';

const isAvailable = needs(lavapipe, khronosLayer, xvfb);
useLavapipe();

let server: Xvfb | undefined;
beforeAll(async () => {
  if (isAvailable) server = await startXvfb();
});
afterAll(() => server?.stop());

const WANTED = [
  'VK_KHR_surface',
  'VK_KHR_xcb_surface',
  'VK_KHR_get_surface_capabilities2',
  'VK_KHR_surface_protected_capabilities',
  'VK_KHR_display',
  'VK_EXT_display_surface_counter',
  'VK_EXT_surface_maintenance1',
];

function open(
  driver: Driver,
  xcb: Pick<XcbWindow, 'connection' | 'window'>,
  info: vk.VkInstanceCreateInfoInit,
) {
  const global = loadVulkan(withValidation(driver));
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_1 },
    ...info,
  });
  const vki = global.forInstance(instance);
  const surface = vki.vkCreateXcbSurfaceKHR(instance, {
    connection: xcb.connection,
    window: xcb.window,
  });
  return { vki, instance, surface, gpu: vki.vkEnumeratePhysicalDevices(instance)[0]! };
}

/** Lavapipe under the Khronos layer, and a reference device loaded with its profile as JSON. */
async function twins() {
  const driver = await nativeDriver();
  const xcb = await openXcbWindow({ width: 320, height: 240, display: server!.display });
  const offered = loadVulkan(driver).vkEnumerateInstanceExtensionProperties();
  const names = offered
    .map(({ extensionName }) => extensionName)
    .filter((name) => WANTED.includes(name));

  const real = open(driver, xcb, {
    ppEnabledLayerNames: [KHRONOS_LAYER],
    ppEnabledExtensionNames: [...names, 'VK_EXT_debug_utils'],
  });
  const complaints: (string | null)[] = [];
  const messenger = real.vki.vkCreateDebugUtilsMessengerEXT(real.instance, {
    messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback: (_severity, _type, data) => complaints.push(data!.pMessage) < 0,
  });
  const profile = querySurface(real.vki, real.gpu, real.surface, {
    platform: 'VK_KHR_xcb_surface',
  });
  const device = referenceDevice({ surface: JSON.parse(JSON.stringify(profile)) });
  const twin = open(device.driver, xcb, { ppEnabledExtensionNames: names });
  function close() {
    real.vki.vkDestroySurfaceKHR(real.instance, real.surface);
    real.vki.vkDestroyDebugUtilsMessengerEXT(real.instance, messenger);
    real.vki.vkDestroyInstance(real.instance);
    xcb.close();
    expect(complaints).toEqual([]);
  }
  return {
    real: { ...real, window: xcb },
    twin: { ...twin, window: device.window(twin.surface) },
    close,
  };
}

/** Each query by its own command, so that this does not lean on `querySurface`. */
function everyAnswer({
  vki,
  gpu,
  surface,
}: {
  vki: InstanceCommands;
  gpu: bigint;
  surface: bigint;
}) {
  const has = (name: string) => vki.enabledExtensions!.has(name);
  const modes = vki.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu, surface);
  const chain = (...codecs: vk.AnyCodec[]) => ({
    pNext: codecs.map(({ sType }) => ({ sType }) as never),
  });
  const inMode = (presentMode: number) =>
    vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(
      gpu,
      { surface, pNext: [{ sType: vk.VkSurfacePresentModeEXT.sType, presentMode }] },
      chain(vk.VkSurfacePresentScalingCapabilitiesEXT, vk.VkSurfacePresentModeCompatibilityEXT),
    );
  return {
    support: vki
      .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
      .map((_, family) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface)),
    capabilities: vki.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu, surface),
    capabilities2: vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(
      gpu,
      { surface },
      chain(vk.VkSurfaceProtectedCapabilitiesKHR),
    ),
    counters:
      has('VK_EXT_display_surface_counter') &&
      vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface),
    formats: vki.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, surface),
    formats2: vki.vkGetPhysicalDeviceSurfaceFormats2KHR(gpu, { surface }),
    modes,
    perMode: has('VK_EXT_surface_maintenance1') && modes.map(inMode),
    rectangles: vki.vkGetPhysicalDevicePresentRectanglesKHR(gpu, surface),
  };
}

test("loaded with lavapipe's profile, it answers every query as lavapipe does, after a resize too", async () => {
  const { real, twin, close } = await twins();
  expect(everyAnswer(real).capabilities.currentExtent).toEqual({ width: 320, height: 240 });
  expect(everyAnswer(twin)).toEqual(everyAnswer(real));
  for (const { window } of [real, twin]) window.resize(123, 456);
  expect(everyAnswer(twin)).toEqual(everyAnswer(real));
  close();
});

test('one present loop runs on both, through a resize', async () => {
  const { real, twin, close } = await twins();
  const sides = [
    { ...real, windowSize: () => real.window.extent()! },
    { ...twin, windowSize: () => twin.window.extent },
  ];
  for (const side of sides) {
    const gpu = openDevice(side, { surface: side.surface });
    const extents: vk.VkExtent2D[] = [];
    const loop = presentLoop(gpu, side.surface, {
      usage: vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
      windowSize: side.windowSize,
      createRenderer(swapchain) {
        extents.push(swapchain.extent);
        return clearing(gpu, swapchain, () => [0, 1, 0, 1]);
      },
    });
    const run = async () => {
      let presented = 0;
      for (let frame = 0; frame < 12; frame++) if (await loop.draw()) presented++;
      return { presented, extent: extents.at(-1), swapchains: extents.length };
    };
    expect(await run()).toEqual({
      presented: 12,
      extent: { width: 320, height: 240 },
      swapchains: 1,
    });
    side.window.resize(200, 100);
    expect(await run()).toEqual({
      presented: 12,
      extent: { width: 200, height: 100 },
      swapchains: 2,
    });
    loop.close();
    gpu.close();
  }
  close();
});
