// The instance that the examples share. Each example takes two flags, and fails on any finding:
//   --validate   checks every call with vkts's own validators
//   --khronos    turns on the Khronos validation layer, with its synchronization checks

import process from 'node:process';
import * as Vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { createPortableInstance } from 'vkts/setup';
import { withValidation } from 'vkts/validate';

function report(message: string | null, isFailure = true): void {
  console.error(message);
  if (isFailure) process.exitCode = 1;
}

const MESSENGER = {
  sType: Vk.VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
  messageSeverity:
    Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
    Vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
  messageType:
    Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
    Vk.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
  pfnUserCallback: (_severity, _types, { pMessage }) => report(pMessage),
} satisfies Vk.VkDebugUtilsMessengerCreateInfoEXTInit;

const SYNCHRONIZATION = {
  sType: Vk.VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
  pEnabledValidationFeatures: [Vk.VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT],
} satisfies Vk.VkValidationFeaturesEXTInit;

// Loaded on import, and so before any other use of koffi, whose stack it enlarges.
const driver = await nativeDriver();

export function openInstance(extensions: readonly string[] = []) {
  const vk = loadVulkan(
    process.argv.includes('--validate')
      ? withValidation(driver, {
          onIssue: ({ id, message, severity }) => report(`${id}: ${message}`, severity === 'error'),
        })
      : driver,
  );
  const khronos = process.argv.includes('--khronos');
  const debugging = khronos ? ['VK_EXT_debug_utils', 'VK_EXT_validation_features'] : [];
  const instance = createPortableInstance(vk, {
    // This messenger covers only vkCreateInstance and vkDestroyInstance.
    pNext: khronos ? [MESSENGER, SYNCHRONIZATION] : [],
    pApplicationInfo: { apiVersion: Vk.VK_API_VERSION_1_3 },
    ppEnabledLayerNames: khronos ? ['VK_LAYER_KHRONOS_validation'] : [],
    ppEnabledExtensionNames: [...extensions, ...debugging],
  });
  const vki = vk.forInstance(instance);
  const messenger = khronos && vki.vkCreateDebugUtilsMessengerEXT(instance, MESSENGER);
  const close = () => {
    if (messenger) vki.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    vki.vkDestroyInstance(instance);
  };
  return { vki, instance, close };
}
