import { chainedStruct } from '../../generated/chain-table.js';
import { registryInfo, VkStructureType, type EnumObject } from '../../generated/index.js';
import type { ChainHead } from './optional.js';

// The library is compiled against Vulkan, which has no names or types for what only Vulkan SC has.
// This is as much of that as it uses.

export const IS_VULKAN_SC = registryInfo.api === 'vulkansc';

export const SC_IMPORT_COMMANDS = [
  'vkImportFenceSciSyncFenceNV',
  'vkImportFenceSciSyncObjNV',
  'vkImportSemaphoreSciSyncObjNV',
];

interface ScStructs {
  PHYSICAL_DEVICE_VULKAN_SC_1_0_PROPERTIES: { deviceNoDynamicHostAllocations?: boolean };
  DEVICE_OBJECT_RESERVATION_CREATE_INFO: { swapchainRequestCount?: number };
}

function sTypeOf(struct: keyof ScStructs): number | undefined {
  const sTypes: EnumObject<number> = VkStructureType;
  return sTypes[`VK_STRUCTURE_TYPE_${struct}`];
}

export function hasScStruct(struct: keyof ScStructs): boolean {
  const sType = sTypeOf(struct);
  return sType !== undefined && chainedStruct(sType) !== undefined;
}

/** A chain of one such struct, which fits any `pNext`. It is empty outside Vulkan SC. */
export function scChain<Name extends keyof ScStructs>(
  struct: Name,
  members: ScStructs[Name],
): never[] {
  const sType = sTypeOf(struct);
  return sType === undefined ? [] : [{ sType, ...members } as never];
}

/** Every such struct in a chain. */
export function scStructsIn<Name extends keyof ScStructs>(
  head: ChainHead | undefined,
  struct: Name,
): ScStructs[Name][] {
  const links: object[] = head?.pNext.filter(({ sType }) => sType === sTypeOf(struct)) ?? [];
  return links;
}
