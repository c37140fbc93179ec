import assert from 'node:assert/strict';
import { loadVulkan } from 'my-vulkan/commands';
import * as vk from 'my-vulkan';
import { profiles, referenceDevice, runConformance } from 'my-vulkan/reference';
import { checkSurface, chooseSwapchain, querySurface } from 'my-vulkan/surface';
import { validate, withValidation } from 'my-vulkan/validate';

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
export { Arena, CodecError, registryInfo, decode, encode, enumName, findInChain } from 'my-vulkan';
export { flagNames, extensions } from 'my-vulkan';
export type { AnyCodec, ArenaOptions, Codec, CodecOptions, ExtensionInfo, Bool } from 'my-vulkan';
export type { Bytes, Chain, Decoded, EnumObject, Init, Wide, ExtensionName } from 'my-vulkan';
export { VulkanError, loadVulkan } from 'my-vulkan/commands';
export type { DeviceCommands, Driver, DriverCallback, DriverMemory } from 'my-vulkan/commands';
export type { DriverScope, GlobalCommands, InstanceCommands, Signature } from 'my-vulkan/commands';
export type { DriverFunction, Word, WordType } from 'my-vulkan/commands';
export { nativeDriver, openXcbWindow } from 'my-vulkan/native';
export type { XcbWindow, XcbWindowOptions } from 'my-vulkan/native';
export { ValidationError, assertValid, listRules, validate } from 'my-vulkan/validate';
export { withValidation } from 'my-vulkan/validate';
export type { Issue, ListedRule, ValidationFacts, ValidationOptions } from 'my-vulkan/validate';
export { SurfaceReportError, checkSurface, chooseSwapchain, querySurface } from 'my-vulkan/surface';
export { readSurfaceReport } from 'my-vulkan/surface';
export type { ChosenCreateInfo, PresentModeDetails, PresentScaling } from 'my-vulkan/surface';
export type { QuerySurfaceOptions, ReportedSurface, SurfaceProfile } from 'my-vulkan/surface';
export type { SurfaceReport, SwapchainWishes, SwapchainChoice } from 'my-vulkan/surface';
export type { SwapchainRefusalReason } from 'my-vulkan/surface';
export { profiles, referenceDevice, runConformance } from 'my-vulkan/reference';
export type { ConformanceCheck, ConformanceOptions, ConformanceReport } from 'my-vulkan/reference';
export type { ConformanceTarget, ReferenceDevice, ReferenceOptions } from 'my-vulkan/reference';
export type { ReferenceWindow, ShownFrame, SurfaceSource, ProfileName } from 'my-vulkan/reference';
