import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { windowOf } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_EXT_display_surface_counter'];

export default deviceModule({
  extensions: ['VK_EXT_display_surface_counter'],
  commands: {
    vkGetPhysicalDeviceSurfaceCapabilities2EXT({ surface }, call) {
      const window = windowOf(call, surface);
      const { supportedSurfaceCounters } = window.profile;
      return { pSurfaceCapabilities: { ...window.capabilities(), supportedSurfaceCounters } };
    },
  },
});
