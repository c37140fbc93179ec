import { VkSurfaceCapabilitiesFullScreenExclusiveEXT } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { queriedWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_EXT_full_screen_exclusive'];

/** The queries only. Taking and giving up the screen are not modelled. */
export default deviceModule({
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
});
