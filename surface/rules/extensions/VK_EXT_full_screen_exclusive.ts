import {
  findInChain,
  VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT,
  VK_KHR_WIN32_SURFACE_EXTENSION_NAME,
  VkPhysicalDeviceSurfaceInfo2KHR,
  VkSurfaceCapabilitiesFullScreenExclusiveEXT,
  VkSurfaceFullScreenExclusiveInfoEXT,
  VkSurfaceFullScreenExclusiveWin32InfoEXT,
  VkSwapchainCreateInfoKHR,
} from '../../../generated/index.js';
import type { Verdict } from '../../../runtime/validation/rules.js';
import type { SurfaceProfile } from '../../profile.js';
import { platformOf } from '../layer/objects.js';
import { callRules, combine, structRules } from '../rule.js';
import {
  CAPABILITIES_2,
  needsInput,
  surfaceInfoChecks,
  type CapabilitiesQuery,
} from './VK_KHR_get_surface_capabilities2.js';

function controlNeedsMonitor(
  head: { pNext: readonly { sType: number }[] },
  { platform }: SurfaceProfile,
): Verdict {
  const { fullScreenExclusive } = findInChain(head, VkSurfaceFullScreenExclusiveInfoEXT) ?? {};
  return (
    platform === VK_KHR_WIN32_SURFACE_EXTENSION_NAME &&
    fullScreenExclusive === VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT &&
    !findInChain(head, VkSurfaceFullScreenExclusiveWin32InfoEXT) &&
    `it has no ${VkSurfaceFullScreenExclusiveWin32InfoEXT.name}, which VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT needs on Win32`
  );
}

const queryNeedsMonitor = needsInput(
  VkSurfaceCapabilitiesFullScreenExclusiveEXT,
  VkSurfaceFullScreenExclusiveWin32InfoEXT,
);

export const fullScreenExclusive = combine(
  callRules<CapabilitiesQuery>(CAPABILITIES_2, {
    // No other platform has a monitor handle to give.
    'pNext-02671': (query, call) =>
      platformOf(call, query.pSurfaceInfo.surface) === VK_KHR_WIN32_SURFACE_EXTENSION_NAME &&
      queryNeedsMonitor(query, call),
  }),
  callRules('vkGetPhysicalDeviceSurfacePresentModes2EXT', surfaceInfoChecks),
  structRules(VkPhysicalDeviceSurfaceInfo2KHR, { 'pNext-02672': controlNeedsMonitor }),
  structRules(VkSwapchainCreateInfoKHR, { 'pNext-02679': controlNeedsMonitor }),
);
