import type { Behaviour } from '../model.js';
import { openWindow, presentationSupport } from '../surfaces.js';

export const xcbSurface: Behaviour = {
  extensions: ['VK_KHR_xcb_surface'],
  commands: {
    vkCreateXcbSurfaceKHR: openWindow,
    vkGetPhysicalDeviceXcbPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateXcbSurfaceKHR(instance, { connection: 1n, window: 1 }),
};
