import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow, presentationSupport } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_xlib_surface'];

export default deviceModule({
  extensions: ['VK_KHR_xlib_surface'],
  commands: {
    vkCreateXlibSurfaceKHR: openWindow,
    vkGetPhysicalDeviceXlibPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) => vki.vkCreateXlibSurfaceKHR(instance, { dpy: 1n, window: 1n }),
});
