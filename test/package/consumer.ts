// A user's program. install.test.ts type-checks and runs it against the installed package.

import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { loadRegistry } from 'vkts/generator';
import { nativeDriver } from 'vkts/native';
import { profiles, referenceDevice } from 'vkts/reference';
import { chooseDevice } from 'vkts/setup';
import { chooseSwapchain, querySurface } from 'vkts/surface';
import { validate, withValidation } from 'vkts/validate';

const device = referenceDevice({ surface: profiles.wayland });
const global = loadVulkan(withValidation(device.driver));
const instance = global.vkCreateInstance({ ppEnabledExtensionNames: device.surfaceExtensions });
const vki = global.forInstance(instance);
const surface = device.createSurface(vki, instance);
const chosen = chooseDevice(vki, instance, { surface, optionalFeatures: ['samplerAnisotropy'] });
if (!chosen.ok) throw new Error(chosen.message);
const gpu = chosen.physicalDevice;

const extent = { width: 800, height: 600 };
const choice = chooseSwapchain(querySurface(vki, gpu, surface), { extent });
if (!choice.ok) throw new Error(choice.message);
const info = { ...choice.createInfo, surface };

// @ts-expect-error The tags must survive in the declarations.
export const mode: vk.VkPresentModeKHR = vk.VK_FORMAT_R8_UNORM;
// @ts-expect-error A feature is one of the registry's names.
export const misspelt = () => chooseDevice(vki, instance, { features: ['dynamicRendring'] });
// @ts-expect-error No compute queue was asked for.
export const family: number = chosen.queueFamilies.compute;

console.log(
  JSON.stringify({
    size: vk.encode(vk.VkSwapchainCreateInfoKHR, info).length,
    issues: validate(vk.VkSwapchainCreateInfoKHR, info),
    nativeDriver: typeof nativeDriver,
    version: (await loadRegistry()).registry.version,
  }),
);
