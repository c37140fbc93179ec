import type { InstanceCommands } from '../../../generated/commands.js';
import type { VkPhysicalDevice, VkSurfaceKHR } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';

export const requires: Requires = ['vkGetPhysicalDeviceSurfaceSupportKHR'];

export type Surface = VkSurfaceKHR;

export function canPresent(
  vki: InstanceCommands,
  gpu: VkPhysicalDevice,
  family: number,
  surface: Surface,
): boolean {
  return vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface);
}
