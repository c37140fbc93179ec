import {
  VK_ERROR_SURFACE_LOST_KHR,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR,
  type VkSurfaceKHR,
} from '../../../generated/index.js';
import type { CreateInfoOf } from '../../common/names.js';
import {
  isSharedMode,
  SPECIAL_EXTENT,
  SURFACELESS_IMAGE_COUNT,
} from '../../profile/surface-profile.js';
import type { ServedCall } from '../driver/served-call.js';
import { SimulatedSurface } from '../objects.js';
import { SimulatedWindow } from './window.js';

// What the surface extensions share.

/** Every surface has a window of its own, and the device's profile, whatever command made it. */
export function openWindow(
  { pCreateInfo }: { pCreateInfo: CreateInfoOf<'VkSurfaceKHR'> },
  call: ServedCall,
) {
  const origin = call.origin('VkSurfaceKHR', pCreateInfo);
  const surface = new SimulatedSurface(origin, new SimulatedWindow(call.model.profile));
  return { pSurface: call.add(surface).handle };
}

export function presentationSupport(
  { queueFamilyIndex }: { queueFamilyIndex: number },
  { model }: ServedCall,
) {
  return { result: model.profile.queueFamilySupport[queueFamilyIndex] ?? false };
}

/** Fails the call if the window is lost. */
export function windowOf(call: ServedCall, surface: VkSurfaceKHR): SimulatedWindow {
  const { window } = call.get('VkSurfaceKHR', surface);
  return window.isLost ? call.fail(VK_ERROR_SURFACE_LOST_KHR) : window;
}

/** As `windowOf`, for the queries that `VK_GOOGLE_surfaceless_query` lets go with no surface. */
export function queriedWindow(call: ServedCall, surface: VkSurfaceKHR): SimulatedWindow {
  if (surface !== 0n) return windowOf(call, surface);
  const { profile } = call.model;
  return new SimulatedWindow({
    ...profile,
    capabilities: {
      ...profile.capabilities,
      minImageCount: SURFACELESS_IMAGE_COUNT,
      maxImageCount: SURFACELESS_IMAGE_COUNT,
      currentExtent: SPECIAL_EXTENT,
      currentTransform: VK_SURFACE_TRANSFORM_INHERIT_BIT_KHR,
    },
    presentModes: profile.presentModes.filter(
      (mode) => mode === VK_PRESENT_MODE_FIFO_KHR || isSharedMode(mode),
    ),
    presentModeDetails: [],
  });
}
