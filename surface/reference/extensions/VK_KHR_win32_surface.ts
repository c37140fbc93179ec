import type { Behaviour } from '../model.js';
import { openWindow, presentationSupport } from '../surfaces.js';

export const win32Surface: Behaviour = {
  extensions: ['VK_KHR_win32_surface'],
  commands: {
    vkCreateWin32SurfaceKHR: openWindow,
    vkGetPhysicalDeviceWin32PresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateWin32SurfaceKHR(instance, { hinstance: 1n, hwnd: 1n }),
};
