import {
  loadVulkan,
  type DeviceCommands,
  type Driver,
  type GlobalCommands,
  type InstanceCommands,
} from '../../generated/commands.js';
import {
  extensions,
  VK_API_VERSION_1_1,
  VK_HEADER_VERSION_COMPLETE,
  type ExtensionName,
  type VkDevice,
  type VkDeviceCreateInfoInit,
  type VkInstance,
  type VkPhysicalDevice,
  type VkQueue,
  type VkSurfaceKHR,
} from '../../generated/index.js';
import type { OrAbsent, Requires } from '../common/names.js';
import { IS_VULKAN_SC } from '../common/vulkan-sc.js';
import type { SurfaceSource } from '../device/index.js';
import { createPortableInstance } from '../setup/instance.js';

export const requires: Requires = ['vkDestroyInstance', 'vkDestroyDevice'];

/** An instance with a surface, and a physical device that can present to it if any can. */
export interface TestContext {
  readonly driver: Driver;
  readonly vk: GlobalCommands;
  readonly vki: InstanceCommands;
  readonly instance: VkInstance;
  readonly gpu: VkPhysicalDevice;
  readonly surface: VkSurfaceKHR;
}

export interface TestDevice {
  readonly vkd: DeviceCommands;
  readonly device: VkDevice;
  readonly queue: VkQueue;
}

export interface DeviceOptions {
  /** Beside `VK_KHR_swapchain`. */
  readonly extensions?: readonly string[];
  readonly features?: VkDeviceCreateInfoInit['pNext'];
  readonly queueFamily?: number;
  /** The family of a second queue. */
  readonly otherFamily?: number;
}

const QUERY_EXTENSIONS: readonly OrAbsent<ExtensionName>[] = [
  'VK_KHR_get_surface_capabilities2',
  'VK_KHR_surface_protected_capabilities',
  'VK_KHR_display',
  'VK_EXT_display_surface_counter',
  'VK_EXT_surface_maintenance1',
  'VK_KHR_surface_maintenance1',
  'VK_EXT_swapchain_colorspace',
];

/** Enables every extension for surface queries that both the driver and this package have. */
export function openTestContext(
  driver: Driver,
  source: Omit<SurfaceSource, 'driver'>,
): TestContext {
  const vk = loadVulkan(driver);
  const offered = vk.vkEnumerateInstanceExtensionProperties().map((one) => one.extensionName);
  const optional = QUERY_EXTENSIONS.filter((name) => offered.includes(name) && name in extensions);
  const apiVersion = IS_VULKAN_SC ? VK_HEADER_VERSION_COMPLETE : VK_API_VERSION_1_1;
  const instance = createPortableInstance(vk, {
    pApplicationInfo: { apiVersion },
    ppEnabledExtensionNames: [...new Set([...source.surfaceExtensions, ...optional])],
  });
  const vki = vk.forInstance(instance);
  const surface = source.createSurface(vki, instance);
  const gpus = vki.vkEnumeratePhysicalDevices(instance);
  const gpu = gpus.find((one) => presentingFamily({ vki, gpu: one, surface }) >= 0) ?? gpus[0];
  if (gpu === undefined) throw new Error('the driver has no physical device');
  return { driver, vk, vki, instance, gpu, surface };
}

export function closeTestContext({ vki, instance, surface }: TestContext): void {
  vki.vkDestroySurfaceKHR(instance, surface);
  vki.vkDestroyInstance(instance);
}

/** The first queue family that can present, or -1. */
export function presentingFamily({
  vki,
  gpu,
  surface,
}: Pick<TestContext, 'vki' | 'gpu' | 'surface'>): number {
  return vki
    .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
    .findIndex((_, family) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface));
}

/** A device with one queue, by default one that can present. */
export function openDevice(context: TestContext, options: DeviceOptions = {}): TestDevice {
  const queueFamilyIndex = options.queueFamily ?? Math.max(presentingFamily(context), 0);
  // A device that offers this must be created with it.
  const portability = context.vki
    .vkEnumerateDeviceExtensionProperties(context.gpu)
    .map(({ extensionName }) => extensionName)
    .filter((name) => name === 'VK_KHR_portability_subset');
  const device = context.vki.vkCreateDevice(context.gpu, {
    pNext: options.features,
    pQueueCreateInfos: [queueFamilyIndex, options.otherFamily ?? []]
      .flat()
      .map((family) => ({ queueFamilyIndex: family, pQueuePriorities: [1] })),
    ppEnabledExtensionNames: ['VK_KHR_swapchain', ...portability, ...(options.extensions ?? [])],
  });
  const vkd = context.vki.forDevice(device);
  return { vkd, device, queue: vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0) };
}

/** Vulkan SC lacks some of these commands: there such an object lasts as long as its device. */
export function destroyIfAble({ vkd, device }: TestDevice, command: string, handle: bigint): void {
  const destroy: unknown = Reflect.get(vkd, command);
  if (typeof destroy === 'function') Reflect.apply(destroy, vkd, [device, handle]);
}
