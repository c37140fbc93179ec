import type { Behaviour } from '../model.js';
import { openWindow, presentationSupport } from '../surfaces.js';

export const xlibSurface: Behaviour = {
  extensions: ['VK_KHR_xlib_surface'],
  commands: {
    vkCreateXlibSurfaceKHR: openWindow,
    vkGetPhysicalDeviceXlibPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) => vki.vkCreateXlibSurfaceKHR(instance, { dpy: 1n, window: 1n }),
};
