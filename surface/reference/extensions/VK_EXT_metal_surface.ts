import type { Behaviour } from '../model.js';
import { openWindow } from '../surfaces.js';

export const metalSurface: Behaviour = {
  extensions: ['VK_EXT_metal_surface'],
  commands: { vkCreateMetalSurfaceEXT: openWindow },
  createSurface: (vki, instance) => vki.vkCreateMetalSurfaceEXT(instance, { pLayer: 1n }),
};
