import {
  loadVulkan,
  VulkanError,
  type DeviceCommands,
  type InstanceCommands,
} from '../../../generated/commands.js';
import {
  ancestorOfType,
  type LayerCall,
  type TrackedObject,
} from '../../../runtime/validation/rules.js';
import type { SurfaceProfile } from '../../profile.js';
import { querySurface } from '../../query/index.js';
import { isDestroyedSurface, enabledExtensions, objectOfCall, platformOf } from './objects.js';

// Questions to the driver under the layer. Where it gives an error, the answer stays unknown.

const instanceTables = new WeakMap<TrackedObject, InstanceCommands>();
const deviceTables = new WeakMap<TrackedObject, DeviceCommands>();

/** What is kept for an object for as long as it lives, made on first use. */
export function remembered<T>(
  memory: WeakMap<TrackedObject, T>,
  object: TrackedObject,
  create: () => T,
): T {
  const value = memory.get(object) ?? create();
  memory.set(object, value);
  return value;
}

export function askGpu<T>(
  call: LayerCall | undefined,
  question: (vki: InstanceCommands, gpu: bigint) => T,
): T | undefined {
  const gpu = objectOfCall(call, 'VkPhysicalDevice');
  const instance = ancestorOfType(gpu, 'VkInstance');
  if (!call || !gpu || !instance) return undefined;
  const vki = remembered(instanceTables, instance, () =>
    loadVulkan(call.layer.driver).forInstance(instance.handle),
  );
  try {
    return question(vki, gpu.handle);
  } catch (error) {
    if (error instanceof VulkanError) return undefined;
    throw error;
  }
}

export function askDevice<T>(
  call: LayerCall,
  question: (vkd: DeviceCommands, device: bigint) => T,
): T | undefined {
  const device = objectOfCall(call, 'VkDevice');
  if (!device) return undefined;
  return askGpu(call, (vki) => {
    const vkd = remembered(deviceTables, device, () => vki.forDevice(device.handle));
    return question(vkd, device.handle);
  });
}

/** Asks only about a surface that the driver could take. */
function askAbout<T>(
  call: LayerCall,
  surface: bigint,
  question: (vki: InstanceCommands, gpu: bigint) => T,
): T | undefined {
  const owner = call.layer.object('VkSurfaceKHR', surface)?.parent;
  const isForeign = owner && owner.handle !== objectOfCall(call, 'VkInstance')?.handle;
  return surface === 0n || isForeign || isDestroyedSurface(call, surface)
    ? undefined
    : askGpu(call, question);
}

/** Whether any queue family of the call's physical device can present to a surface. */
export function askSupport(call: LayerCall, surface: bigint): boolean | undefined {
  return askAbout(call, surface, (vki, gpu) =>
    vki
      .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
      .some((_, family) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface)),
  );
}

/** Never cached, as a window can change at any time. */
export function askProfile(call: LayerCall, surface: bigint): SurfaceProfile | undefined {
  const extensions = enabledExtensions(call, 'VkInstance');
  const platform = platformOf(call, surface);
  return askAbout(call, surface, (vki, gpu) => ({
    ...querySurface(vki, gpu, surface, { extensions }),
    platform,
  }));
}
