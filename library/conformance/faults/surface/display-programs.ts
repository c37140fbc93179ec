import {
  VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  type VkDisplaySurfaceCreateInfoKHRInit,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { square, type TestProgram } from '../test-program.js';

export const requires: Requires = ['VK_KHR_display'];

/** On the first mode of the first display. It is valid unless changed. */
export function createDisplaySurface(
  { vki, instance, gpu }: TestProgram,
  changes: Partial<VkDisplaySurfaceCreateInfoKHRInit>,
): bigint {
  const [first] = vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu);
  const [mode] = vki.vkGetDisplayModePropertiesKHR(gpu, first?.display ?? 0n);
  return vki.vkCreateDisplayPlaneSurfaceKHR(instance, {
    displayMode: mode?.displayMode ?? 0n,
    transform: VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
    alphaMode: VK_DISPLAY_PLANE_ALPHA_OPAQUE_BIT_KHR,
    imageExtent: square(64),
    ...changes,
  });
}
