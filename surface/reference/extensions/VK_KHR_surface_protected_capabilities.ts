import { VkSurfaceProtectedCapabilitiesKHR } from '../../../generated/index.js';
import type { Behaviour } from '../model.js';

export const protectedCapabilities: Behaviour = {
  extensions: ['VK_KHR_surface_protected_capabilities'],
  surfaceCapabilities: ({ profile: { supportsProtected } }) => [
    { sType: VkSurfaceProtectedCapabilitiesKHR.sType, supportsProtected },
  ],
};
