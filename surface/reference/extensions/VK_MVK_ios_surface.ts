import type { Behaviour } from '../model.js';
import { openWindow } from '../surfaces.js';

export const iosSurface: Behaviour = {
  extensions: ['VK_MVK_ios_surface'],
  commands: { vkCreateIOSSurfaceMVK: openWindow },
  createSurface: (vki, instance) => vki.vkCreateIOSSurfaceMVK(instance, { pView: 1n }),
};
