import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_EXT_metal_surface'];

export default deviceModule({
  extensions: ['VK_EXT_metal_surface'],
  commands: { vkCreateMetalSurfaceEXT: openWindow },
  createSurface: (vki, instance) => vki.vkCreateMetalSurfaceEXT(instance, { pLayer: 1n }),
});
