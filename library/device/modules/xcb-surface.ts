import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow, presentationSupport } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_xcb_surface'];

export default deviceModule({
  extensions: ['VK_KHR_xcb_surface'],
  commands: {
    vkCreateXcbSurfaceKHR: openWindow,
    vkGetPhysicalDeviceXcbPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateXcbSurfaceKHR(instance, { connection: 1n, window: 1 }),
});
