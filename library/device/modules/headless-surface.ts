import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_EXT_headless_surface'];

export default deviceModule({
  extensions: ['VK_EXT_headless_surface'],
  commands: { vkCreateHeadlessSurfaceEXT: openWindow },
  createSurface: (vki, instance) => vki.vkCreateHeadlessSurfaceEXT(instance, {}),
});
