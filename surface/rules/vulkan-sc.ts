import { registryInfo, VkStructureType } from '../../generated/index.js';

// This source is also compiled against Vulkan, which lacks the SC names, so they are looked up.

function scStructureType(name: string): number | undefined {
  return (VkStructureType as Readonly<Record<string, number>>)[`VK_STRUCTURE_TYPE_${name}`];
}

export const SC_PROPERTIES = scStructureType('PHYSICAL_DEVICE_VULKAN_SC_1_0_PROPERTIES');
export const SC_RESERVATION = scStructureType('DEVICE_OBJECT_RESERVATION_CREATE_INFO');

export const IS_VULKAN_SC = registryInfo.api === 'vulkansc';
