import assert from 'node:assert/strict';
import { loadVulkan } from './vk/surface/commands.js';
import * as vk from './vk/surface/index.js';
import { profiles, referenceDevice, runConformance } from './vk/surface/reference.js';
import { checkSurface, chooseSwapchain, querySurface } from './vk/surface/surface.js';
import { validate, withValidation } from './vk/surface/validate.js';

const phone = referenceDevice({ surface: profiles.android });
const global = loadVulkan(withValidation(phone.driver));
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: phone.surfaceExtensions });
const vki = global.forInstance(instance);
const [gpu] = vki.vkEnumeratePhysicalDevices(instance);
const surface = phone.createSurface(vki, instance);

const profile = querySurface(vki, gpu, surface);
assert.deepEqual(checkSurface(profile), []);
const choice = chooseSwapchain(profile);
assert.ok(choice.ok);
const info = { ...choice.createInfo, surface };
assert.deepEqual(validate(vk.VkSwapchainCreateInfoKHR, info, { surface: profile }), []);

const device = vki.vkCreateDevice(gpu, {
  pQueueCreateInfos: [{ pQueuePriorities: [1] }],
  ppEnabledExtensionNames: [vk.VK_KHR_SWAPCHAIN_EXTENSION_NAME],
});
const vkd = vki.forDevice(device);
const swapchain = vkd.vkCreateSwapchainKHR(device, info);
assert.equal(vkd.vkGetSwapchainImagesKHR(device, swapchain).length, 3);
vkd.vkDestroySwapchainKHR(device, swapchain);
vkd.vkDestroyDevice(device);
vki.vkDestroySurfaceKHR(instance, surface);
vki.vkDestroyInstance(instance);

assert.equal(runConformance({ profiles: { xcb: profiles.xcb } }).failed, 0);

// It has every name that vkts itself has.
export { Arena, CodecError, registryInfo, decode, encode, enumName } from './vk/surface/index.js';
export { findInChain, flagNames, extensions } from './vk/surface/index.js';
export type { AnyCodec, ArenaOptions, Codec, CodecOptions } from './vk/surface/index.js';
export type { ExtensionInfo, Bool, Bytes, Chain, Decoded, EnumObject } from './vk/surface/index.js';
export type { Init, Wide, ExtensionName } from './vk/surface/index.js';
export { VulkanError, loadVulkan } from './vk/surface/commands.js';
export type { DeviceCommands, Driver, DriverCallback } from './vk/surface/commands.js';
export type { DriverMemory, DriverScope, GlobalCommands } from './vk/surface/commands.js';
export type { InstanceCommands, Signature, DriverFunction, Word } from './vk/surface/commands.js';
export type { WordType } from './vk/surface/commands.js';
export { nativeDriver, openXcbWindow } from './vk/surface/native.js';
export type { XcbWindow, XcbWindowOptions } from './vk/surface/native.js';
export { ValidationError, assertValid, listRules, validate } from './vk/surface/validate.js';
export { withValidation } from './vk/surface/validate.js';
export type { Issue, ListedRule, ValidationFacts } from './vk/surface/validate.js';
export type { ValidationOptions } from './vk/surface/validate.js';
export { SurfaceReportError, checkSurface, chooseSwapchain } from './vk/surface/surface.js';
export { querySurface, readSurfaceReport } from './vk/surface/surface.js';
export type { ChosenCreateInfo, PresentModeDetails, PresentScaling } from './vk/surface/surface.js';
export type { QuerySurfaceOptions, ReportedSurface, SurfaceProfile } from './vk/surface/surface.js';
export type { SurfaceReport, SwapchainWishes, SwapchainChoice } from './vk/surface/surface.js';
export type { SwapchainRefusalReason } from './vk/surface/surface.js';
export { profiles, referenceDevice, runConformance } from './vk/surface/reference.js';
export type { ConformanceCheck, ConformanceOptions } from './vk/surface/reference.js';
export type { ConformanceReport, ConformanceTarget } from './vk/surface/reference.js';
export type { ReferenceDevice, ReferenceOptions, ReferenceWindow } from './vk/surface/reference.js';
export type { ShownFrame, SurfaceSource, ProfileName } from './vk/surface/reference.js';
