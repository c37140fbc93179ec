import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_MVK_macos_surface'];

export default deviceModule({
  extensions: ['VK_MVK_macos_surface'],
  commands: { vkCreateMacOSSurfaceMVK: openWindow },
  createSurface: (vki, instance) => vki.vkCreateMacOSSurfaceMVK(instance, { pView: 1n }),
});
