import type { Behaviour } from '../model.js';
import { openWindow } from '../surfaces.js';

export const androidSurface: Behaviour = {
  extensions: ['VK_KHR_android_surface'],
  commands: { vkCreateAndroidSurfaceKHR: openWindow },
  createSurface: (vki, instance) => vki.vkCreateAndroidSurfaceKHR(instance, { window: 1n }),
};
