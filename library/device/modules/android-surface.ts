import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_android_surface'];

export default deviceModule({
  extensions: ['VK_KHR_android_surface'],
  commands: { vkCreateAndroidSurfaceKHR: openWindow },
  createSurface: (vki, instance) => vki.vkCreateAndroidSurfaceKHR(instance, { window: 1n }),
});
