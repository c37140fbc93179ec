import type { GlobalCommands } from '../../generated/commands.js';
import {
  VK_API_VERSION_1_1,
  type VkAllocationCallbacksInit,
  type VkInstance,
  type VkInstanceCreateInfoInit,
} from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import { optional } from '../common/optional.js';

export const requires: Requires = ['vkCreateInstance', 'vkEnumerateInstanceExtensionProperties'];

const ENUMERATION = 'VK_KHR_portability_enumeration';
const PROPERTIES_2 = 'VK_KHR_get_physical_device_properties2';

/** `vkCreateInstance`, for an instance that also sees portability drivers such as MoltenVK. */
export function createPortableInstance(
  vk: GlobalCommands,
  createInfo: VkInstanceCreateInfoInit = {},
  pAllocator?: VkAllocationCallbacksInit | null,
): VkInstance {
  // Adding to a malformed member would hide the mistake, which vkCreateInstance names.
  if (!canAddTo(createInfo)) return vk.vkCreateInstance(createInfo, pAllocator);
  const offered = vk.vkEnumerateInstanceExtensionProperties().map((one) => one.extensionName);
  const given = createInfo.ppEnabledExtensionNames ?? [];
  const names = new Set(given.slice(0, createInfo.enabledExtensionCount));
  let { flags } = createInfo;

  const enumerate = optional('VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR');
  if (enumerate !== undefined && offered.includes(ENUMERATION)) {
    names.add(ENUMERATION);
    flags = (flags ?? 0) | enumerate;
  }
  // On Vulkan 1.0, a portability device cannot be created without it.
  const apiVersion = createInfo.pApplicationInfo?.apiVersion ?? 0;
  if (apiVersion < VK_API_VERSION_1_1 && offered.includes(PROPERTIES_2)) names.add(PROPERTIES_2);

  const extensions = { enabledExtensionCount: names.size, ppEnabledExtensionNames: [...names] };
  return vk.vkCreateInstance({ ...createInfo, flags, ...extensions }, pAllocator);
}

function canAddTo(createInfo: VkInstanceCreateInfoInit): boolean {
  if (typeof createInfo !== 'object' || createInfo === null) return false;
  const { flags = 0, enabledExtensionCount: count = 0 } = createInfo;
  const names = createInfo.ppEnabledExtensionNames ?? [];
  const isUint32 = (value: unknown) => typeof value === 'number' && value === value >>> 0;
  return isUint32(flags) && isUint32(count) && Array.isArray(names) && count <= names.length;
}
