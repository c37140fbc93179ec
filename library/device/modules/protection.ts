import { VkSurfaceProtectedCapabilitiesKHR } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { deviceModule } from '../module.js';

export const requires: Requires = ['VK_KHR_surface_protected_capabilities'];

export default deviceModule({
  extensions: ['VK_KHR_surface_protected_capabilities'],
  surfaceCapabilities: ({ profile: { supportsProtected } }) => [
    { sType: VkSurfaceProtectedCapabilitiesKHR.sType, supportsProtected },
  ],
});
