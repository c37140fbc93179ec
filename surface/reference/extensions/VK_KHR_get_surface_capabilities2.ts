import type { Behaviour } from '../model.js';
import { queriedWindow } from '../surfaces.js';

export const surfaceCapabilities2: Behaviour = {
  extensions: ['VK_KHR_get_surface_capabilities2'],
  commands: {
    vkGetPhysicalDeviceSurfaceCapabilities2KHR({ pSurfaceInfo: { surface, pNext } }, call) {
      const { behaviours } = call.model;
      const window = queriedWindow(call, surface);
      const [mode] = behaviours.flatMap((behaviour) => behaviour.presentModeIn?.(pNext) ?? []);
      return {
        pSurfaceCapabilities: {
          surfaceCapabilities: window.capabilities(mode),
          pNext: behaviours.flatMap(
            (behaviour) => behaviour.surfaceCapabilities?.(window, mode) ?? [],
          ),
        },
      };
    },
    vkGetPhysicalDeviceSurfaceFormats2KHR({ pSurfaceInfo: { surface } }, call) {
      const { formats } = queriedWindow(call, surface).profile;
      return { pSurfaceFormats: formats.map((surfaceFormat) => ({ surfaceFormat })) };
    },
  },
};
