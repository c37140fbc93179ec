import { loadVulkan } from '../../generated/commands.js';
import type {
  DeviceCommands,
  Driver,
  GlobalCommands,
  InstanceCommands,
} from '../../generated/commands.js';
import {
  extensions,
  registryInfo,
  VK_API_VERSION_1_1,
  VK_HEADER_VERSION_COMPLETE,
  type VkDevice,
  type VkDeviceCreateInfoInit,
  type VkInstance,
  type VkPhysicalDevice,
  type VkQueue,
  type VkSurfaceKHR,
} from '../../generated/index.js';
import type { SurfaceSource } from '../reference/device.js';

/** An instance with a surface, and a physical device that can present to it if any can. */
export interface Rig {
  readonly driver: Driver;
  readonly vk: GlobalCommands;
  readonly vki: InstanceCommands;
  readonly instance: VkInstance;
  readonly gpu: VkPhysicalDevice;
  readonly surface: VkSurfaceKHR;
}

export interface DeviceRig {
  readonly vkd: DeviceCommands;
  readonly device: VkDevice;
  readonly queue: VkQueue;
}

export interface DeviceWishes {
  /** Beside `VK_KHR_swapchain`. */
  readonly extensions?: readonly string[];
  readonly features?: VkDeviceCreateInfoInit['pNext'];
  readonly queueFamily?: number;
}

const QUERY_EXTENSIONS = [
  'VK_KHR_get_surface_capabilities2',
  'VK_KHR_surface_protected_capabilities',
  'VK_KHR_display',
  'VK_EXT_display_surface_counter',
  'VK_EXT_surface_maintenance1',
  'VK_KHR_surface_maintenance1',
  'VK_EXT_swapchain_colorspace',
];

/** Enables every extension for surface queries that both the driver and this package have. */
export function openRig(driver: Driver, source: Omit<SurfaceSource, 'driver'>): Rig {
  const vk = loadVulkan(driver);
  const offered = vk.vkEnumerateInstanceExtensionProperties().map((one) => one.extensionName);
  const optional = QUERY_EXTENSIONS.filter((name) => offered.includes(name) && name in extensions);
  const apiVersion =
    registryInfo.api === 'vulkansc' ? VK_HEADER_VERSION_COMPLETE : VK_API_VERSION_1_1;
  const instance = vk.vkCreateInstance({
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

export function closeRig({ vki, instance, surface }: Rig): void {
  vki.vkDestroySurfaceKHR(instance, surface);
  vki.vkDestroyInstance(instance);
}

/** The first queue family that can present, or -1. */
export function presentingFamily({
  vki,
  gpu,
  surface,
}: Pick<Rig, 'vki' | 'gpu' | 'surface'>): number {
  return vki
    .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
    .findIndex((_, family) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface));
}

/** A device with one queue, by default one that can present. */
export function openDevice(rig: Rig, wishes: DeviceWishes = {}): DeviceRig {
  const queueFamilyIndex = wishes.queueFamily ?? Math.max(presentingFamily(rig), 0);
  const device = rig.vki.vkCreateDevice(rig.gpu, {
    pNext: wishes.features,
    pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
    ppEnabledExtensionNames: ['VK_KHR_swapchain', ...(wishes.extensions ?? [])],
  });
  const vkd = rig.vki.forDevice(device);
  return { vkd, device, queue: vkd.vkGetDeviceQueue(device, queueFamilyIndex, 0) };
}

/** Vulkan SC lacks some of these commands: there such an object lasts as long as its device. */
export function destroyIfAble({ vkd, device }: DeviceRig, command: string, handle: bigint): void {
  const destroy: unknown = Reflect.get(vkd, command);
  if (typeof destroy === 'function') Reflect.apply(destroy, vkd, [device, handle]);
}
