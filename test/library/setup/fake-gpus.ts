import * as vk from 'vkts';
import type { InstanceCommands } from 'vkts/commands';
import { chooseDevice, type DeviceRequirements } from 'vkts/setup';

export interface FakeGpu {
  name?: string;
  type?: number;
  /** Of Vulkan 1. */
  minor?: number;
  extensions?: string[];
  /** True in whichever struct of features or properties has the name. */
  features?: string[];
  queueFlags?: number[];
  presenting?: number[];
}

export interface FakeInstance {
  /** Of Vulkan 1. `null` for an instance that other code made. */
  minor?: number | null;
  extensions?: string[];
}

export const SURFACE = 7n as vk.VkSurfaceKHR;
export const version = (minor: number) => (1 << 22) | (minor << 12);

/** Chooses among GPUs that exist only as answers. The handle of each is its index plus one. */
export function choose(
  gpus: FakeGpu[],
  requirements?: DeviceRequirements,
  instance: FakeInstance = {},
) {
  const { minor = 4, extensions = ['VK_KHR_surface'] } = instance;
  const gpu = (handle: bigint) => gpus[Number(handle) - 1]!;
  const features = (handle: bigint) =>
    Object.fromEntries((gpu(handle).features ?? []).map((name) => [name, true]));
  const features2 = (handle: bigint, { pNext }: { pNext: object[] }) => ({
    pNext: pNext.map((link) => ({ ...link, ...features(handle) })),
  });
  const vki = {
    apiVersion: minor === null ? undefined : version(minor),
    enabledExtensions: minor === null ? undefined : new Set(extensions),
    vkEnumeratePhysicalDevices: () => gpus.map((_, index) => BigInt(index + 1)),
    vkGetPhysicalDeviceProperties: (handle: bigint) => ({
      deviceName: gpu(handle).name ?? 'GPU',
      deviceType: gpu(handle).type ?? 0,
      apiVersion: version(gpu(handle).minor ?? 4) + 250,
    }),
    vkEnumerateDeviceExtensionProperties: (handle: bigint) =>
      (gpu(handle).extensions ?? []).map((extensionName) => ({ extensionName })),
    vkGetPhysicalDeviceFeatures: features,
    vkGetPhysicalDeviceFeatures2: features2,
    vkGetPhysicalDeviceProperties2: features2,
    vkGetPhysicalDeviceQueueFamilyProperties: (handle: bigint) =>
      (gpu(handle).queueFlags ?? [7]).map((queueFlags) => ({ queueFlags })),
    vkGetPhysicalDeviceSurfaceSupportKHR: (handle: bigint, family: number) =>
      (gpu(handle).presenting ?? [0]).includes(family),
  };
  return chooseDevice(vki as unknown as InstanceCommands, 1n as vk.VkInstance, requirements);
}

export function chosen(...args: Parameters<typeof choose>) {
  const choice = choose(...args);
  if (!choice.ok) throw new Error(choice.message);
  return choice;
}

/** What is enabled, with each chained struct under the middle of its sType's name. */
export function enabled(...args: Parameters<typeof choose>) {
  const { pNext, ppEnabledExtensionNames, pEnabledFeatures } = chosen(...args).createInfo;
  const structs = pNext.map(({ sType, ...members }) => [
    vk.enumName(vk.VkStructureType, sType)!.replace(/^.*?PHYSICAL_DEVICE_|_FEATURES/g, ''),
    Object.keys(members).sort(),
  ]);
  const core = Object.keys(pEnabledFeatures);
  return {
    ...Object.fromEntries(structs),
    ...(core.length > 0 && { core }),
    ...(ppEnabledExtensionNames.length > 0 && { extensions: ppEnabledExtensionNames.toSorted() }),
  };
}

/** The sentences about the only GPU. */
export function problems(...args: Parameters<typeof choose>): string[] {
  const choice = choose(...args);
  return choice.ok
    ? []
    : choice.message
        .split('\n')
        .slice(2)
        .map((line) => line.trim());
}
