import type { Api } from '../select/api.js';

// What the specification publishes depends on its own text and tools, which vk.xml does not show.

/** Whether the entity's page has an implicit valid usage section. */
export function hasImplicitRules(api: Api, name: string): boolean {
  if (name === 'VkDecompressMemoryRegionNV') {
    return !api.extensions.has('VK_EXT_memory_decompression');
  }
  if (name === 'vkReleaseFullScreenExclusiveModeEXT') return patchOf(api) >= 277;
  return !/^(VkBase(In|Out)Structure$|StdVideo)/.test(name);
}

/** Whether a `VkDeviceAddress` must be a valid one. */
export function hasDeviceAddressRules(api: Api): boolean {
  return patchOf(api) >= 324;
}

/** Whether `-parent` ties a handle to an ancestor beyond its own parent. */
export function hasDistantParentRules(api: Api): boolean {
  return patchOf(api) >= 262;
}

/** Whether a device with no queues is told what it may not create. */
export function hasQueueCountRules(api: Api): boolean {
  return api.extensions.has('VK_KHR_maintenance9');
}

/** Whether a command is told not to come between suspended render pass instances. */
export function hasSuspensionRules(api: Api): boolean {
  return patchOf(api) >= 330;
}

function patchOf({ version }: Api): number {
  return Number(version.split('.')[2]);
}
