import type { Behaviour } from '../model.js';
import { openWindow } from '../surfaces.js';

export const headlessSurface: Behaviour = {
  extensions: ['VK_EXT_headless_surface'],
  commands: { vkCreateHeadlessSurfaceEXT: openWindow },
  createSurface: (vki, instance) => vki.vkCreateHeadlessSurfaceEXT(instance, {}),
};
