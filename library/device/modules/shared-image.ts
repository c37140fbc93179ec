import { VkSharedPresentSurfaceCapabilitiesKHR } from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { isSharedMode } from '../../profile/surface-profile.js';
import { deviceModule } from '../module.js';

export const requires: Requires = ['VK_KHR_shared_presentable_image'];

export default deviceModule({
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
});
