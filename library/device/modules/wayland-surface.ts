import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';
import { openWindow, presentationSupport } from '../presentation/surfaces.js';

export const requires: Requires = ['VK_KHR_wayland_surface'];

export default deviceModule({
  extensions: ['VK_KHR_wayland_surface'],
  commands: {
    vkCreateWaylandSurfaceKHR: openWindow,
    vkGetPhysicalDeviceWaylandPresentationSupportKHR: presentationSupport,
  },
  createSurface: (vki, instance) =>
    vki.vkCreateWaylandSurfaceKHR(instance, { display: 1n, surface: 1n }),
});
