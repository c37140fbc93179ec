import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_MVK_macos_surface'];

export default faultsOf('VUID-VkMacOSSurfaceCreateInfoMVK', {
  'pView-01317'({ open, pick }) {
    const { vki, instance } = open({ surface: { platform: 'VK_MVK_macos_surface' } });
    vki.vkCreateMacOSSurfaceMVK(instance, { pView: pick(1n, 0n) });
  },
});
