import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_MVK_ios_surface'];

export default deviceModule({
  extensions: ['VK_MVK_ios_surface'],
  commands: { vkCreateIOSSurfaceMVK: openWindow },
  createSurface: (vki, instance) => vki.vkCreateIOSSurfaceMVK(instance, { pView: 1n }),
});
