import { commandSet } from '../../generated/command-set.js';
import type { Driver, DriverScope, InstanceCommands } from '../../generated/commands.js';
import {
  registryInfo,
  VK_ERROR_OUT_OF_HOST_MEMORY,
  type VkInstance,
  type VkResult,
  type VkSurfaceKHR,
} from '../../generated/index.js';
import { handleParents, type ServedCommands } from '../../generated/served-commands.js';
import { describeValue } from '../../runtime/codec/codec-error.js';
import type { AnswerTampering } from '../../runtime/reference/handlers.js';
import { SimulatedDriver } from '../../runtime/reference/simulated-driver.js';
import { assertProfile, type SurfaceProfile } from '../profile.js';
import { commandBuffers } from './command-buffers.js';
import { completeProfile } from './complete-profile.js';
import * as extensions from './extensions/index.js';
import { extensionInfo, instances, offeredExtensions } from './instance.js';
import { logicalDevices } from './logical-device.js';
import type { Behaviour, Handlers, Model, States } from './model.js';
import { physicalDevices } from './physical-device.js';
import { TYPICAL_PLATFORMS } from './platforms.js';
import type { ReferenceWindow } from './window.js';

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
  readonly tamper?: AnswerTampering<ServedCommands>;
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
  const optional: Behaviour[] = Object.values(extensions);
  return {
    profile,
    behaviours: [instances, physicalDevices, logicalDevices, commandBuffers, ...optional].filter(
      (behaviour) => enablesAnything || (behaviour.isOffered?.(profile) ?? true),
    ),
    deviceNoDynamicHostAllocations:
      registryInfo.api === 'vulkansc' && deviceNoDynamicHostAllocations,
    enablesAnything,
  };
}

function deviceOf(model: Model, tamper?: FaultyOptions['tamper']): ReferenceDevice {
  const { behaviours } = model;
  const provides = (provider: string, { instance, device }: DriverScope): boolean => {
    const scope = extensionInfo(provider)?.scope;
    if (!scope) return provider.includes('_VERSION_');
    // A device extension's queries of a physical device come before any device could enable it.
    if (scope === 'device' && device === undefined) {
      return offeredExtensions(model, scope).some(({ name }) => name === provider);
    }
    const owner =
      scope === 'device'
        ? driver.stateOf('VkDevice', device)
        : driver.stateOf('VkInstance', instance);
    return owner?.extensions.has(provider) ?? false;
  };
  const driver: SimulatedDriver<ServedCommands, Model, States> = new SimulatedDriver({
    set: commandSet,
    parents: handleParents,
    model,
    handlers: Object.assign({}, ...behaviours.map(({ commands }) => commands)) as Handlers,
    destroyers: behaviours.flatMap(({ destroyers = [] }) => destroyers),
    failByHandler: behaviours.flatMap(({ failByHandler = [] }) => failByHandler),
    tamper,
    provides,
  });
  // A package that lacks the platform's extension makes its surfaces as headless ones.
  const [platform] = [model.profile.platform, TYPICAL_PLATFORMS.special].flatMap((name) =>
    behaviours.filter((behaviour) => behaviour.extensions[0] === name),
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
      const window = driver.stateOf('VkSurfaceKHR', surface);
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
