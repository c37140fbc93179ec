import { onTestFinished } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { loadVulkan, type Driver } from '../../../../generated/commands.js';

export const version = (minor: number) => (1 << 22) | (minor << 12);

/** An instance that lasts for one test. `messages` has what any layer says about its use. */
export function openInstance(
  driver: Driver,
  minor: number,
  extensions: string[] = [],
  layers: string[] = [],
) {
  const global = loadVulkan(driver);
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: version(minor) },
    ppEnabledLayerNames: layers,
    ppEnabledExtensionNames: layers.length > 0 ? [...extensions, 'VK_EXT_debug_utils'] : extensions,
  });
  const vki = global.forInstance(instance);
  const messages: unknown[] = [];
  const messenger =
    layers.length > 0 &&
    vki.vkCreateDebugUtilsMessengerEXT(instance, {
      messageSeverity:
        vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
        vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
      pfnUserCallback: (_severity, _type, { pMessage }) => void messages.push(pMessage),
    });
  onTestFinished(() => {
    if (messenger) vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    vki.vkDestroyInstance(instance);
  });
  return { vki, gpu: vki.vkEnumeratePhysicalDevices(instance)[0]!, messages };
}
