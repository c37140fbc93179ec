import type { Driver, InstanceCommands } from '../../generated/commands.js';
import {
  VK_ERROR_OUT_OF_HOST_MEMORY,
  type VkInstance,
  type VkResult,
  type VkSurfaceKHR,
} from '../../generated/index.js';
import { describeValue } from '../../runtime/codec/codec-error.js';
import { IS_VULKAN_SC } from '../common/vulkan-sc.js';
import { assertProfile, type SurfaceProfile } from '../profile/surface-profile.js';
import { commandBuffers } from './core/command-buffers.js';
import { instances } from './core/instance.js';
import { logicalDevices } from './core/logical-device.js';
import { physicalDevices } from './core/physical-device.js';
import type { Tampering } from './driver/answers.js';
import { SimulatedDriver } from './driver/simulated-driver.js';
import type { Model } from './model.js';
import extensionModules from './modules/list.generated.js';
import { completeProfile } from './presentation/complete-profile.js';
import { TYPICAL_PLATFORMS } from './presentation/platforms.js';
import type { ReferenceWindow } from './presentation/window.js';

export interface ReferenceOptions {
  /** What every surface reports. What it leaves out is filled in, and the rest is kept as it is. */
  readonly surface?: SurfaceProfile;
  /** The Vulkan SC property, which is true by default. Other packages ignore it. */
  readonly deviceNoDynamicHostAllocations?: boolean;
}

/** A driver with a way to make surfaces on it. */
export interface SurfaceSource {
  readonly driver: Driver;
  /** The instance extensions that `createSurface` needs. */
  readonly surfaceExtensions: readonly string[];
  /** Opens a window, and makes its surface with the platform's own command. */
  createSurface(vki: InstanceCommands, instance: VkInstance): VkSurfaceKHR;
}

export interface ReferenceDevice extends SurfaceSource {
  window(surface: VkSurfaceKHR): ReferenceWindow;
  /** Makes the next call of a command return a code that the registry lists for it. */
  failNext(command: string, result: VkResult): void;
}

export interface FaultyOptions extends ReferenceOptions {
  /** Changes the answers of commands, with no regard for any rule. */
  readonly tamper?: Tampering;
}

/** Vulkan SC may allocate on the host only until it has a device. */
const ALLOCATES_AT_START = /^vk(CreateInstance|CreateDevice|Enumerate\w+)$/;

/** A Vulkan driver for surfaces and swapchains that needs no GPU and no window system. */
export function referenceDevice(options: ReferenceOptions = {}): ReferenceDevice {
  const { surface = {}, deviceNoDynamicHostAllocations: _, ...unknown } = options;
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) {
    throw new TypeError(`referenceDevice takes { surface: profile }, and has no option ${stray}`);
  }
  assertProfile('referenceDevice: surface', surface);
  return deviceOf(modelOf(options, false));
}

/** A reference device to break rules with. It lets any extension or feature be enabled. */
export function faultyDevice(options: FaultyOptions = {}): ReferenceDevice {
  return deviceOf(modelOf(options, true), options.tamper);
}

function modelOf(options: ReferenceOptions, enablesAnything: boolean): Model {
  const { surface = {}, deviceNoDynamicHostAllocations = true } = options;
  const profile = completeProfile(surface);
  return {
    profile,
    modules: [
      instances,
      physicalDevices,
      logicalDevices,
      commandBuffers,
      ...extensionModules,
    ].filter((module) => enablesAnything || (module.isOffered?.(profile) ?? true)),
    deviceNoDynamicHostAllocations: IS_VULKAN_SC && deviceNoDynamicHostAllocations,
    enablesAnything,
  };
}

function deviceOf(model: Model, tamper?: FaultyOptions['tamper']): ReferenceDevice {
  const { modules } = model;
  const driver = new SimulatedDriver(model, tamper);
  // A package that lacks the platform's extension makes its surfaces as headless ones.
  const [platform] = [model.profile.platform, TYPICAL_PLATFORMS.special].flatMap((name) =>
    modules.filter((module) => module.extensions[0] === name),
  );

  return {
    driver,
    surfaceExtensions: ['VK_KHR_surface', ...(platform?.extensions ?? [])],
    createSurface(vki, instance) {
      const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
      if (platform?.createSurface) return platform.createSurface(vki, instance, gpu);
      throw new Error(`this package has neither ${model.profile.platform} nor a headless surface`);
    },
    window(surface) {
      const window = driver.windowOf(surface);
      if (window) return window;
      throw new RangeError(
        `window: ${describeValue(surface)} is not a live surface of this device`,
      );
    },
    failNext(command, result) {
      const allocates = !model.deviceNoDynamicHostAllocations || ALLOCATES_AT_START.test(command);
      if (result === VK_ERROR_OUT_OF_HOST_MEMORY && !allocates) {
        throw new RangeError(
          `failNext: ${command} cannot fail with VK_ERROR_OUT_OF_HOST_MEMORY, ` +
            'as the device has deviceNoDynamicHostAllocations',
        );
      }
      driver.failNext(command, result);
    },
  };
}
