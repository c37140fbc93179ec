import { VkSurfaceCapabilitiesFullScreenExclusiveEXT } from '../../../generated/index.js';
import type { Behaviour } from '../model.js';
import { queriedWindow } from '../surfaces.js';

/** The queries only. Taking and giving up the screen are not modelled. */
export const fullScreenExclusive: Behaviour = {
  extensions: ['VK_EXT_full_screen_exclusive'],
  isOffered: ({ platform, fullScreenExclusiveSupported }) =>
    fullScreenExclusiveSupported || platform === 'VK_KHR_win32_surface',
  surfaceCapabilities: ({ profile: { fullScreenExclusiveSupported } }) => [
    { sType: VkSurfaceCapabilitiesFullScreenExclusiveEXT.sType, fullScreenExclusiveSupported },
  ],
  commands: {
    vkGetPhysicalDeviceSurfacePresentModes2EXT: ({ pSurfaceInfo: { surface } }, call) => ({
      pPresentModes: queriedWindow(call, surface).profile.presentModes,
    }),
  },
};
