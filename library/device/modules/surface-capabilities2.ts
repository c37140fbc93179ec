import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { queriedWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_get_surface_capabilities2'];

export default deviceModule({
  extensions: ['VK_KHR_get_surface_capabilities2'],
  commands: {
    vkGetPhysicalDeviceSurfaceCapabilities2KHR({ pSurfaceInfo }, call) {
      const { modules } = call.model;
      const window = queriedWindow(call, pSurfaceInfo.surface);
      const [mode] = modules.flatMap((module) => module.presentModeIn?.(pSurfaceInfo) ?? []);
      return {
        pSurfaceCapabilities: {
          surfaceCapabilities: window.capabilities(mode),
          pNext: modules.flatMap((module) => module.surfaceCapabilities?.(window, mode) ?? []),
        },
      };
    },
    vkGetPhysicalDeviceSurfaceFormats2KHR({ pSurfaceInfo: { surface } }, call) {
      const { formats } = queriedWindow(call, surface).profile;
      return { pSurfaceFormats: formats.map((surfaceFormat) => ({ surfaceFormat })) };
    },
  },
});
