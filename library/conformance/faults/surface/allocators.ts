import type { Requires } from '../../../common/names.js';
import { faultsOf } from '../fault.js';

export const requires: Requires = ['VK_EXT_headless_surface'];

/** The device allocates nothing through them. */
const CALLBACKS = { pfnAllocation: () => 0n, pfnReallocation: () => 0n, pfnFree: () => {} };

export default faultsOf('VUID-vkDestroySurfaceKHR', {
  'surface-01267'({ open, pick }) {
    const { vki, instance } = open();
    const surface = vki.vkCreateHeadlessSurfaceEXT(instance, {}, CALLBACKS);
    vki.vkDestroySurfaceKHR(instance, surface, pick(CALLBACKS, null));
  },
  'surface-01268'({ open, pick }) {
    const { vki, instance, surface } = open();
    vki.vkDestroySurfaceKHR(instance, surface, pick(null, CALLBACKS));
  },
});
