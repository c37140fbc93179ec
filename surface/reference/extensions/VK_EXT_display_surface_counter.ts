import type { Behaviour } from '../model.js';
import { windowOf } from '../surfaces.js';

export const surfaceCounter: Behaviour = {
  extensions: ['VK_EXT_display_surface_counter'],
  commands: {
    vkGetPhysicalDeviceSurfaceCapabilities2EXT({ surface }, call) {
      const window = windowOf(call, surface);
      const { supportedSurfaceCounters } = window.profile;
      return { pSurfaceCapabilities: { ...window.capabilities(), supportedSurfaceCounters } };
    },
  },
};
