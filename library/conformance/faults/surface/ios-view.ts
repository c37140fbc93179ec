import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_MVK_ios_surface'];

export default faultsOf('VUID-VkIOSSurfaceCreateInfoMVK', {
  'pView-01316'({ open, pick }) {
    const { vki, instance } = open({ surface: { platform: 'VK_MVK_ios_surface' } });
    vki.vkCreateIOSSurfaceMVK(instance, { pView: pick(1n, 0n) });
  },
});
