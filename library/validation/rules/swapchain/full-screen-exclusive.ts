import {
  findInChain,
  VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT,
  VK_KHR_WIN32_SURFACE_EXTENSION_NAME,
  VkPhysicalDeviceSurfaceInfo2KHR,
  VkSurfaceCapabilitiesFullScreenExclusiveEXT,
  VkSurfaceFullScreenExclusiveInfoEXT,
  VkSurfaceFullScreenExclusiveWin32InfoEXT,
  VkSwapchainCreateInfoKHR,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { ChainHead } from '../../../common/optional.js';
import {
  combine,
  commandRules,
  structRules,
  type StructContext,
  type Verdict,
} from '../../rule.js';
import { CAPABILITIES_2, needsInput, surfaceInfoChecks } from '../surface/capabilities2.js';
import { platformOf } from '../surface/surfaces.js';

export const requires: Requires = ['VK_EXT_full_screen_exclusive', 'VK_KHR_win32_surface'];

function controlNeedsMonitor(head: ChainHead, { surface }: StructContext): Verdict {
  const { fullScreenExclusive } = findInChain(head, VkSurfaceFullScreenExclusiveInfoEXT) ?? {};
  return (
    surface?.platform === VK_KHR_WIN32_SURFACE_EXTENSION_NAME &&
    fullScreenExclusive === VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT &&
    !findInChain(head, VkSurfaceFullScreenExclusiveWin32InfoEXT) &&
    `pNext has no ${VkSurfaceFullScreenExclusiveWin32InfoEXT.name}, which VK_FULL_SCREEN_EXCLUSIVE_APPLICATION_CONTROLLED_EXT needs on Win32`
  );
}

const queryNeedsMonitor = needsInput(
  VkSurfaceCapabilitiesFullScreenExclusiveEXT,
  VkSurfaceFullScreenExclusiveWin32InfoEXT,
);

export default combine(
  commandRules(CAPABILITIES_2, {
    // No other platform has a monitor handle to give.
    'pNext-02671': (query, call) =>
      platformOf(call) === VK_KHR_WIN32_SURFACE_EXTENSION_NAME && queryNeedsMonitor(query, call),
  }),
  commandRules('vkGetPhysicalDeviceSurfacePresentModes2EXT', surfaceInfoChecks),
  structRules(VkPhysicalDeviceSurfaceInfo2KHR, { 'pNext-02672': controlNeedsMonitor }),
  structRules(VkSwapchainCreateInfoKHR, { 'pNext-02679': controlNeedsMonitor }),
);
