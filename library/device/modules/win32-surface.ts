import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow, presentationSupport } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_win32_surface'];

export default deviceModule({
  extensions: ['VK_KHR_win32_surface'],
  commands: {
    vkCreateWin32SurfaceKHR: openWindow,
    vkGetPhysicalDeviceWin32PresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateWin32SurfaceKHR(instance, { hinstance: 1n, hwnd: 1n }),
});
