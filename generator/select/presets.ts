import type { Api } from './api.js';

/** The core commands that a program needs to query a surface and present to it. */
const SURFACE_COMMANDS = [
  'vkCreateInstance',
  'vkDestroyInstance',
  'vkEnumerateInstanceVersion',
  'vkEnumerateInstanceExtensionProperties',
  'vkEnumerateInstanceLayerProperties',
  'vkEnumeratePhysicalDevices',
  'vkEnumerateDeviceExtensionProperties',
  'vkGetPhysicalDeviceProperties',
  'vkGetPhysicalDeviceProperties2',
  'vkGetPhysicalDeviceFeatures',
  'vkGetPhysicalDeviceFeatures2',
  'vkGetPhysicalDeviceQueueFamilyProperties',
  'vkGetPhysicalDeviceQueueFamilyProperties2',
  'vkGetPhysicalDeviceImageFormatProperties',
  'vkCreateDevice',
  'vkDestroyDevice',
  'vkGetDeviceQueue',
  'vkDeviceWaitIdle',
  'vkQueueSubmit',
  'vkQueueWaitIdle',
  'vkCreateFence',
  'vkDestroyFence',
  'vkResetFences',
  'vkGetFenceStatus',
  'vkWaitForFences',
  'vkCreateSemaphore',
  'vkDestroySemaphore',
  'vkCreateCommandPool',
  'vkDestroyCommandPool',
  'vkResetCommandPool',
  'vkAllocateCommandBuffers',
  'vkFreeCommandBuffers',
  'vkResetCommandBuffer',
  'vkBeginCommandBuffer',
  'vkEndCommandBuffer',
  'vkCmdPipelineBarrier',
  'vkCmdClearColorImage',
];

/** Structs from elsewhere that stand in the chains of those commands. */
const SURFACE_TYPES = [
  'VkImageFormatListCreateInfo',
  'VkImageCompressionControlEXT',
  'VkImageCompressionPropertiesEXT',
  'VkPhysicalDeviceVulkanSC10Properties',
  'VkPhysicalDeviceTimelineSemaphoreFeatures',
  'VkSemaphoreTypeCreateInfo',
  'VkTimelineSemaphoreSubmitInfo',
  'VkDeviceObjectReservationCreateInfo',
  'VkDeviceGroupDeviceCreateInfo',
];

/** Constants that no type refers to, and that a present loop needs. */
const SURFACE_CONSTANTS = ['VK_QUEUE_FAMILY_IGNORED'];

const SURFACE_EXTENSION =
  /surface|swapchain|_portability_enumeration|_present_mode_|_shared_presentable_image|_full_screen_exclusive|^VK_KHR_display$|^VK_EXT_display_control$/;

/** What a preset stands for in this API, or nothing if `name` is no preset. */
export function expandPreset(api: Api, name: string): string[] | undefined {
  if (name !== 'surface') return undefined;
  return [
    ...[...api.extensions.keys()].filter((extension) => SURFACE_EXTENSION.test(extension)),
    ...SURFACE_COMMANDS.filter((command) => api.commands.has(command)),
    ...SURFACE_TYPES.filter((type) => api.types.has(type)),
    ...SURFACE_CONSTANTS.filter((constant) => api.values.has(constant)),
  ];
}

export const PRESET_NAMES = ['surface'];
