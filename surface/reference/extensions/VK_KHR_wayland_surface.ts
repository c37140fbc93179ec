import type { Behaviour } from '../model.js';
import { openWindow, presentationSupport } from '../surfaces.js';

export const waylandSurface: Behaviour = {
  extensions: ['VK_KHR_wayland_surface'],
  commands: {
    vkCreateWaylandSurfaceKHR: openWindow,
    vkGetPhysicalDeviceWaylandPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateWaylandSurfaceKHR(instance, { display: 1n, surface: 1n }),
};
