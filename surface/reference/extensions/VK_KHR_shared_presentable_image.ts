import { VkSharedPresentSurfaceCapabilitiesKHR } from '../../../generated/index.js';
import { isSharedMode } from '../../profile.js';
import type { Behaviour } from '../model.js';

export const sharedPresentableImage: Behaviour = {
  extensions: ['VK_KHR_shared_presentable_image'],
  isOffered: ({ presentModes }) => presentModes.some(isSharedMode),
  surfaceCapabilities: ({ profile: { sharedPresentSupportedUsageFlags } }) => [
    { sType: VkSharedPresentSurfaceCapabilitiesKHR.sType, sharedPresentSupportedUsageFlags },
  ],
  commands: {
    vkGetSwapchainStatusKHR: ({ swapchain }, call) => ({
      result: call.get('VkSwapchainKHR', swapchain).status(),
    }),
  },
};
