import type { Behaviour } from '../model.js';
import { openWindow } from '../surfaces.js';

export const macosSurface: Behaviour = {
  extensions: ['VK_MVK_macos_surface'],
  commands: { vkCreateMacOSSurfaceMVK: openWindow },
  createSurface: (vki, instance) => vki.vkCreateMacOSSurfaceMVK(instance, { pView: 1n }),
};
